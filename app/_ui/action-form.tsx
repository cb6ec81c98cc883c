"use client";

import { type ReactNode, startTransition, useActionState } from "react";
import type { ActionState } from "@/lib/auth/shop-action.ts";

type Props = { action: (previous: ActionState, form: FormData) => Promise<ActionState>; children: ReactNode };

/** A form for a server action, which shows the action's answer below its fields. */
export function ActionForm({ action, children }: Props) {
  const [{ message, error }, submit, pending] = useActionState(action, {});
  return (
    <form
      action={submit}
      aria-busy={pending}
      className="flex flex-col gap-2 aria-busy:opacity-60"
      // Left to `action`, React would clear the fields even when the server refuses them.
      onSubmit={(event) => {
        event.preventDefault();
        const form = new FormData(event.currentTarget);
        if (!pending) startTransition(() => submit(form));
      }}
    >
      {children}
      {!pending && (error || message) && (
        <p role={error ? "alert" : "status"} className={`notice ${error ? "bad" : "good"}`}>
          {error?.message ?? message}
        </p>
      )}
    </form>
  );
}
