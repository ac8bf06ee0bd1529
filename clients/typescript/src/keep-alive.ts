import { setTimeout as sleep } from "node:timers/promises";
import { createClient, type Transport } from "@connectrpc/connect";
import { EgadsError } from "./error.js";
import { UtilityService } from "./gen/v1.js";

/** A day, which still fits in a timer and in the header of a deadline. */
const MAX_PERIOD_MS = 86_400_000;

/** Keeps a session from expiring until it is gone or `signal` aborts. It never fails. */
export async function keepAlive(
  transport: Transport,
  idleSeconds: number,
  signal: AbortSignal,
): Promise<void> {
  const utility = createClient(UtilityService, transport);
  while (idleSeconds > 0 && !signal.aborted) {
    const periodMs = Math.min(Math.floor((idleSeconds * 1000) / 3), MAX_PERIOD_MS);
    try {
      await sleep(periodMs, undefined, { signal, ref: false });
      ({ idleSeconds } = await utility.keepAlive({}, { signal, timeoutMs: periodMs }));
    } catch (error) {
      // The next real call reports whatever is wrong.
      if (error instanceof EgadsError && error.sessionGone) return;
    }
  }
}
