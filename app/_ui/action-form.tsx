"use client";

import { useParams, usePathname } from "next/navigation";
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
import { SaveBar } from "../_embedded/save-bar.tsx";

type Action = (previous: ActionState, form: FormData) => Promise<ActionState>;
type Props = {
  action: Action;
  /** Whether an edit brings up the admin's save bar, which keeps the merchant on the page until it is saved. */
  saveBar?: boolean;
  children: ReactNode;
};

const FieldErrors = createContext<Record<string, string> | undefined>(undefined);

/** A form for a server action. It shows an error at its `Field`, and any other answer below the form. */
export function ActionForm({ action, saveBar = true, children }: Props) {
  const [answer, submit, pending] = useActionState(globalThis.shopify?.toast ? withToast(action) : action, {});
  const [discarded, setDiscarded] = useState<ActionState>();
  const { message, error }: ActionState = answer === discarded ? {} : answer;
  const form = useRef<HTMLFormElement>(null);
  const [shownAtField, setShownAtField] = useState(false);
  const [edits, setEdits] = useState<"none" | "unsaved" | "sent">("none");
  useLayoutEffect(() => {
    const field = answer.error && form.current?.querySelector<HTMLElement>("[aria-invalid=true]");
    field?.focus();
    setShownAtField(Boolean(field));
    setEdits((edits) => (edits !== "sent" ? edits : answer.error ? "unsaved" : "none"));
  }, [answer]);

  return (
    <form
      ref={form}
      action={submit}
      aria-busy={pending}
      className="flex flex-col gap-2 aria-busy:opacity-60"
      onChange={() => setEdits("unsaved")}
      onReset={() => {
        setEdits("none");
        setDiscarded(answer);
      }}
      // Left to `action`, React would clear the fields even when the server refuses them.
      onSubmit={(event) => {
        event.preventDefault();
        const fields = new FormData(event.currentTarget, event.nativeEvent.submitter);
        if (pending) return;
        if (edits === "unsaved") setEdits("sent");
        startTransition(() => submit(fields));
      }}
    >
      <FieldErrors value={error?.fields}>{children}</FieldErrors>
      {!pending && !shownAtField && (error || message) && (
        <p role={error ? "alert" : "status"} className={`notice ${error ? "bad" : "good"}`}>
          {error?.message ?? message}
          {error && <NextStep code={error.code} />}
        </p>
      )}
      {saveBar && edits === "unsaved" && globalThis.shopify?.saveBar && <SaveBar />}
    </form>
  );
}

function NextStep({ code }: { code: string }) {
  const { shop } = useParams();
  const path = usePathname();
  const needsPlan = code === "plan_required";
  if (!shop || !(needsPlan || code === "unauthenticated" || code === "reconnect_required")) return null;
  const href = needsPlan
    ? `/billing/plans?shop=${shop}`
    : `/install?shop=${shop}&return_to=${encodeURIComponent(path)}`;
  return (
    <a href={href} target="_top" className="button ml-2">
      {needsPlan ? "Choose a plan" : "Continue with Shopify"}
    </a>
  );
}

// Not an effect, because an action that succeeds may take its own form off the page.
function withToast(action: Action): Action {
  return async (previous, form) => {
    const state = await action(previous, form);
    if (state.error) shopify.toast.show(state.error.fields ? "Check the form" : state.error.message, { isError: true });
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
