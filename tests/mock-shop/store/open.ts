import type { Mock, Shop } from "../state.ts";
import { addFirstLocation, addSamples, startsEmpty } from "./catalogue.ts";
import { wholeSeconds } from "./locale.ts";
import { serialOf } from "./resource.ts";
import { Store } from "./store.ts";

/** The shop's records, which are made when first asked for: the sample catalogue, then whatever changed since. */
export function storeOf(mock: Mock, shop: Shop): Store {
  if (shop.transient.store) return shop.transient.store;
  const store = new Store(shop, mock.model.resources);
  store.transact(() => {
    addFirstLocation(store);
    if (!startsEmpty(shop)) addSamples(store);
  });
  store.unsaved.clear();
  mock.journal?.replay(store);
  store.transact(() => adoptEdits(store, shop));
  shop.transient.store = store;
  return store;
}

/** Version 1.0 kept these two kinds of change in the state file. */
function adoptEdits(store: Store, shop: Shop): void {
  for (const { ownerId } of shop.metafields ?? []) {
    const owner = store.find(ownerId);
    if (owner) store.update(owner, { updatedAt: owner.updatedAt });
  }
  for (const old of shop.metafields ?? [])
    store.insert("Metafield", { ...old, legacyResourceId: `${serialOf(old.id)}` });
  for (const [id, { title, updatedAt }] of Object.entries(shop.productEdits ?? {})) {
    store.update(store.require("Product", id), { title, updatedAt: wholeSeconds(updatedAt) });
  }
  shop.metafields = undefined;
  shop.productEdits = undefined;
}
