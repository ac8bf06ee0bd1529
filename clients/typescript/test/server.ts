import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { TestContext } from "node:test";

export const TOKEN = "a-token-for-the-tests";

function required(name: string): string {
  const value = process.env[name];
  assert.ok(value, `${name} is not set; run make test-typescript`);
  return value;
}

/** A file that tests/certificates.sh wrote. */
export function certificate(name: string): string {
  return join(required("EGADS_TEST_CERTIFICATES"), name);
}

/** Starts a server that wants TOKEN and ends with the test, and gives its address. */
export async function startServer(test: TestContext, ...flags: string[]): Promise<string> {
  const server = spawn(required("EGADS_COMMAND"), ["serve", "--listen", "127.0.0.1:0", ...flags], {
    env: { ...process.env, EGADS_LOG: "warn", EGADS_TOKENS: `tester:${TOKEN}` },
    stdio: ["ignore", "pipe", "inherit"],
  });
  await once(server, "spawn");
  test.after(() => server.kill("SIGKILL"));
  for await (const line of createInterface(server.stdout)) {
    return line.replace("listening on ", "");
  }
  assert.fail("the server did not start");
}
