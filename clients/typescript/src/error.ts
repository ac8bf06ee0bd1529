import { type Code, ConnectError } from "@connectrpc/connect";

const EGADS_NOTCNTX = -9;

/** A call that the server refused, or whose connection broke. */
export class EgadsError extends Error {
  override readonly name = "EgadsError";
  /** The gRPC status. */
  readonly grpcCode: Code;
  /** The EGADS status, such as -5 for an index out of range, if the server gave one. */
  readonly egadsCode: number | undefined;
  /** The call of a batch that failed, from 1. */
  readonly failedCall: number | undefined;
  /** Whether the server no longer has a session that the call named. */
  readonly sessionGone: boolean;

  constructor(cause: unknown) {
    const failure = ConnectError.from(cause);
    super(failure.rawMessage, { cause: failure });
    this.grpcCode = failure.code;
    this.egadsCode = integerTrailer(failure, "egads-status");
    this.failedCall = integerTrailer(failure, "egads-call");
    this.sessionGone = this.egadsCode === EGADS_NOTCNTX;
  }
}

function integerTrailer(failure: ConnectError, name: string): number | undefined {
  const value = Number.parseInt(failure.metadata.get(name) ?? "", 10);
  return Number.isNaN(value) ? undefined : value;
}
