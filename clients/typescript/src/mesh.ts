import { create, merge } from "@bufbuild/protobuf";
import * as v1 from "./gen/v1.js";

/** A whole tessellation, with one part per Edge and per Face. */
export interface Mesh {
  /** Its size and shortfalls. */
  summary: v1.TessSummary;
  /** The Edges in index order. */
  edges: v1.EdgePart[];
  /** The Faces in index order. */
  faces: v1.FacePart[];
}

/** Joins the parts of each Edge and Face. Merging two messages appends their arrays. */
export async function joinParts(
  messages: AsyncIterable<v1.StreamTessellationResponse>,
): Promise<Mesh> {
  const mesh: Mesh = { summary: create(v1.TessSummarySchema), edges: [], faces: [] };
  for await (const { piece } of messages) {
    if (piece.case === "summary") {
      mesh.summary = piece.value;
    } else if (piece.case === "edge") {
      const last = mesh.edges.at(-1);
      if (last?.edge === piece.value.edge) {
        merge(v1.EdgePartSchema, last, piece.value);
      } else {
        mesh.edges.push(piece.value);
      }
    } else if (piece.case === "face") {
      const last = mesh.faces.at(-1);
      if (last?.face === piece.value.face) {
        merge(v1.FacePartSchema, last, piece.value);
      } else {
        mesh.faces.push(piece.value);
      }
    }
  }
  return mesh;
}
