import type { Stack } from "../../tests/support/stack.ts";

/** Signs in through the operator's form, as a browser without JavaScript would. */
export async function operatorCookie(stack: Stack): Promise<string> {
  const visitor = stack.visitor();
  const { html } = await visitor.follow("/operator");
  const form = new FormData();
  for (const [, name = "", value = ""] of html.matchAll(/<input type="hidden" name="([^"]+)"(?: value="([^"]*)")?/g)) {
    form.set(name, value.replaceAll("&quot;", '"'));
  }
  form.set("password", stack.settings.OPERATOR_PASSWORD);
  const response = await visitor.fetch("/operator", { method: "POST", body: form, headers: { origin: stack.app.url } });
  await response.text();
  if (visitor.cookies.size === 0) throw new Error(`The operator could not sign in (status ${response.status}).`);
  return visitor.cookieHeader;
}
