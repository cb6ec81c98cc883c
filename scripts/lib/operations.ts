import fs from "node:fs";
import path from "node:path";
import { plugin } from "@graphql-codegen/typescript-operations";
import {
  type DocumentNode,
  GraphQLError,
  Kind,
  NoDeprecatedCustomRule,
  parse,
  print,
  separateOperations,
  specifiedRules,
  validate,
} from "graphql";
import { loadAdminSchema } from "./admin-schema.ts";
import { root } from "./paths.ts";

export const operationFolders = ["app", "lib"];

/** Writes X.graphql.ts beside every X.graphql. With `check` it writes nothing, and fails where it would have. */
export async function generateOperations({ check = false, cwd = root } = {}): Promise<void> {
  const find = (suffix: string) =>
    fs.globSync(
      operationFolders.map((folder) => `${folder}/**/*${suffix}`),
      { cwd },
    );
  const sources = find(".graphql").sort();
  const problems: string[] = [];

  for (const source of sources) {
    const { code, errors } = await compile(source, fs.readFileSync(path.join(cwd, source), "utf8"));
    for (const { locations, message } of errors) problems.push(`${source}:${locations?.[0]?.line ?? 1}: ${message}`);
    const output = path.join(cwd, `${source}.ts`);
    if (!code || (fs.existsSync(output) && fs.readFileSync(output, "utf8").replaceAll("\r\n", "\n") === code)) continue;
    if (check) problems.push(`${source}.ts is out of date. Run \`npm run generate\`.`);
    else fs.writeFileSync(output, code);
  }

  for (const output of find(".graphql.ts")) {
    if (sources.includes(output.slice(0, -".ts".length))) continue;
    if (check) problems.push(`${output} has no .graphql file. Run \`npm run generate\`.`);
    else fs.rmSync(path.join(cwd, output));
  }

  if (problems.length > 0) throw new Error(problems.join("\n"));
}

async function compile(file: string, text: string): Promise<{ code?: string; errors: readonly GraphQLError[] }> {
  const schema = await loadAdminSchema();
  let document: DocumentNode;
  try {
    document = parse(text);
  } catch (error) {
    if (error instanceof GraphQLError) return { errors: [error] };
    throw error;
  }

  const errors = [...validate(schema, document, [...specifiedRules, NoDeprecatedCustomRule])];
  const constants: string[] = [];
  const withItsFragments = separateOperations(document);
  for (const node of document.definitions) {
    if (node.kind !== Kind.OPERATION_DEFINITION) continue;
    const name = node.name?.value;
    const operation = name && withItsFragments[name];
    if (!operation || node.operation === "subscription") {
      errors.push(new GraphQLError("Write a named query or mutation, as in `query Products`.", { nodes: node }));
      continue;
    }
    const suffix = node.operation === "query" ? "Query" : "Mutation";
    constants.push(
      `export const ${name}${suffix}: Operation<${name}Data, ${name}Variables> = {
  kind: "${node.operation}",
  source: \`${print(operation).replace(/\\|`|\$\{/g, "\\$&")}\`,
};`,
    );
  }
  if (errors.length > 0) return { errors };

  const types = await plugin(schema, [{ document }], {
    namingConvention: "keep",
    omitOperationSuffix: true,
    operationResultSuffix: "Data",
    enumType: "string-literal",
    defaultScalarType: "string",
    scalars: { ID: "string", JSON: "unknown" },
    disableDescriptions: true,
    printFieldsOnNewLines: true,
  });
  const typeFile = path.relative(path.dirname(file), "lib/shopify/operation.ts").replaceAll(path.sep, "/");
  const header = `// Generated from ${path.basename(file)} by \`npm run generate\`. Do not edit.
import type { Operation } from "${typeFile.startsWith(".") ? typeFile : `./${typeFile}`}";`;
  return { code: `${[header, types.content.trim(), ...constants].join("\n\n")}\n`, errors };
}
