import { readFileSync } from "node:fs";
import { createSecureContext, type SecureContext } from "node:tls";

/** How to reach a server, and who to be there. An empty string turns a default off. */
export interface ConnectionOptions {
  /**
   * `host:port`, or `https://host:port` for TLS with the authorities that Node.js trusts.
   * By default `EGADS_SERVER`, or else `127.0.0.1:50051`.
   */
  address?: string;
  /** The bearer token. By default `EGADS_TOKEN`. */
  token?: string;
  /** A PEM file of the only authorities to trust, which turns TLS on. By default `EGADS_CA`. */
  ca?: string;
  /** The PEM file of a certificate for mutual TLS. By default `EGADS_CLIENT_CERT`. */
  clientCert?: string;
  /** That of its key. By default `EGADS_CLIENT_KEY`. */
  clientKey?: string;
  /**
   * The server to ask a proxy for. By default `EGADS_ROUTE`, or else that of the last session at
   * the address, so that they can copy from each other. An empty one lets the proxy choose.
   */
  route?: string;
  /**
   * For how long to repeat a unary call while the server is out of reach.
   * By default `EGADS_RETRY_SECONDS`, or else 0.
   */
  retryMs?: number;
  /** How often to ping the server during a call. By default 10 s. */
  keepaliveIntervalMs?: number;
  /** How long a ping or a handshake may go unanswered before calls fail. By default 20 s. */
  keepaliveTimeoutMs?: number;
}

/** Options that have their defaults, and are checked. */
export interface Settings {
  baseUrl: string;
  secureContext: SecureContext | undefined;
  token: string | undefined;
  route: string | undefined;
  retryMs: number;
  pingIntervalMs: number;
  pingTimeoutMs: number;
}

export function settle(options: ConnectionOptions): Settings {
  const address = options.address || variable("EGADS_SERVER") || "127.0.0.1:50051";
  const ca = content(options.ca ?? variable("EGADS_CA"));
  const cert = content(options.clientCert ?? variable("EGADS_CLIENT_CERT"));
  const key = content(options.clientKey ?? variable("EGADS_CLIENT_KEY"));
  if (!cert !== !key) {
    throw new RangeError("a client certificate and its key go together");
  }
  const secure = address.startsWith("https://") || ca !== undefined || cert !== undefined;
  return {
    baseUrl: `${secure ? "https" : "http"}://${address.replace(/^https?:\/\//, "")}`,
    secureContext: secure ? createSecureContext({ ca, cert, key }) : undefined,
    token: headerText("token", options.token ?? variable("EGADS_TOKEN")),
    route: headerText("route", options.route ?? variable("EGADS_ROUTE")),
    retryMs: options.retryMs ?? defaultRetryMs(),
    pingIntervalMs: options.keepaliveIntervalMs ?? 10_000,
    pingTimeoutMs: options.keepaliveTimeoutMs ?? 20_000,
  };
}

function variable(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}

function content(path: string | undefined): Buffer | undefined {
  return path ? readFileSync(path) : undefined;
}

// `Headers` would refuse it too, but with the value in its message.
function headerText(name: string, value: string | undefined): string | undefined {
  if (value && /[^ -~]/.test(value)) {
    throw new RangeError(`the ${name} is not ASCII text`);
  }
  return value;
}

function defaultRetryMs(): number {
  const text = variable("EGADS_RETRY_SECONDS") ?? "0";
  if (!(Number(text) >= 0)) {
    throw new RangeError(`EGADS_RETRY_SECONDS: "${text}" is no number of seconds`);
  }
  return Number(text) * 1000;
}
