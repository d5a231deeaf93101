import { createHash } from 'node:crypto';

/** A number from 0 up to 1 that follows from its labels, so that a restarted demo draws what it drew before. */
export function chance(...labels: readonly (string | number)[]): number {
  return createHash('sha256').update(labels.join('/')).digest().readUInt32BE() / 2 ** 32;
}

export function pick<T>(choices: readonly T[], ...labels: readonly (string | number)[]): T {
  return choices[Math.floor(chance(...labels) * choices.length)];
}
