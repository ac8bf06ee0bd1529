import assert from "node:assert/strict";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { test } from "node:test";
import { Code } from "@connectrpc/connect";
import { EgadsError, Session, v1 } from "egads-client";
import { assertNear, makeBox, openSession, status } from "./support.js";

test("an object belongs to its session", async (t) => {
  const [owner, other] = [await openSession(t), await openSession(t)];
  const object = await makeBox(owner, 2, 3, 4);
  const { properties } = await owner.service(v1.TopologyService).getMassProperties({ object });
  assertNear(properties?.volume, 24);
  await assert.rejects(other.service(v1.TopologyService).getMassProperties({ object }), {
    name: "EgadsError",
    egadsCode: status.MIXCNTX,
    failedCall: undefined,
  });
});

test("closing ends the session on the server", async (t) => {
  const [closed, other] = [await openSession(t), await openSession(t)];
  const object = await makeBox(closed, 1, 1, 1);
  await closed.close();
  await assert.rejects(
    other.service(v1.UtilityService).contextCopy({ sourceSession: closed.id, object }),
    { grpcCode: Code.NotFound, egadsCode: status.NOTCNTX },
  );
});

test("a session that is gone says so, and still closes", async (t) => {
  const gone = await openSession(t);
  await gone.service(v1.UtilityService).close({});
  await assert.rejects(makeBox(gone, 1, 1, 1), { sessionGone: true, egadsCode: status.NOTCNTX });
  await gone.close();
});

test("a server that falls silent is an error, and may come back", async (t) => {
  const server = new URL(`http://${process.env.EGADS_SERVER}`);
  const sockets: Socket[] = [];
  const relay = createServer((near) => {
    const far = connect(Number(server.port), server.hostname);
    near.pipe(far).pipe(near);
    sockets.push(near, far);
  }).listen(0, "127.0.0.1");
  t.after(() => {
    relay.close();
    for (const socket of sockets) socket.destroy();
  });
  await once(relay, "listening");
  const session = await Session.open({
    address: `127.0.0.1:${(relay.address() as AddressInfo).port}`,
    keepaliveIntervalMs: 1000,
    keepaliveTimeoutMs: 1000,
  });
  for (const socket of sockets) socket.unpipe();
  await assert.rejects(makeBox(session, 1, 1, 1), (error) => {
    assert.ok(error instanceof EgadsError);
    assert.equal(error.grpcCode, Code.Unavailable);
    assert.equal(error.egadsCode, undefined);
    return true;
  });
  // A new connection passes the relay, and finds the session still there.
  const object = await makeBox(session, 2, 3, 4);
  const { properties } = await session.service(v1.TopologyService).getMassProperties({ object });
  assertNear(properties?.volume, 24);
  await session.close();
});
