import { EventEmitter, once } from "node:events";
import * as http2 from "node:http2";
import type { AddressInfo, Socket } from "node:net";
import { buffer } from "node:stream/consumers";
import type { TestContext } from "node:test";
import { type ConnectionOptions, Session } from "egads-client";
import { startServer, TOKEN } from "./server.js";

/** A call that reached the proxy. */
export interface Call {
  rpc: string;
  route: unknown;
  session: unknown;
  requestId: unknown;
  /** Empty if it failed. */
  reply: Buffer;
}

/** Encoded fields that say `idle_seconds: 1`. The last of two such fields counts. */
const ONE_IDLE_SECOND: Record<string, number[]> = { Open: [4 << 3, 1], KeepAlive: [1 << 3, 1] };

/** Routes by `egads-route` to real servers, or without it to the first, and notes the calls. */
export class RoutingProxy {
  readonly servers = new Map<string, string>();
  readonly calls: Call[] = [];
  /** How the connection breaks in place of each of the next replies. */
  readonly breaks: ("close" | "reset" | "midway")[] = [];
  /** Makes clients keep their sessions alive often, though no delay can make one expire. */
  hurries = false;
  address = "";
  readonly #sockets: Socket[] = [];
  readonly #sessions: Session[] = [];
  readonly #events = new EventEmitter();

  static async start(test: TestContext, ...names: string[]): Promise<RoutingProxy> {
    const proxy = new RoutingProxy();
    const listener = http2.createServer().listen(0, "127.0.0.1");
    listener.on("connection", (socket) => proxy.#sockets.push(socket));
    listener.on("stream", (stream, headers) => {
      // A client may hang up at any time.
      proxy
        .#forward(
          stream.on("error", () => {}),
          headers,
        )
        .catch(() => stream.destroy());
    });
    test.after(async () => {
      await Promise.allSettled(proxy.#sessions.map((own) => own.close({ timeoutMs: 100 })));
      listener.close();
      for (const socket of proxy.#sockets) socket.destroy();
    });
    await once(listener, "listening");
    proxy.address = `127.0.0.1:${(listener.address() as AddressInfo).port}`;
    for (const name of names) proxy.servers.set(name, await startServer(test, "--name", name));
    return proxy;
  }

  /** A session through the proxy that ends with the test. */
  async open(options: ConnectionOptions = {}): Promise<Session> {
    const session = await Session.open({ address: this.address, token: TOKEN, ...options });
    this.#sessions.push(session);
    return session;
  }

  /** Waits for so many more calls that match. */
  async awaitCalls(count: number, matches: (call: Call) => boolean): Promise<void> {
    const start = this.calls.length;
    while (this.calls.slice(start).filter(matches).length < count) {
      await once(this.#events, "call");
    }
  }

  async #forward(near: http2.ServerHttp2Stream, headers: http2.IncomingHttpHeaders) {
    const rpc = `${headers[":path"]?.split("/").at(-1)}`;
    const route = headers["egads-route"];
    const server = route ? this.servers.get(`${route}`) : [...this.servers.values()][0];
    const request = await buffer(near);
    let { reply, head } = server ? await ask(server, headers, request) : NO_SERVER;
    const [session, requestId] = [headers["egads-session"], headers["egads-request-id"]];
    this.calls.push({ rpc, route, session, requestId, reply });
    this.#events.emit("call");
    if (this.hurries && reply.length > 0 && ONE_IDLE_SECOND[rpc]) {
      reply = Buffer.concat([reply, Buffer.from(ONE_IDLE_SECOND[rpc])]);
      reply.writeUInt32BE(reply.length - 5, 1);
    }
    const how = this.breaks.shift();
    if (how === "midway") {
      near.respond(head);
      await new Promise((written) => near.write(reply.subarray(0, 7), written));
    }
    if (how) {
      for (const socket of this.#sockets.splice(0).filter((own) => !own.destroyed)) {
        how === "reset" ? socket.resetAndDestroy() : socket.destroy();
      }
    } else if (reply.length === 0) {
      near.respond(head, { endStream: true });
    } else {
      near.respond(head, { waitForTrailers: true });
      near.on("wantTrailers", () => near.sendTrailers({ "grpc-status": "0" })).end(reply);
    }
  }
}

const NO_SERVER = {
  reply: Buffer.alloc(0),
  head: { "content-type": "application/grpc", "grpc-status": "14" },
};

async function ask(address: string, headers: http2.IncomingHttpHeaders, request: Buffer) {
  const connection = http2.connect(`http://${address}`).on("error", () => {});
  try {
    const far = connection.request(headers).end(request);
    const [head] = await once(far, "response");
    return { reply: await buffer(far), head };
  } finally {
    connection.close();
  }
}
