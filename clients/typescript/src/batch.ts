import { create, type MessageInitShape } from "@bufbuild/protobuf";
import { type BatchCall, BatchCallSchema, type BatchReply } from "./gen/v1.js";

const REFERENCE_STRIDE = 1_000_000n;

type CallInit = Exclude<MessageInitShape<typeof BatchCallSchema>, BatchCall>;
type ValueOf<Oneof, Case> = Oneof extends { case: Case; value: infer Value } ? Value : never;

/** The name of an RPC that a batch takes, such as `"makeSolidBody"`. */
export type BatchedRpc = NonNullable<BatchCall["request"]["case"]>;

/** Calls to be run in order. If one fails, the session is left as it was before the first. */
export class Batch {
  readonly #calls: BatchCall[] = [];

  /** The calls so far. */
  get calls(): readonly BatchCall[] {
    return this.#calls;
  }

  /** Adds a call. */
  add<Rpc extends BatchedRpc>(rpc: Rpc, request: ValueOf<CallInit["request"], Rpc>): Step<Rpc> {
    const call = create(BatchCallSchema, { request: { case: rpc, value: request } } as CallInit);
    return new Step(this, rpc, this.#calls.push(call));
  }
}

/** A call in a batch. */
export class Step<Rpc extends BatchedRpc = BatchedRpc> {
  constructor(
    readonly batch: Batch,
    readonly rpc: Rpc,
    /** Its place in the batch, from 1, as in `EgadsError.failedCall`. */
    readonly number: number,
  ) {}

  /** What stands in later calls of the batch for the first id of this one's reply. */
  id(): bigint {
    return this.nthId(0);
  }

  /** The same for any id of the reply, counted from 0 in the order of its fields. */
  nthId(position: number): bigint {
    return BigInt(this.number) + BigInt(position) * REFERENCE_STRIDE;
  }
}

/** The replies to a batch. */
export class Replies {
  readonly #batch: Batch;
  readonly #replies: readonly BatchReply[];

  constructor(batch: Batch, replies: readonly BatchReply[]) {
    this.#batch = batch;
    this.#replies = replies;
  }

  /** The reply to a call. */
  get<Rpc extends BatchedRpc>(step: Step<Rpc>): ValueOf<BatchReply["response"], Rpc> {
    const reply = this.#replies[step.number - 1];
    if (step.batch !== this.#batch || reply === undefined) {
      throw new RangeError("the step is not of the batch that was run");
    }
    return reply.response.value as ValueOf<BatchReply["response"], Rpc>;
  }
}
