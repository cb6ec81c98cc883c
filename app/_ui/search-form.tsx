import Form from "next/form";
import type { ReactNode } from "react";

type Props = { path: string; label: string; q?: string; children?: ReactNode };

export function SearchForm({ path, label, q, children }: Props) {
  return (
    <search>
      <Form action={path} prefetch={false} className="flex flex-wrap gap-2 px-4 py-3">
        <input
          key={q}
          type="search"
          name="q"
          defaultValue={q}
          aria-label={label}
          placeholder={label}
          maxLength={200}
          className="field flex-1 basis-40"
        />
        {children}
        <button type="submit" className="button">
          Search
        </button>
      </Form>
    </search>
  );
}
