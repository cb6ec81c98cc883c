import { expect, test } from "vitest";
import { chooseAppToml } from "../../lib/config/app-toml.ts";
import { handledTopics } from "../../lib/webhooks/dispatch.ts";
import { checkDeployable } from "../../scripts/doctor/app-config.ts";
import { readToml } from "../../scripts/doctor/toml.ts";
import { checkWebhooks } from "../../scripts/doctor/webhooks.ts";

test("the toml can be deployed, and subscribes to the topics that the app handles", () => {
  const toml = readToml(chooseAppToml(process.env.TEST_CLIENT_ID));
  const findings = [...checkDeployable(toml), ...checkWebhooks(toml, handledTopics)];
  expect(findings.filter(({ level }) => level === "FAIL")).toEqual([]);
});
