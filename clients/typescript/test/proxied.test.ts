import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { Code } from "@connectrpc/connect";
import { type Session, v1 } from "egads-client";
import { type Call, RoutingProxy } from "./proxy.js";
import { assertNear, makeBox, status, volume } from "./support.js";

const unavailable = { grpcCode: Code.Unavailable, sessionGone: false };
const retryMs = 600_000;
/** Ends a test that waits for a call that never comes. */
const limit = { timeout: 120_000 };

function setVariable(t: TestContext, name: string, value: string): void {
  process.env[name] = value;
  t.after(() => delete process.env[name]);
}

test("every call has its session's route and an id of its own", async (t) => {
  const proxy = await RoutingProxy.start(t, "north", "south");
  const session = await proxy.open({ route: "south" });
  const object = await makeBox(session, 2, 3, 4);
  assertNear(await volume(session, object), 24);
  const upload = session.loadModel({ name: "empty.egads" });
  await assert.rejects(upload, { egadsCode: status.NOLOAD, sessionGone: false });
  await session.close();
  const routes = proxy.calls.map((call) => call.route);
  assert.deepEqual(routes, Array(5).fill("south"));
  assert.equal(new Set(proxy.calls.map((call) => call.requestId).filter(Boolean)).size, 5);
});

test("a session opens beside the last one, or else anywhere", async (t) => {
  const proxy = await RoutingProxy.start(t, "north", "south");
  const routeOf = async (route?: string) => (await proxy.open({ route })).route;
  assert.equal(await routeOf("south"), "south");
  assert.equal(await routeOf(), "south");
  assert.equal(await routeOf(""), "north");
  setVariable(t, "EGADS_ROUTE", "south");
  assert.equal(await routeOf(), "south");
  proxy.servers.delete("south");
  await assert.rejects(routeOf(), unavailable);
  setVariable(t, "EGADS_ROUTE", "");
  const elsewhere = await proxy.open({ retryMs });
  await makeBox(elsewhere, 1, 1, 1);
  assert.equal(proxy.calls.at(-1)?.route, "north");
});

test("a call whose reply is lost is repeated, and takes effect once", limit, async (t) => {
  const proxy = await RoutingProxy.start(t, "north");
  const plain = await proxy.open();
  proxy.breaks.push("close");
  await assert.rejects(makeBox(plain, 1, 1, 1), unavailable);
  setVariable(t, "EGADS_RETRY_SECONDS", "soon");
  await assert.rejects(proxy.open(), /EGADS_RETRY_SECONDS/);
  setVariable(t, "EGADS_RETRY_SECONDS", "600");
  const session = await proxy.open();
  proxy.calls.length = 0;
  proxy.breaks.push("close", "reset", "midway");
  const object = await makeBox(session, 2, 3, 4);
  assert.deepEqual(proxy.calls, Array(4).fill(proxy.calls[0]));
  assertNear(await volume(session, object), 24);
  // Neither a refusal nor a request that cannot be encoded is repeated.
  await assert.rejects(volume(session, plain.context), { egadsCode: status.MIXCNTX });
  await assert.rejects(volume(session, -1n), { grpcCode: Code.Internal });
  // The second Close finds no session.
  proxy.breaks.push("close");
  await session.close();
});

test("retries end with their time, a deadline, a signal or the session", limit, async (t) => {
  const proxy = await RoutingProxy.start(t, "north");
  const [brief, patient] = [await proxy.open({ retryMs: 100 }), await proxy.open({ retryMs })];
  proxy.servers.clear();
  await assert.rejects(makeBox(brief, 1, 1, 1), unavailable);
  const { revision } = patient.service(v1.UtilityService);
  await assert.rejects(revision({}, { timeoutMs: 100 }), { grpcCode: Code.DeadlineExceeded });
  const cancelled = { grpcCode: Code.Canceled };
  await assert.rejects(revision({}, { signal: AbortSignal.timeout(100) }), cancelled);
  const waiting = assert.rejects(revision({}), cancelled);
  await assert.rejects(patient.close({ timeoutMs: 100 }), { grpcCode: Code.DeadlineExceeded });
  await waiting;
});

test("a session is kept alive until it is closed", limit, async (t) => {
  const proxy = await RoutingProxy.start(t, "north");
  proxy.hurries = true;
  const [kept, closed] = [await proxy.open(), await proxy.open()];
  const keeps = (session: Session) => (call: Call) =>
    call.rpc === "KeepAlive" && call.session === session.id && call.route === "north";
  await closed.close();
  proxy.calls.length = 0;
  await proxy.awaitCalls(3, (call) => keeps(kept)(call) && call.reply.length > 0);
  // One may have been under way.
  assert.ok(proxy.calls.filter(keeps(closed)).length <= 1);
});
