import { type CallOptions, createClient, type Transport } from "@connectrpc/connect";
import type { Connection } from "./connection.js";
import { type OpenResponse, UtilityService } from "./gen/v1.js";
import type { Settings } from "./options.js";
import { countdown } from "./retry.js";

/** For each address, the server of the last session that was opened there. */
const lastRoutes = new Map<string, string>();

/**
 * Opens a session, and ties the connection's calls to it. Without a route it is beside the last
 * one if that can be, so that they can copy from each other.
 */
export async function openOn(
  connection: Connection,
  { baseUrl, route }: Settings,
  callOptions: CallOptions = {},
): Promise<OpenResponse> {
  const timeLeft = countdown(callOptions.timeoutMs);
  const ask = (transport: Transport, wanted: string | undefined) => {
    connection.setHeader("egads-route", wanted);
    const options = { ...callOptions, timeoutMs: timeLeft() };
    return createClient(UtilityService, transport).open({}, options);
  };
  const last = route === undefined ? lastRoutes.get(baseUrl) : undefined;
  const beside = last ? await ask(connection.once, last).catch(() => undefined) : undefined;
  const opened = beside ?? (await ask(connection.transport, route));
  lastRoutes.set(baseUrl, opened.route);
  connection.setHeader("egads-route", opened.route);
  connection.setHeader("egads-session", opened.session);
  return opened;
}
