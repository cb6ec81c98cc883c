import { config } from "@/lib/config.ts";
import { Splash } from "../_ui/parts.tsx";

export const metadata = { title: "Uninstalled" };

export default function UninstalledPage() {
  return (
    <Splash title="The app is uninstalled">
      <p className="text-muted">
        Its tokens are erased. Shopify asks it to delete the rest of the shop's data in 48 hours.
      </p>
      {!config().embedded && (
        <a href="/shops" className="button self-start">
          Your shops
        </a>
      )}
    </Splash>
  );
}
