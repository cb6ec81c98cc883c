import { GraphQLError } from "graphql";
import { each, type Loose, type Mutations, UserError, within } from "../resource.ts";
import { type Adjustment, levelAt, type QuantityName, quantityOf, setQuantity } from "../resources/inventory.ts";
import type { Store } from "../store.ts";

const ADJUSTABLE = ["available", "damaged", "incoming", "quality_control", "reserved", "safety_stock"];
const REASONS = [
  ...["correction", "cycle_count_available", "damaged", "other", "promotion", "quality_control", "received"],
  ...["restock", "safety_stock", "shrinkage"],
  ...["created", "updated", "received", "canceled"].map((step) => `movement_${step}`),
  ...["created", "updated", "deleted"].map((step) => `reservation_${step}`),
];
const LIMIT = 1_000_000_000;

export const inventoryMutations: Mutations = {
  inventoryAdjustQuantities: ({ input }, { store }) =>
    record(store, input, "changes", () => {
      requireOneOf("name", input.name, ADJUSTABLE, "INVALID_QUANTITY_NAME");
      return (change) => {
        checkLedger(input.name, change.ledgerDocumentUri);
        return move(store, input.name, change, "delta", () => change.delta);
      };
    }),

  inventorySetQuantities: ({ input }, { store }) =>
    record(store, input, "quantities", () => {
      requireOneOf("name", input.name, ["available", "on_hand"], "INVALID_NAME");
      const seen = new Set<string>();
      return (change) => {
        const pair = `${change.inventoryItemId} ${change.locationId}`;
        if (seen.has(pair)) {
          const message = "The combination of inventoryItemId and locationId must be unique.";
          throw new UserError("locationId", message, "NO_DUPLICATE_INVENTORY_ITEM_ID_GROUP_ID_PAIR");
        }
        seen.add(pair);
        return move(store, input.name, change, "quantity", (current) => change.quantity - current);
      };
    }),
};

/** Applies each entry of the input's `list`, all or none. `prepare` checks the rest of the input first. */
function record(store: Store, input: Loose, list: string, prepare: () => (change: Loose) => Adjustment[]) {
  // The schema calls it optional, but only its value is.
  if (input[list].some((change: Loose) => change.changeFromQuantity === undefined)) {
    throw new GraphQLError(`Each of the ${list} must include changeFromQuantity. Pass null to skip the check.`, {
      extensions: { code: "INVALID_FIELD_ARGUMENTS" },
    });
  }
  const { reason, referenceDocumentUri = null } = input;
  return within(["input"], () => {
    const apply = prepare();
    requireOneOf("reason", reason, REASONS, "INVALID_REASON");
    if (referenceDocumentUri !== null && !URL.canParse(referenceDocumentUri)) {
      throw new UserError(
        "referenceDocumentUri",
        "The specified reference document is invalid.",
        "INVALID_REFERENCE_DOCUMENT",
      );
    }
    const changes = each(store, [list], input[list], apply).flat();
    const group =
      changes.length > 0 && store.insert("InventoryAdjustmentGroup", { reason, referenceDocumentUri, changes });
    return { inventoryAdjustmentGroup: group || null };
  });
}

function requireOneOf(field: string, value: string, valid: string[], code: string): void {
  if (valid.includes(value)) return;
  throw new UserError(field, `The specified ${field} is invalid. Valid values are: ${valid.join(", ")}.`, code);
}

function checkLedger(name: string, uri?: string | null): void {
  const refusal = (message: string, code: string) => new UserError("ledgerDocumentUri", message, code);
  if (name === "available") {
    if (uri)
      throw refusal("A ledger document URI is not allowed when adjusting available.", "INVALID_AVAILABLE_DOCUMENT");
  } else if (!uri) {
    throw refusal("A ledger document URI is required except when adjusting available.", "INVALID_QUANTITY_DOCUMENT");
  } else if (uri.startsWith("gid://shopify/")) {
    throw refusal("Internal (gid://shopify/) ledger documents are not allowed.", "INTERNAL_LEDGER_DOCUMENT");
  }
}

function move(store: Store, name: QuantityName, change: Loose, field: string, deltaFrom: (current: number) => number) {
  const { inventoryItemId, locationId, changeFromQuantity, ledgerDocumentUri = null } = change;
  const item = store.require("InventoryItem", inventoryItemId, "inventoryItemId", "INVALID_INVENTORY_ITEM");
  const location = store.require("Location", locationId, "locationId", "INVALID_LOCATION");
  const quantity = (name: QuantityName) => quantityOf(levelAt(store, item.id, location.id), name);
  if (changeFromQuantity !== null && changeFromQuantity !== quantity(name)) {
    const message = "The changeFromQuantity argument no longer matches the persisted quantity.";
    throw new UserError("changeFromQuantity", message, "CHANGE_FROM_QUANTITY_STALE");
  }
  const delta = deltaFrom(quantity(name));
  const after = quantity(name) + delta;
  if (after > LIMIT)
    throw new UserError(field, "The quantity can't be higher than 1,000,000,000.", "INVALID_QUANTITY_TOO_HIGH");
  if (after < -LIMIT)
    throw new UserError(field, "The quantity can't be lower than -1,000,000,000.", "INVALID_QUANTITY_TOO_LOW");
  if (delta === 0) return [];

  // What is on hand is a sum, of which only the available part gives way.
  const stored = name === "on_hand" ? "available" : name;
  setQuantity(store, item, location, { [stored]: quantity(stored) + delta });
  const moved: QuantityName[] = stored === "incoming" ? [stored] : [stored, "on_hand"];
  return moved.map((name): Adjustment => {
    return { name, delta, quantityAfterChange: quantity(name), inventoryItemId, locationId, ledgerDocumentUri };
  });
}
