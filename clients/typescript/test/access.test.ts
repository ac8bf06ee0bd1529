import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { type TestContext, test } from "node:test";
import { inspect, promisify } from "node:util";
import { Code } from "@connectrpc/connect";
import { type ConnectionOptions, Session } from "egads-client";
import { certificate, startServer, TOKEN } from "./server.js";
import { assertNear, makeBox, volume } from "./support.js";

const ca = certificate("ca.pem");
const unavailable = { name: "EgadsError", grpcCode: Code.Unavailable };

function startTlsServer(t: TestContext, ...flags: string[]): Promise<string> {
  const [cert, key] = [certificate("server.pem"), certificate("server.key")];
  return startServer(t, "--tls-cert", cert, "--tls-key", key, ...flags);
}

function client(name: string) {
  return { clientCert: certificate(`${name}.pem`), clientKey: certificate(`${name}.key`) };
}

async function assertWorks(options: ConnectionOptions): Promise<void> {
  const session = await Session.open(options);
  assertNear(await volume(session, await makeBox(session, 2, 3, 4)), 24);
  assert.ok(!inspect(session, { depth: null, showHidden: true }).includes(TOKEN));
  await session.close();
}

test("a token lets in, and is never shown", async (t) => {
  const address = await startServer(t);
  await assertWorks({ address, token: TOKEN });
  await assert.rejects(Session.open({ address }), { grpcCode: Code.Unauthenticated });
  for (const [token, message] of [
    [`${TOKEN}-wrong`, /not one that the server knows/],
    [`${TOKEN}\nmore`, /the token is not ASCII text/],
  ] as const) {
    await assert.rejects(Session.open({ address, token }), (error: Error) => {
      assert.match(error.message, message);
      return !inspect(error, { depth: null, showHidden: true }).includes(TOKEN);
    });
  }
});

test("TLS trusts the given authority alone", async (t) => {
  const options = { address: await startTlsServer(t), token: TOKEN };
  await assertWorks({ ...options, ca });
  await assert.rejects(Session.open(options), unavailable);
  const untrusted = { ...unavailable, message: /certificate/ };
  await assert.rejects(Session.open({ ...options, ca: certificate("stranger.pem") }), untrusted);
  await assert.rejects(Session.open({ address: `https://${options.address}` }), untrusted);
});

test("mutual TLS needs a certificate that the authority signed", async (t) => {
  const options = { address: await startTlsServer(t, "--tls-client-ca", ca), token: TOKEN, ca };
  await assertWorks({ ...options, ...client("alice") });
  await assert.rejects(Session.open(options), unavailable);
  await assert.rejects(Session.open({ ...options, ...client("stranger") }), unavailable);
  await assert.rejects(Session.open({ ...options, clientCert: ca }), /go together/);
  await assert.rejects(Session.open({ ...options, ca: certificate("absent.pem") }), /absent.pem/);
});

test("a handshake that is never answered is an error", async (t) => {
  const silent = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
  t.after(() => silent.close());
  await once(silent, "listening");
  const address = `https://127.0.0.1:${(silent.address() as AddressInfo).port}`;
  await assert.rejects(Session.open({ address, keepaliveTimeoutMs: 50 }), unavailable);
});

test("the environment gives the defaults, and an open session lets a process end", async (t) => {
  const address = await startTlsServer(t, "--tls-client-ca", ca, "--name", "north");
  const { clientCert, clientKey } = client("alice");
  const script = `import { Session } from "egads-client"; console.log((await Session.open()).route)`;
  const variables = {
    ...process.env,
    EGADS_TOKEN: `${TOKEN}\n`,
    EGADS_CLIENT_CERT: clientCert,
    EGADS_CLIENT_KEY: clientKey,
  };
  for (const trust of [
    { EGADS_SERVER: address, EGADS_CA: ca },
    // This is where OpenSSL looks for the system's authorities.
    { EGADS_SERVER: `https://${address}`, SSL_CERT_FILE: ca },
  ]) {
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ["--use-openssl-ca", "--input-type=module", "--eval", script],
      { env: { ...variables, ...trust }, timeout: 120_000 },
    );
    assert.equal(stdout, "north\n");
  }
});
