import { createHash } from 'node:crypto';

/** Numbers from 0 up to 1. */
export function seededRandom(seed: number): () => number {
  let count = 0;
  return () => createHash('sha256').update(`${seed}/${count++}`).digest().readUInt32BE() / 2 ** 32;
}

/** Machines M0, M1, ... and jobs J1, J2, ... that each visit every machine once, for 10 to 99 minutes. */
export function plainShop(jobCount: number, machineCount: number, random: () => number) {
  const machines = Array.from({ length: machineCount }, (_, index) => ({ id: `M${index}` }));
  const jobs = Array.from({ length: jobCount }, (_, index) => ({
    id: `J${index + 1}`,
    operations: machines
      .map(({ id }) => ({ id, rank: random() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ id }) => ({ machineId: id, minutes: 10 + Math.floor(90 * random()) })),
  }));
  return { machines, jobs };
}
