import { attempt, each, type Loose, type Mutations, notModelled, UserError, within } from "../resource.ts";
import { itemColumns } from "../resources/inventory.ts";
import { createProduct, optionsOf, type Product, productColumns, updateProduct } from "../resources/product.ts";
import { updateVariant, type Variant, variantColumns } from "../resources/variant.ts";
import type { Store } from "../store.ts";
import { setOwnMetafields } from "./metafields.ts";

export const productMutations: Mutations = {
  productCreate(args, { store }) {
    const { productOptions, ...rest } = productInput(args);
    const options = within(["productOptions"], () => readOptions(productOptions ?? []));
    // It starts with one variant, of each option's first value.
    const variant = { optionValues: options.map(({ values }) => values[0] ?? ""), item: { tracked: false } };
    return save(store, { title: "", ...rest }, (columns) =>
      createProduct(store, { title: "", ...columns, options }, [variant]),
    );
  },

  productUpdate(args, { store }) {
    // The store has no redirects or metafield definitions for these to act on.
    const { id, redirectNewHandle, deleteConflictingConstrainedMetafields, ...rest } = productInput(args);
    const { handle, customId, id: identified = id } = args.identifier ?? {};
    if (customId) throw notModelled("custom ids", "Supply your own version of the mutation");
    const product = store.require("Product", handle ? store.linkedTo("Product", handle)[0]?.id : identified);
    return save(store, rest, (columns) => updateProduct(store, product, columns));
  },

  productDelete({ input, synchronous }, { store }) {
    if (synchronous === false)
      throw notModelled("deleting in the background", "Supply your own version of the mutation");
    store.delete(store.require("Product", input.id));
    return { deletedProductId: input.id, productDeleteOperation: null };
  },

  productVariantsBulkUpdate({ productId, variants, allowPartialUpdates, media }, { store }) {
    refuseMedia(media);
    const product = store.require("Product", productId, "productId", "PRODUCT_DOES_NOT_EXIST");
    const change = (input: Loose) => changeVariant(store, product, input);
    if (!allowPartialUpdates) return { product, productVariants: each(store, ["variants"], variants, change) };
    const outcomes = (variants as Loose[]).map((input, index) =>
      attempt(store, () => within(["variants", index], () => change(input))),
    );
    const productVariants = outcomes.flatMap(({ result }) => result ?? []);
    return { product, productVariants, userErrors: outcomes.flatMap(({ userErrors }) => userErrors) };
  },
};

function refuseMedia(media?: unknown[]): void {
  if (media?.length) throw notModelled('the argument "media"', "Supply your own version of the mutation");
}

/** `input` is the older name of `product`. */
function productInput({ product, input, media }: Loose): Loose {
  refuseMedia(media);
  const { giftCard, requiresSellingPlan, ...rest } = product ?? input ?? {};
  return { ...rest, giftCard: giftCard || null, requiresSellingPlan: requiresSellingPlan || null };
}

function save(store: Store, input: Loose, write: (columns: Partial<Product>) => Product) {
  const { metafields, collectionsToJoin, collectionsToLeave, ...columns } = input;
  const product = write(productColumns.parse(columns));
  setOwnMetafields(store, product, metafields);
  for (const [field, ids] of Object.entries({ collectionsToJoin, collectionsToLeave })) {
    for (const id of ids ?? []) {
      const collection = store.require("Collection", id, field);
      const joins = field === "collectionsToJoin";
      if (collection.productIds.includes(product.id) === joins) continue;
      const others = collection.productIds.filter((other) => other !== product.id);
      store.update(collection, { productIds: joins ? [...others, product.id] : others });
    }
  }
  return { product };
}

function readOptions(given: Loose[]): Product["options"] {
  if (given.length === 0) return [{ name: "Title", values: ["Default Title"] }];
  if (given.length > 3) throw new UserError(null, "Can only specify a maximum of 3 options");
  return given.map(({ name, values }, index) =>
    within([index], () => {
      if (!name?.trim()) throw new UserError("name", "Option name can't be blank.");
      if (given.findIndex((other) => other.name === name) < index)
        throw new UserError(null, `Duplicated option name '${name}'`);
      if (!values?.length) throw new UserError(null, `Option '${name}' must specify at least one option value.`);
      return { name, values: values.map((value: Loose) => value.name) };
    }),
  );
}

function changeVariant(store: Store, product: Product, input: Loose): Variant {
  const { id, inventoryItem, inventoryQuantities, optionValues, metafields, ...columns } = input;
  if (!id) throw new UserError("id", "Product variant is missing ID attribute", "PRODUCT_VARIANT_ID_MISSING");
  const variant = store.get("ProductVariant", id);
  if (variant?.productId !== product.id) {
    throw new UserError("id", "Product variant does not exist", "PRODUCT_VARIANT_DOES_NOT_EXIST");
  }
  if (inventoryQuantities?.length) {
    const message = "Inventory quantities can only be provided during create. Use inventoryAdjustQuantities.";
    throw new UserError("inventoryQuantities", message, "NO_INVENTORY_QUANTITIES_ON_VARIANTS_UPDATE");
  }
  const { measurement, ...item } = inventoryItem ?? {};
  updateVariant(store, variant, {
    ...variantColumns.parse(columns, { price: "GREATER_THAN_OR_EQUAL_TO" }),
    item: within(["inventoryItem"], () => itemColumns.parse({ ...item, weight: measurement?.weight })),
    optionValues: chosenValues(store, product, variant, optionValues ?? []),
  });
  setOwnMetafields(store, variant, metafields);
  return variant;
}

function chosenValues(store: Store, product: Product, variant: Variant, given: Loose[]): string[] {
  const chosen = [...variant.optionValues];
  each(store, ["optionValues"], given, ({ optionId, optionName, id, name }) => {
    const option = optionsOf(product, store).find((one) => one.id === optionId || one.name === optionName);
    if (!option) throw new UserError(null, "Option does not exist", "OPTION_DOES_NOT_EXIST");
    const value = name ?? option.optionValues.find((one) => one.id === id)?.name;
    if (!value) throw new UserError(null, "Option value does not exist", "OPTION_VALUE_DOES_NOT_EXIST");
    chosen[option.position - 1] = value;
  });
  return chosen;
}
