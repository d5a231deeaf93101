import type { Sql } from './database';

export interface StoredKey {
  readonly name: string;
  readonly hash: string;
  readonly role: string;
  /** Null for every shop. */
  readonly shops: readonly string[] | null;
  readonly createdAt: Date;
  readonly revokedAt: Date | null;
}

/** Oldest first, the revoked ones too. */
export function readKeys(sql: Sql): Promise<StoredKey[]> {
  return sql.query<StoredKey>(
    `SELECT name, hash, role, CASE WHEN NOT all_shops THEN coalesce(shops, '{}') END AS shops,
      created_at AS "createdAt", revoked_at AS "revokedAt"
    FROM api_keys ORDER BY created_at, name`,
  );
}

/** False where that name or that secret is taken. */
export async function insertKey(sql: Sql, key: StoredKey): Promise<boolean> {
  const inserted = await sql.query(
    `INSERT INTO api_keys (name, hash, role, all_shops, shops, created_at, revoked_at)
    VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING RETURNING name`,
    [key.name, key.hash, key.role, key.shops === null, key.shops ?? [], key.createdAt, key.revokedAt],
  );
  return inserted.length > 0;
}

/** False where there is no such key. One that is revoked already keeps its time. */
export async function markRevoked(sql: Sql, name: string): Promise<boolean> {
  const statement = 'UPDATE api_keys SET revoked_at = coalesce(revoked_at, now()) WHERE name = $1 RETURNING name';
  return (await sql.query(statement, [name])).length > 0;
}
