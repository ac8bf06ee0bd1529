export { Batch, type BatchedRpc, Replies, Step } from "./batch.js";
export { EgadsError } from "./error.js";
export * as v1 from "./gen/v1.js";
export type { Mesh } from "./mesh.js";
export type { ConnectionOptions } from "./options.js";
export { Session } from "./session.js";
