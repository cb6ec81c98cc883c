import * as z from "zod";
import { hasCode } from "../../shopify/errors.ts";
import { adminFor } from "../../shops/admin.ts";
import { InstallationQuery } from "../../shops/installation.graphql.ts";
import { webhook } from "../handler.ts";

/** Comes 48 hours after an uninstall. Deleting the shop's row deletes everything related to it. */
export const shopRedact = webhook({
  // Strict about `customer`, so that a customer topic's signed body cannot be sent again as this one.
  payload: z.object({ shop_domain: z.string(), customer: z.never().optional() }),
  shopIn: (payload) => payload.shop_domain,

  // A shop that looks active has either reinstalled or its uninstall never reached us. One call tells which,
  // since dead tokens move it to `reconnect`. If the call tells nothing, Shopify is asked to deliver again.
  async prepare({ shop }) {
    try {
      await (await adminFor(shop)).query(InstallationQuery);
    } catch (error) {
      if (!hasCode(error, "forbidden", "reconnect_required")) throw error;
    }
  },

  async apply(tx, { shop, triggeredAt }) {
    await tx.shop.deleteMany({
      where: { domain: shop, OR: [{ status: "uninstalled" }, { status: "reconnect", grantedAt: { lt: triggeredAt } }] },
    });
  },
});
