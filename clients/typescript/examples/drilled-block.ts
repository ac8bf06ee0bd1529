// Builds a block with a hole, queries it in a batch, streams its mesh and exports the model.
//
// Usage: EGADS_SERVER=host:port npm run example -- OUTPUT_FILE

import { writeFile } from "node:fs/promises";
import { Batch, Session, v1 } from "egads-client";

async function build(session: Session): Promise<{ model: bigint; body: bigint }> {
  const batch = new Batch();
  const block = batch.add("makeSolidBody", {
    shape: { case: "box", value: { size: { x: 4, y: 4, z: 2 } } },
  });
  const drill = batch.add("makeSolidBody", {
    shape: {
      case: "cylinder",
      value: { start: { x: 2, y: 2, z: -1 }, end: { x: 2, y: 2, z: 3 }, radius: 1 },
    },
  });
  const cut = batch.add("generalBoolean", {
    source: block.id(),
    tool: drill.id(),
    operation: v1.BooleanOperation.SUBTRACTION,
  });
  const { model, bodies } = (await session.run(batch)).get(cut);
  const [body] = bodies;
  if (body === undefined) {
    throw new Error("the drill left nothing");
  }
  return { model, body };
}

async function query(session: Session, body: bigint): Promise<void> {
  const batch = new Batch();
  const mass = batch.add("getMassProperties", { object: body });
  const faces = batch.add("getBodyTopos", { body, objectClass: v1.ObjectClass.FACE });
  const closest = batch.add("invEvaluate", { object: faces.id(), points: [-1, 1, 1] });
  const replies = await session.run(batch);
  console.log(`volume ${replies.get(mass).properties?.volume.toFixed(6)}`);
  console.log(`${replies.get(faces).objects.length} Faces`);
  console.log(`closest point on Face 1: ${replies.get(closest).points.join(" ")}`);
}

async function mesh(session: Session, body: bigint): Promise<void> {
  const { tessellation } = await session
    .service(v1.TessellationService)
    .makeTessBody({ body, limits: { side: 0.5, sag: 0.01, angle: 15 } });
  for (const face of (await session.fetchTessellation(tessellation)).faces) {
    console.log(`Face ${face.face}: ${face.triangles.length / 3} triangles`);
  }
}

const output = process.argv[2] ?? "drilled-block.egadslite";
const session = await Session.open();
try {
  const { model, body } = await build(session);
  await query(session, body);
  await mesh(session, body);
  await writeFile(output, await session.exportModel({ model }));
  console.log(`wrote ${output}`);
} finally {
  await session.close();
}
