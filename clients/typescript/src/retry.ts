import { setTimeout as sleep } from "node:timers/promises";
import { type CallOptions, Code, ConnectError } from "@connectrpc/connect";
import { EgadsError } from "./error.js";

const PAUSE_MS = 200;

/** Tells what is left of a timeout that several attempts share, and fails once nothing is. */
export function countdown(timeoutMs: number | undefined): () => number | undefined {
  const start = performance.now();
  return () => {
    // To Connect, one that is not positive is none.
    if (timeoutMs === undefined || timeoutMs <= 0) return undefined;
    const left = Math.ceil(timeoutMs - (performance.now() - start));
    if (left > 0) return left;
    throw new EgadsError(new ConnectError("the operation timed out", Code.DeadlineExceeded));
  };
}

/** Repeats an attempt for `retryMs` after its first failure, while the server is out of reach. */
export async function persist<T>(
  retryMs: number,
  { signal, timeoutMs }: CallOptions,
  attempt: (timeoutMs: number | undefined) => Promise<T>,
): Promise<T> {
  const timeLeft = countdown(timeoutMs);
  let end: number | undefined;
  for (;;) {
    try {
      return await attempt(timeLeft());
    } catch (error) {
      end ??= performance.now() + retryMs;
      const outOfReach = error instanceof EgadsError && error.grpcCode === Code.Unavailable;
      if (!(outOfReach && performance.now() < end)) throw error;
    }
    await sleep(Math.min(PAUSE_MS, timeLeft() ?? PAUSE_MS), undefined, { signal }).catch(() => {
      throw new EgadsError(ConnectError.from(signal?.reason, Code.Canceled));
    });
  }
}
