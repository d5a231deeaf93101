import { LRUCache } from 'lru-cache';
import { NO_FAMILY } from '../../solver/problem';
import type { Changeover } from '../model/definitions';

type Matrix = readonly (readonly number[])[];

const matrices = new LRUCache<string, Matrix>({ maxSize: 4_000_000, sizeCalculation: ({ length }) => length ** 2 });

/** Numbers the families of a problem, and gives each machine's changeovers between them. */
export class Families {
  private readonly names: readonly string[];
  private readonly indexes: ReadonlyMap<string | null, number>;

  constructor(families: readonly (string | null)[]) {
    this.names = [...new Set(families.filter((family) => family !== null))].sort();
    this.indexes = new Map(this.names.map((name, index) => [name, index + 1]));
  }

  indexOf(family: string | null): number {
    return this.indexes.get(family) ?? NO_FAMILY;
  }

  matrixOf(changeovers: readonly Changeover[]): Matrix | null {
    if (changeovers.length === 0 || this.names.length < 2) return null;
    const key = JSON.stringify([this.names, changeovers]);
    const matrix = matrices.get(key) ?? matrixOf([null, ...this.names], changeovers);
    matrices.set(key, matrix);
    return matrix;
  }
}

/** The closest match wins: both families named, then the one changed to, then the one changed from, then neither. */
function matrixOf(families: readonly (string | null)[], changeovers: readonly Changeover[]): Matrix {
  const rows = new Map<string | null, Map<string | null, number>>();
  for (const { fromFamily, toFamily, seconds } of changeovers) {
    rows.set(fromFamily, (rows.get(fromFamily) ?? new Map<string | null, number>()).set(toFamily, seconds));
  }
  const fromAny = rows.get(null);
  return families.map((from) => {
    const row = rows.get(from);
    return families.map((to) => {
      if (from === to || from === null || to === null) return 0;
      return row?.get(to) ?? fromAny?.get(to) ?? row?.get(null) ?? fromAny?.get(null) ?? 0;
    });
  });
}
