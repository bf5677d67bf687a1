// Usage: node mcp-client.mjs JAVA JAR. The SDK checks every result against the tool's output schema.
import assert from "node:assert/strict";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const [java, jar] = process.argv.slice(2);
const client = new Client({ name: "interop", version: "1" });
const errors = [];
client.onerror = (error) => errors.push(error);
await client.connect(new StdioClientTransport({ command: java, args: ["-jar", jar, "mcp", "--demo"] }));

const names = (await client.listTools()).tools.map((tool) => tool.name);
for (const name of ["connect_repo", "list_repos", "remove_repo", "resync_repo", "list_issues", "get_issue", "scope_issue",
  "get_run", "send_follow_up", "execute_plan", "stop_run"]) {
  assert.ok(names.includes(name), name);
}

async function call(name, args = {}) {
  const result = await client.callTool({ name, arguments: { repo: "acme/shop", ...args } });
  assert.ok(!result.isError, JSON.stringify(result));
  return result.structuredContent;
}

await call("connect_repo");
const { number } = (await call("list_issues", { search: "coupon" })).issues[0];
const settled = () => call("get_run", { number, wait_seconds: 50 });
assert.equal((await call("get_issue", { number })).comment_count, 2);
await call("scope_issue", { number });
assert.equal((await settled()).plan.confidence, "high");
await call("send_follow_up", { number, text: "Cover free shipping" });
assert.equal((await settled()).status, "plan_ready");
await call("execute_plan", { number });
const run = await settled();
assert.equal(run.status, "pr_submitted");
assert.equal((await call("get_pull_request", { url: run.pr_url })).review, "changes_requested");
await client.close();
assert.deepEqual(errors, []);
console.log(`pull request: ${run.pr_url}`);
