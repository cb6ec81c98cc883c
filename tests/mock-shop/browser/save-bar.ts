// App Bridge's save bar for forms that have `data-save-bar`.
import { ask, onAdminEvent } from "./channel.ts";

type Input = HTMLInputElement;

/** What each control held when the merchant entered it, and which of them have been edited since. */
const saved = new WeakMap<Input, { value: string; checked: boolean }>();
const edited = new WeakSet<Input>();
let barShown = false;

const watchedForms = () => [...document.querySelectorAll<HTMLFormElement>("form[data-save-bar]")];
const controlsOf = (target: EventTarget | null) =>
  watchedForms().flatMap((form) => (form === target ? ([...form.elements] as Input[]) : []));

function remember(input: Input) {
  if (!edited.has(input)) saved.set(input, { value: input.value, checked: input.checked });
}

function isUnsaved(input: Input): boolean {
  const { value, checked } = saved.get(input) ?? { value: input.defaultValue, checked: input.defaultChecked };
  return edited.has(input) && (input.value !== value || input.checked !== checked);
}

function updateBar() {
  barShown = watchedForms().flatMap(controlsOf).some(isUnsaved);
  ask("showSaveBar", barShown ? "shown" : "hidden");
}

/** Whether unsaved changes keep the merchant on the page. The admin then says so. */
export function blocksLeaving(): boolean {
  if (barShown) ask("showSaveBar", "blocking");
  return barShown;
}

export function watchForms() {
  document.addEventListener("focusin", ({ target }) => {
    const input = target as Input;
    if (!edited.has(input) && "defaultValue" in input) input.defaultValue = input.value;
    remember(input);
  });
  for (const type of ["input", "change"]) {
    document.addEventListener(type, ({ target }) => {
      edited.add(target as Input);
      updateBar();
    });
  }
  // Submitting counts as saving, whatever the app's server goes on to answer.
  for (const type of ["submit", "reset"]) {
    document.addEventListener(type, ({ target }) => {
      for (const input of controlsOf(target)) {
        if (type === "reset") Object.assign(input, saved.get(input));
        edited.delete(input);
        remember(input);
      }
      updateBar();
    });
  }
  onAdminEvent(({ saveBar }) => {
    if (saveBar) for (const form of watchedForms()) form[saveBar === "save" ? "requestSubmit" : "reset"]();
  });
  addEventListener("beforeunload", (event) => barShown && event.preventDefault());
  updateBar();
}
