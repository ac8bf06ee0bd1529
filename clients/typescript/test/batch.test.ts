import assert from "node:assert/strict";
import { test } from "node:test";
import { Code } from "@connectrpc/connect";
import { Batch, v1 } from "egads-client";
import { assertNear, makeBox, openSession, status } from "./support.js";

test("later calls use the ids of earlier ones", async (t) => {
  const batch = new Batch();
  const ball = batch.add("makeSolidBody", { shape: { case: "sphere", value: { radius: 2 } } });
  const mass = batch.add("getMassProperties", { object: ball.id() });
  const halves = batch.add("getBodyTopos", { body: ball.id(), objectClass: v1.ObjectClass.FACE });
  const index = batch.add("indexBodyTopo", { body: ball.id(), object: halves.nthId(1) });
  const feet = [0, 1].map((half) =>
    batch.add("invEvaluate", { object: halves.nthId(half), points: [2, 3, 6] }),
  );
  const replies = await (await openSession(t)).run(batch);
  assertNear(replies.get(mass).properties?.volume, (32 * Math.PI) / 3);
  assert.equal(replies.get(index).index, 2);
  assertNear(Math.min(...feet.flatMap((foot) => replies.get(foot).distances)), 7 - 2);
  assert.throws(() => replies.get(new Batch().add("getInfo", {})), RangeError);
});

test("a failure names its call and undoes the batch", async (t) => {
  const session = await openSession(t);
  const body = await makeBox(session, 1, 1, 1);
  const batch = new Batch();
  batch.add("attributeAdd", {
    object: body,
    name: "undone",
    value: { kind: { case: "text", value: "yes" } },
  });
  batch.add("objectBodyTopo", { body, objectClass: v1.ObjectClass.FACE, index: 7 });
  await assert.rejects(session.run(batch), {
    grpcCode: Code.OutOfRange,
    egadsCode: status.INDEXERR,
    failedCall: 2,
  });
  const attributes = session.service(v1.AttributionService);
  assert.equal((await attributes.attributeRet({ object: body, name: "undone" })).value, undefined);
});
