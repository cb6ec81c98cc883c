import { Refusal } from "../http.ts";
import type { Mock, Shop } from "../state.ts";
import { storeOf } from "../store/open.ts";
import { stockOf } from "../store/resources/inventory.ts";
import { displayName } from "../store/resources/variant.ts";
import { html } from "./html.ts";

const LISTED = 250;

/** Two forms for a shop's card: the merchant edits a product, and a shopper buys one. */
export function storePanel(mock: Mock, shop: Shop, open: boolean) {
  const store = storeOf(mock, shop);
  const options = store
    .all("ProductVariant")
    .slice(0, LISTED)
    .map(
      (one) => html`<option value="${one.id}">${displayName(one, store)} (${stockOf(one, store)} in stock)</option>`,
    );
  const picker = html`<input type="hidden" name="shop" value="${shop.domain}">
    <label>Product <select name="variantId">${options}</select></label>`;
  const field = (label: string, name: string, attributes = html``) =>
    html`<label>${label} <input name="${name}" ${attributes}></label>`;

  return html`<details ${open && html`open`}>
    <summary>Products and orders</summary>
    ${
      options.length > 0 &&
      html`<form method="post" action="/" class="fields" aria-label="Edit a product">
          ${picker}
          ${field("New title", "title", html`placeholder="Unchanged"`)}
          <div class="row">
            ${field("New price", "price", html`type="number" min="0" step="0.01" placeholder="Unchanged"`)}
            ${field("New stock", "stock", html`type="number" placeholder="Unchanged"`)}
          </div>
          <button name="action" value="Save product">Save product</button>
        </form>
        <form method="post" action="/" class="fields" aria-label="Place an order">
          ${picker}
          <div class="row">
            ${field("Quantity", "quantity", html`type="number" min="1" value="1" required`)}
            ${field("Shopper’s email", "email", html`type="email" placeholder="Optional"`)}
          </div>
          <button name="action" value="Place order">Place order</button>
        </form>`
    }
    <form method="post" action="/" class="fields" aria-label="Add a product">
      <input type="hidden" name="shop" value="${shop.domain}">
      ${field("Title", "title", html`required`)}
      <button name="action" value="Add product">Add product</button>
    </form>
  </details>`;
}

type Step = [control: string, input: object];

/** The controls that a form of the panel runs, or nothing if the action is not the panel's. */
export function storeSteps(mock: Mock, shop: Shop, form: Record<string, unknown>): Step[] | undefined {
  const { action, variantId, title, price, stock, quantity, email } = form;
  if (action === "Add product") return [["createProduct", { title, variants: [{ price: 10, inventoryQuantity: 10 }] }]];
  if (action === "Place order")
    return [["placeOrder", { lineItems: [{ variantId, quantity: Number(quantity) }], email }]];
  if (action !== "Save product") return undefined;

  const variant = storeOf(mock, shop).get("ProductVariant", String(variantId));
  if (!variant) throw new Refusal(409, "That product no longer exists.");
  const changes = { ...(price ? { price } : {}), ...(stock ? { inventoryQuantity: Number(stock) } : {}) };
  const steps: Step[] = [];
  if (price || stock) steps.push(["updateVariant", { id: variant.id, ...changes }]);
  if (title) steps.push(["updateProduct", { id: variant.productId, title }]);
  if (steps.length === 0) throw new Refusal(400, "Give a new title, price or stock.");
  return steps;
}
