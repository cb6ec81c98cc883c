"use client";

import type {} from "@shopify/app-bridge-types";
import {
  type ComponentProps,
  createContext,
  createElement,
  type ReactNode,
  startTransition,
  use,
  useActionState,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import type { ActionState } from "@/lib/auth/shop-action.ts";

type Action = (previous: ActionState, form: FormData) => Promise<ActionState>;
type Props = {
  action: Action;
  /** Edits bring up the admin's save bar, whose Save submits every form on the page that has this. */
  saveBar?: boolean;
  children: ReactNode;
};

const FieldErrors = createContext<Record<string, string> | undefined>(undefined);

/** A form for a server action. It shows an error at its `Field`, and any other answer below the form. */
export function ActionForm({ action, saveBar, children }: Props) {
  const [{ message, error }, submit, pending] = useActionState(
    globalThis.shopify?.toast ? withToast(action) : action,
    {},
  );
  const form = useRef<HTMLFormElement>(null);
  const [shownAtField, setShownAtField] = useState(false);
  useLayoutEffect(() => {
    const field = error && form.current?.querySelector<HTMLElement>("[aria-invalid=true]");
    field?.focus();
    setShownAtField(Boolean(field));
  }, [error]);

  return (
    <form
      ref={form}
      action={submit}
      aria-busy={pending}
      data-save-bar={saveBar ? "" : undefined}
      className="flex flex-col gap-2 aria-busy:opacity-60"
      // Left to `action`, React would clear the fields even when the server refuses them.
      onSubmit={(event) => {
        event.preventDefault();
        const fields = new FormData(event.currentTarget, event.nativeEvent.submitter);
        if (!pending) startTransition(() => submit(fields));
      }}
    >
      <FieldErrors value={(error as { fields?: Record<string, string> } | undefined)?.fields}>{children}</FieldErrors>
      {!pending && !shownAtField && (error || message) && (
        <p role={error ? "alert" : "status"} className={`notice ${error ? "bad" : "good"}`}>
          {error?.message ?? message}
        </p>
      )}
    </form>
  );
}

// Not an effect, because an action that succeeds may take its own form off the page.
function withToast(action: Action): Action {
  return async (previous, form) => {
    const state = await action(previous, form);
    if (state.error) shopify.toast.show("That did not work", { isError: true });
    else if (state.message) shopify.toast.show(state.message);
    return state;
  };
}

type Control =
  | ({ as?: "input" } & ComponentProps<"input">)
  | ({ as: "select" } & ComponentProps<"select">)
  | ({ as: "textarea" } & ComponentProps<"textarea">);

/** A labelled control of an `ActionForm`, with the action's error for its `name`. */
export function Field({
  as = "input",
  label,
  hint,
  ...control
}: { name: string; label: string; hint?: string } & Control) {
  const id = useId();
  const error = use(FieldErrors)?.[control.name];
  const note = error ?? hint;
  return (
    <div className="flex flex-col gap-1">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      {createElement(as, {
        className: "field",
        ...control,
        id,
        "aria-invalid": error ? true : undefined,
        "aria-describedby": note && `${id}-note`,
      })}
      {note && (
        <p
          id={`${id}-note`}
          role={error && "alert"}
          className={error ? "text-bad first-letter:uppercase" : "text-muted"}
        >
          {note}
        </p>
      )}
    </div>
  );
}
