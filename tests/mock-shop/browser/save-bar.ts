// App Bridge's save bar: for forms that have `data-save-bar`, and as the element `ui-save-bar`.
import { ask, onAdminEvent } from "./channel.ts";

type Input = HTMLInputElement;

/** What each control held when the merchant entered it, and which of them have been edited since. */
const saved = new WeakMap<Input, { value: string; checked: boolean }>();
const edited = new WeakSet<Input>();
let barShown = false;
let shownElement: Element | undefined;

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
  barShown = Boolean(shownElement) || watchedForms().flatMap(controlsOf).some(isUnsaved);
  ask("showSaveBar", barShown ? "shown" : "hidden");
}

/** Whether unsaved changes keep the merchant on the page. The admin then says so. */
export function blocksLeaving(): boolean {
  if (barShown) ask("showSaveBar", "blocking");
  return barShown;
}

class SaveBarElement extends HTMLElement {
  showing = false;
  show = async () => this.#set(true);
  hide = async () => this.#set(false);
  toggle = async () => this.#set(!this.showing);

  #set(showing: boolean) {
    this.showing = showing;
    // As at Shopify, the admin hears nothing from an element that has left the page, and its bar stays up.
    if (!this.isConnected) return;
    shownElement = [...document.querySelectorAll<SaveBarElement>("ui-save-bar")].findLast((bar) => bar.showing);
    updateBar();
  }
}

function saveBarById(id: string): SaveBarElement {
  const bar = document.getElementById(id);
  if (!(bar instanceof SaveBarElement)) throw new Error(`No ui-save-bar has the id "${id}".`);
  return bar;
}

export const saveBarApi = {
  show: async (id: string) => saveBarById(id).show(),
  hide: async (id: string) => saveBarById(id).hide(),
  toggle: async (id: string) => saveBarById(id).toggle(),
  leaveConfirmation: () => new Promise<void>((leave) => blocksLeaving() || leave()),
};

export function watchForms() {
  customElements.define("ui-save-bar", SaveBarElement);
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
    if (!saveBar) return;
    const button = saveBar === "save" ? "button[variant=primary]" : "button:not([variant=primary])";
    if (shownElement) shownElement.querySelector<HTMLElement>(button)?.click();
    else for (const form of watchedForms()) form[saveBar === "save" ? "requestSubmit" : "reset"]();
  });
  addEventListener("beforeunload", (event) => barShown && event.preventDefault());
  updateBar();
}
