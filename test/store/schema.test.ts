import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Database } from '../../src/store/database';
import { Prisma } from '../../src/store/generated/client';
import { migrate } from '../../src/store/migrate';
import { createDatabase, createEmptyDatabase, sql } from '../support/postgres';
import { PLANNER, smallShop, useServices } from '../support/service';

const services = useServices();
const PRISMA = join(__dirname, '../../prisma');

test('three processes may migrate an empty database at once, and each migration is applied once', async () => {
  const { url, drop } = await createEmptyDatabase();
  await Promise.all([migrate(url), migrate(url), migrate(url)]);
  const applied = await sql(url, 'SELECT migration_name AS name FROM _prisma_migrations ORDER BY 1');
  await drop();
  expect(applied.map(({ name }) => name)).toEqual(
    readdirSync(join(PRISMA, 'migrations')).filter((name) => /^\d/.test(name)),
  );
});

test("Prisma's models have the tables and columns that the migrations make", async () => {
  const files = readdirSync(join(PRISMA, 'schema')).map((name) => readFileSync(join(PRISMA, 'schema', name), 'utf8'));
  const models = [...files.join('\n').matchAll(/^model (\w+) \{(.*?)^\}/gms)];
  expect(models.map(([, name]) => name).sort()).toEqual(Object.keys(Prisma.ModelName).sort());

  const declared = models.flatMap(([, , body]) => {
    const [, table] = /@@map\("(\w+)"\)/.exec(body);
    const fields = [...body.matchAll(/^ {2}(\w+) +\w+(\?|\[\])?(?:.*@map\("(\w+)"\))?/gm)];
    return fields.map(([, field, optional, column]) => `${table}.${column ?? field}${optional === '?' ? '?' : ''}`);
  });
  const made = await sql(
    services.url,
    `SELECT table_name || '.' || column_name || CASE WHEN is_nullable = 'YES' AND data_type <> 'ARRAY' THEN '?' ELSE '' END AS name
    FROM information_schema.columns WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'`,
  );
  expect(declared.sort()).toEqual(made.map(({ name }) => name).sort());
});

test('a database from a newer version is refused, and left as it was', async () => {
  const { url, drop } = await createDatabase();
  await sql(
    url,
    `DELETE FROM _prisma_migrations;
    INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('1', '', '29990101000000_next', now())`,
  );
  await expect(Database.open(url)).rejects.toThrow(/29990101000000_next.*newer version of Beamshop/);
  expect(await sql(url, 'SELECT id FROM _prisma_migrations')).toEqual([{ id: '1' }]);
  await drop();
});

test('an event from a newer version is refused, not skipped', async () => {
  await (await services.open()).execute('shop', smallShop(), PLANNER);
  await sql(services.url, 'SET session_replication_role = replica; UPDATE events SET version = 99 WHERE position = 3');
  await expect((await services.open()).shop('shop')).rejects.toThrow(/version 99.*Upgrade Beamshop/);
});

test('the database itself refuses to change the log', async () => {
  await (await services.open()).execute('shop', smallShop(), PLANNER);
  for (const statement of [
    `UPDATE events SET body = '{}'`,
    'DELETE FROM events WHERE position = 4',
    'TRUNCATE events',
    'INSERT INTO events SELECT * FROM events ON CONFLICT (shop_id, position) DO UPDATE SET type = events.type',
    'DELETE FROM shops',
  ]) {
    await expect(sql(services.url, statement)).rejects.toThrow('The event log is append-only');
  }
});

test('times and tables are right in a database with its own time zone and schema', async () => {
  const { url, drop } = await createEmptyDatabase();
  const name = new URL(url).pathname.slice(1);
  await sql(
    url,
    `CREATE SCHEMA plant;
    ALTER DATABASE ${name} SET search_path = plant;
    ALTER DATABASE ${name} SET timezone = 'Asia/Kolkata'`,
  );
  const service = await services.open({ databaseUrl: url });
  const { shop } = await service.execute('shop', smallShop(), PLANNER);
  await shop.versions({});
  const decided = await sql(url, 'SELECT decided_at FROM plant.decisions');
  await service.close();
  await drop();
  expect(decided).toEqual([{ decided_at: new Date('2027-03-01T08:00Z') }]);
});
