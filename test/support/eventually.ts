import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats a check until it stops throwing. The time allowed bounds a hang, and is no claim about speed. */
export async function eventually<T>(check: () => T | Promise<T>, timeoutMs = 30_000): Promise<T> {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
