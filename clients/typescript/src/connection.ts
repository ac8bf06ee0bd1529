import type { Interceptor, Transport } from "@connectrpc/connect";
import { createGrpcTransport, Http2SessionManager } from "@connectrpc/connect-node";
import { EgadsError } from "./error.js";

/** How to reach a server. */
export interface ConnectionOptions {
  /** `host:port`. By default `EGADS_SERVER`, or else `127.0.0.1:50051`. */
  address?: string;
  /** How often to ping the server during a call. By default 10 s. */
  keepaliveIntervalMs?: number;
  /** How long a ping may go unanswered before calls fail. By default 20 s. */
  keepaliveTimeoutMs?: number;
}

/** An HTTP/2 connection whose calls carry `headers`, and fail with an `EgadsError`. */
export class Connection {
  readonly headers = new Headers();
  readonly transport: Transport;
  readonly #http2: Http2SessionManager;

  constructor(options: ConnectionOptions) {
    const baseUrl = `http://${options.address || process.env.EGADS_SERVER || "127.0.0.1:50051"}`;
    this.#http2 = new GuardedSessionManager(baseUrl, {
      pingIntervalMs: options.keepaliveIntervalMs ?? 10_000,
      pingTimeoutMs: options.keepaliveTimeoutMs ?? 20_000,
    });
    const addHeaders: Interceptor = (next) => (request) => {
      for (const [name, value] of this.headers) {
        request.header.set(name, value);
      }
      return next(request);
    };
    this.transport = withEgadsErrors(
      createGrpcTransport({ baseUrl, sessionManager: this.#http2, interceptors: [addHeaders] }),
    );
  }

  close(): void {
    this.#http2.abort();
  }
}

// Connect stops listening to a connection that it gives up. The error of a missed ping can come
// after that, and would end the process, though the calls have already failed with it.
class GuardedSessionManager extends Http2SessionManager {
  override async request(...request: Parameters<Http2SessionManager["request"]>) {
    const stream = await super.request(...request);
    stream.session?.off("error", ignore).on("error", ignore);
    return stream;
  }
}

function ignore(): void {}

// Not an interceptor, since Connect turns whatever those throw back into its own error.
function withEgadsErrors(transport: Transport): Transport {
  return {
    unary: (...call) => transport.unary(...call).catch(rethrow),
    async stream(...call) {
      const response = await transport.stream(...call).catch(rethrow);
      return { ...response, message: rethrowing(response.message) };
    },
  };
}

async function* rethrowing<T>(messages: AsyncIterable<T>): AsyncIterable<T> {
  try {
    yield* messages;
  } catch (cause) {
    rethrow(cause);
  }
}

function rethrow(cause: unknown): never {
  throw new EgadsError(cause);
}
