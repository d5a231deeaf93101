import { Database } from '../store/database';
import { withDatabaseUrl, type DatabaseOptions } from './database-options';

/** As `withDatabaseUrl`, with the database opened and migrated. */
export function withDatabase<T>(
  options: DatabaseOptions,
  use: (database: Database) => Promise<T>,
  { create = false } = {},
): Promise<T> {
  const open = async (url: string): Promise<T> => {
    const database = await Database.open(url);
    try {
      return await use(database);
    } finally {
      await database.close();
    }
  };
  return withDatabaseUrl(options, open, { create });
}
