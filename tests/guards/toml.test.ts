import { expect, test } from "vitest";
import { chooseAppToml } from "../../lib/config/app-toml.ts";
import { handledTopics } from "../../lib/webhooks/dispatch.ts";
import { readToml } from "../../scripts/doctor/toml.ts";
import { checkWebhooks } from "../../scripts/doctor/webhooks.ts";

test("the toml subscribes to the topics that the app handles", () => {
  const findings = checkWebhooks(readToml(chooseAppToml(process.env.TEST_CLIENT_ID)), handledTopics);
  expect(findings.filter(({ level }) => level === "FAIL")).toEqual([]);
});
