import { html } from "../pages/html.ts";
import type { Shop } from "../state.ts";

/** For a shop's form on the home page. */
export function staffPanel({ staff }: Shop) {
  const options = staff.members.map(
    ({ id, name, removed }) =>
      html`<option value="${id}" ${id === staff.actingAs && html`selected`}>${name}${removed && " (removed)"}</option>`,
  );
  return html`<div class="row">
    <select name="who" aria-label="Staff member">${options}</select>
    ${staffButtons({}).map(({ label }) => html`<button name="action" value="${label}">${label}</button>`)}
  </div>`;
}

export function staffButtons({ who }: Record<string, unknown>) {
  return [
    { label: "Act as", control: "actAs", input: { who } },
    { label: "Log out", control: "logOutStaff", input: { who } },
    { label: "Remove", control: "removeStaff", input: { who } },
  ];
}
