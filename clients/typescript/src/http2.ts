import { Code, ConnectError } from "@connectrpc/connect";
import { Http2SessionManager } from "@connectrpc/connect-node";
import type { Settings } from "./options.js";

/** The longest wait of a timer. A longer one would end at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Connect's HTTP/2 connection, which is UNAVAILABLE whenever it cannot be made. */
export class GuardedSessionManager extends Http2SessionManager {
  readonly #handshakeMs: number;

  constructor({ baseUrl, pingIntervalMs, pingTimeoutMs, secureContext }: Settings) {
    super(baseUrl, { pingIntervalMs, pingTimeoutMs }, { secureContext });
    this.#handshakeMs = Math.min(pingTimeoutMs, MAX_TIMER_MS);
  }

  override async request(...request: Parameters<Http2SessionManager["request"]>) {
    const requested = super.request(...request);
    // Pings begin only after the handshake.
    const limit =
      this.state() === "connecting"
        ? setTimeout(() => this.abort(new Error("the handshake timed out")), this.#handshakeMs)
        : undefined;
    try {
      const stream = await requested;
      // Connect stops listening to a connection that it gives up. The error of a missed ping can
      // come after that, and would end the process, though the calls have already failed with it.
      stream.session?.off("error", ignore).on("error", ignore);
      return stream;
    } catch (cause) {
      const failure = ConnectError.from(cause);
      throw failure.code === Code.Canceled ? failure : unavailable(failure);
    } finally {
      clearTimeout(limit);
    }
  }
}

function ignore(): void {}

/** Whether the connection broke during a call, for which Connect has many codes. */
export function isBreak(failure: ConnectError): boolean {
  const nodeCode = (failure.cause as NodeJS.ErrnoException | undefined)?.code;
  return (
    !failure.metadata.has("grpc-status") &&
    (failure.code === Code.Canceled ||
      failure.code === Code.Aborted ||
      /^(EPIPE|E(HOST|NET)UNREACH|ERR_(HTTP2|SSL|STREAM_PREMATURE)_)/.test(`${nodeCode}`) ||
      /^protocol error: (missing status|promised|incomplete envelope)/.test(failure.rawMessage))
  );
}

/** The same failure, under the code that gRPC has for a server out of reach. */
export function unavailable(failure: ConnectError): ConnectError {
  return new ConnectError(failure.rawMessage, Code.Unavailable, undefined, [], failure.cause);
}
