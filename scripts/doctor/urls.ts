import { setting } from "../lib/env.ts";
import { type Finding, fail, ok, skip } from "./finding.ts";
import { type AppToml, editAndDeploy } from "./toml.ts";

export function checkUrls(toml: AppToml): Finding[] {
  if (setting("SHOPIFY_MOCK_URL")) return [skip("The mock shop does not use the toml's URLs.")];
  const given = setting("SHOPIFY_APP_URL") ?? `https://${setting("VERCEL_PROJECT_PRODUCTION_URL") ?? ""}`;
  const appUrl = URL.parse(given)?.origin;
  if (!appUrl?.startsWith("http")) return [skip("Needs SHOPIFY_APP_URL.")];
  if (toml.build.automatically_update_urls_on_dev && setting("APP_URL") === appUrl && setting("BACKEND_PORT")) {
    return [skip("`shopify app dev` gives Shopify its tunnel's URLs.")];
  }

  const findings: Finding[] = [];
  if (URL.parse(toml.application_url)?.origin !== appUrl) {
    const text = `The app is at ${appUrl}, but Shopify sends merchants and webhooks to "${toml.application_url}".`;
    findings.push(fail(text, editAndDeploy(toml, `Set application_url = "${appUrl}"`)));
  }
  const callback = `${appUrl}/auth/callback`;
  if (!toml.auth.redirect_urls.includes(callback)) {
    const text = "The app's callback is not among the redirect URLs, so Shopify refuses every install.";
    findings.push(fail(text, editAndDeploy(toml, `Add "${callback}" to redirect_urls`)));
  }
  return findings.length > 0 ? findings : [ok(`The toml's URLs match ${appUrl}.`)];
}
