import type { ReactNode } from "react";
import { currentUser } from "@/lib/auth/require-user.ts";

type Props = { shop: string; otherwise?: ReactNode; children: ReactNode };

/** Hides a control from staff. It guards nothing, and shows the control when in doubt: its action must check. */
export async function OwnerOnly({ shop, otherwise, children }: Props) {
  const user = await currentUser(shop).catch(() => undefined);
  return user && !user.isOwner ? otherwise : children;
}
