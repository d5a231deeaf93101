import type { Tables } from '../database';

/**
 * Inserts rows that are given by the names of their columns. Prisma's `createMany` compiles its statement anew for
 * every list, which is too slow for a rebuild.
 */
export async function insertRows(tables: Tables, table: string, rows: readonly object[]): Promise<void> {
  if (rows.length === 0) return;
  await tables.$executeRawUnsafe(
    `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1::json)`,
    JSON.stringify(rows),
  );
}
