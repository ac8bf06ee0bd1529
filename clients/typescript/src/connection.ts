import { randomUUID } from "node:crypto";
import { Code, ConnectError, type Transport } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { EgadsError } from "./error.js";
import { GuardedSessionManager, isBreak, unavailable } from "./http2.js";
import type { Settings } from "./options.js";
import { persist } from "./retry.js";

/** An HTTP/2 connection whose calls carry its headers, and fail with an `EgadsError`. */
export class Connection {
  /** Repeats unary calls as the options allow. */
  readonly transport: Transport;
  /** Makes each call once. */
  readonly once: Transport;
  readonly #headers = new Map<string, string>();
  readonly #http2: GuardedSessionManager;
  #closed = false;

  constructor(settings: Settings) {
    this.#http2 = new GuardedSessionManager(settings);
    this.setHeader("authorization", settings.token && `Bearer ${settings.token}`);
    const grpc = createGrpcTransport({ baseUrl: settings.baseUrl, sessionManager: this.#http2 });
    this.transport = this.#wrap(grpc, settings.retryMs);
    this.once = this.#wrap(grpc, 0);
  }

  /** Sets a header of all later calls, or with an empty value removes it. */
  setHeader(name: string, value: string | undefined): void {
    if (value) {
      this.#headers.set(name, value);
    } else {
      this.#headers.delete(name);
    }
  }

  close(): void {
    this.#closed = true;
    this.#http2.abort();
  }

  // Not an interceptor, since Connect turns whatever those throw back into its own error.
  #wrap(grpc: Transport, retryMs: number): Transport {
    return {
      unary: async (method, signal, timeoutMs, given, ...rest) => {
        const headers = this.#freshHeaders(given);
        const fail = this.#failure(signal);
        return persist(retryMs, { signal, timeoutMs }, (left) =>
          grpc.unary(method, signal, left, headers, ...rest).catch(fail),
        );
      },
      stream: async (method, signal, timeoutMs, given, ...rest) => {
        const headers = this.#freshHeaders(given);
        const fail = this.#failure(signal);
        const response = await grpc.stream(method, signal, timeoutMs, headers, ...rest).catch(fail);
        return { ...response, message: catching(response.message, fail) };
      },
    };
  }

  /** Those of one call, with an id of its own. */
  #freshHeaders(given: Parameters<Transport["unary"]>[3]): Headers {
    const headers = new Headers(given);
    for (const [name, value] of this.#headers) {
      headers.set(name, value);
    }
    headers.set("egads-request-id", randomUUID());
    return headers;
  }

  #failure(signal: AbortSignal | undefined): (cause: unknown) => never {
    return (cause) => {
      const failure = ConnectError.from(cause);
      // Nothing waits for the server once the session is closed.
      if (this.#closed && failure.code === Code.Unavailable) {
        throw new EgadsError(new ConnectError("the session is closed", Code.Canceled));
      }
      const broke = !this.#closed && !signal?.aborted && isBreak(failure);
      throw new EgadsError(broke ? unavailable(failure) : failure);
    };
  }
}

async function* catching<T>(
  messages: AsyncIterable<T>,
  fail: (cause: unknown) => never,
): AsyncIterable<T> {
  try {
    yield* messages;
  } catch (cause) {
    fail(cause);
  }
}
