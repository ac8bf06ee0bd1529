import assert from "node:assert/strict";
import { test } from "node:test";
import { v1 } from "egads-client";
import { assertNear, makeBox, openSession, status } from "./support.js";

const MESSAGE_LIMIT = 4 << 20;

test("a model larger than a message travels both ways", async (t) => {
  const session = await openSession(t);
  const topology = session.service(v1.TopologyService);
  const attributes = session.service(v1.AttributionService);
  const body = await makeBox(session, 2, 3, 4);
  const values = Array.from({ length: 300_000 }, (_, i) => i + 0.25);
  for (const name of ["first", "second"]) {
    const value = { kind: { case: "reals", value: { values } } } as const;
    await attributes.attributeAdd({ object: body, name, value });
  }
  const { object: model } = await topology.makeTopology({
    kind: { case: "model", value: { bodies: [body] } },
  });
  const file = await session.saveModel({ object: model, name: "box.egads" });
  const saved = await session.saveModelWithWarnings({ object: model, name: "box.egads" });
  assert.ok(Buffer.compare(saved.data, file) === 0 && saved.warnings.length === 0);
  const stream = await session.exportModel({ model });
  assert.ok(file.length > MESSAGE_LIMIT && stream.length > MESSAGE_LIMIT);

  for (const { bodies } of [
    await session.loadModel({ name: "box.egads", data: file }),
    await session.importModel({ data: stream }),
  ]) {
    const [object] = bodies;
    assertNear((await topology.getMassProperties({ object })).properties?.volume, 24);
    const kind = (await attributes.attributeRet({ object, name: "second" })).value?.kind;
    assert.ok(kind?.case === "reals");
    assert.deepEqual(kind.value.values, values);
  }
});

test("the parts of a large mesh join into a closed surface", async (t) => {
  const session = await openSession(t);
  const service = session.service(v1.TessellationService);
  const body = await makeBox(session, 1, 1, 0.02);
  const { tessellation } = await service.makeTessBody({ body, limits: { side: 0.007 } });
  let faceParts = 0;
  for await (const { piece } of service.streamTessellation({ tessellation })) {
    faceParts += Number(piece.case === "face");
  }
  assert.ok(faceParts > 6, "no Face came in parts");

  const { summary, edges, faces } = await session.fetchTessellation(tessellation);
  assert.deepEqual([edges.length, faces.length], [12, 6]);
  const [vertices, sides] = [new Set<number>(), new Set<string>()];
  let triangles = 0;
  for (const face of faces) {
    assert.equal(face.points.length, 3 * face.vertexCount);
    const corners = face.triangles.map((local) => face.globals[local - 1] ?? Number.NaN);
    for (let first = 0; first < corners.length; first += 3, triangles++) {
      const [a = 0, b = 0, c = 0] = corners.slice(first, first + 3).sort((p, q) => p - q);
      vertices.add(a).add(b).add(c);
      sides.add(`${a} ${b}`).add(`${a} ${c}`).add(`${b} ${c}`);
    }
  }
  assert.equal(BigInt(triangles), summary.triangleCount);
  assert.equal(vertices.size - sides.size + triangles, 2);
});

test("streams fail with the EGADS code", async (t) => {
  const session = await openSession(t);
  const object = await makeBox(session, 1, 1, 1);
  await session.service(v1.UtilityService).deleteObject({ object });
  await assert.rejects(session.fetchTessellation(object), { egadsCode: status.NOTOBJ });
  for (const size of [0, 2 * MESSAGE_LIMIT]) {
    const upload = session.loadModel({ name: "zeros.egads", data: new Uint8Array(size) });
    await assert.rejects(upload, { egadsCode: status.NOLOAD });
  }
});
