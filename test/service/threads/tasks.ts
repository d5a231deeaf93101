// Work for the task pool's tests.
import { getPriority } from 'node:os';
import { isMainThread } from 'node:worker_threads';

export const describeThread = (text: string) => ({ text, isMainThread, priority: getPriority() });

export function fail(): never {
  throw new Error('The file is empty.');
}

export function spin(started: Int32Array): never {
  Atomics.store(started, 0, 1);
  for (;;);
}

export function hoard(): never {
  for (const kept = []; ;) kept.push(Array.from({ length: 10_000 }, Math.random));
}
