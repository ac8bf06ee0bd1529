import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import { Session, v1 } from "egads-client";

export const status = { NOTOBJ: -3, INDEXERR: -5, MIXCNTX: -8, NOTCNTX: -9, NOLOAD: -17 };

/** A session on the server in EGADS_SERVER that ends with the test. */
export async function openSession(test: TestContext): Promise<Session> {
  assert.ok(process.env.EGADS_SERVER, "run the tests under tests/with-server.sh");
  const session = await Session.open();
  test.after(() => session.close());
  return session;
}

export async function makeBox(session: Session, x: number, y: number, z: number): Promise<bigint> {
  const { body } = await session
    .service(v1.TopologyService)
    .makeSolidBody({ shape: { case: "box", value: { size: { x, y, z } } } });
  return body;
}

export async function volume(session: Session, object: bigint): Promise<number | undefined> {
  const { properties } = await session.service(v1.TopologyService).getMassProperties({ object });
  return properties?.volume;
}

export function assertNear(actual: number | undefined, expected: number): void {
  assert.ok(Math.abs((actual ?? Number.NaN) - expected) < 1e-7, `${actual} is not ${expected}`);
}
