// Usage: node check-openapi.mjs EXCHANGES.json. Checks recorded requests and answers against GitHub's own descriptions.
import { readFileSync } from "node:fs";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { validate as validateQuery } from "@octokit/graphql-schema";

// OpenAPI 3.0 says "nullable" where JSON Schema needs an alternative.
const api = JSON.parse(readFileSync("node_modules/@octokit/openapi/generated/api.github.com.json"), (key, value) => {
  if (value?.nullable !== true && value?.nullable !== false) return value;
  const { nullable, ...schema } = value;
  return nullable ? { anyOf: [{ type: "null" }, schema] } : schema;
});
const ajv = addFormats(new Ajv({ strict: false, allErrors: false, logger: false, validateSchema: false }));
ajv.addSchema({ $id: "api", components: api.components });
const resolve = (item) => (item?.$ref ? item.$ref.split("/").slice(1).reduce((at, key) => at[key], api) : item);
const compiled = new Map();
const problems = new Set();
const operations = new Set();

function check(what, schema, value) {
  if (!compiled.has(schema)) {
    compiled.set(schema, ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/components', '"api#/components'))));
  }
  const validate = compiled.get(schema);
  if (!validate(value)) problems.add(`${what}: ${ajv.errorsText(validate.errors)}`);
}

function route(method, path) {
  // A file's path, like a branch's name, may hold slashes.
  if (/^\/repos\/[^/]+\/[^/]+\/contents\//.test(path)) return "/repos/{owner}/{repo}/contents/{path}";
  return Object.keys(api.paths)
    .filter((template) => api.paths[template][method] && new RegExp(`^${template.replace(/\{[^}]+\}/g, "[^/]+")}$`).test(path))
    .sort((a, b) => a.split("{").length - b.split("{").length)[0];
}

for (const { method, path, query, request, status, answer } of JSON.parse(readFileSync(process.argv[2]))) {
  // Job logs and attachments are redirected to stores that are no part of the API.
  if (!path.startsWith("/api/")) continue;
  if (path === "/api/graphql") {
    validateQuery(JSON.parse(request).query).forEach((error) => problems.add(`GraphQL: ${error.message}`));
    operations.add("graphql");
    continue;
  }
  // GitHub's own Link headers name a repository by its id.
  const template = route(method, path.replace("/api/v3", "").replace(/^\/repositories\/\d+/, "/repos/o/r"));
  if (!template) {
    problems.add(`${method} ${path} is no operation`);
    continue;
  }
  const operation = api.paths[template][method];
  const name = operation.operationId;
  operations.add(name);
  for (const [key, value] of new URLSearchParams(query)) {
    const parameter = operation.parameters.map(resolve).find((each) => each.in === "query" && each.name === key);
    if (parameter) check(`${name} ?${key}`, parameter.schema, parameter.schema.type === "integer" ? Number(value) : value);
    else if (!(key === "after" && name === "issues/list-for-repo")) problems.add(`${name} has no parameter ${key}`);
  }
  // The token probe is invalid on purpose, so that it can create nothing.
  const isProbe = name === "pulls/create" && request === "{}" && status !== 201;
  if (request && !isProbe) check(`${name} request`, operation.requestBody.content["application/json"].schema, JSON.parse(request));
  const schema = resolve(operation.responses[status])?.content?.["application/json"]?.schema;
  if (schema) check(`${name} ${status}`, schema, JSON.parse(answer));
  else if (!(status === 302 && operation.responses[302])) problems.add(`${name} has no answer ${status}`);
}
console.log([...operations].sort().join("\n"));
problems.forEach((problem) => console.log(`PROBLEM ${problem}`));
process.exit(problems.size === 0 ? 0 : 1);
