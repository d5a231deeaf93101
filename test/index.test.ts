import * as beamshop from '../src';
import { request } from './support/plain-client';
import { createDatabase, sql } from './support/postgres';
import { eventually } from './support/eventually';

test('the library exports three functions', () => {
  expect(Object.keys(beamshop).sort()).toEqual(['readProblem', 'solve', 'startServer']);
});

test('a server leaves no connection behind, whether it is closed or fails to start', async () => {
  const { url: databaseUrl, drop } = await createDatabase();
  const options = { databaseUrl, threads: 1, logLevel: 'silent' } as const;
  const server = await beamshop.startServer({ ...options, port: 0 });
  try {
    expect(await request(server.url, '{ shops { totalCount } }')).toEqual({ shops: { totalCount: 0 } });
    const port = Number(new URL(server.url).port);
    await expect(beamshop.startServer({ ...options, port })).rejects.toThrow('another program is using that port');
  } finally {
    await server.close();
  }

  const others = 'SELECT query FROM pg_stat_activity WHERE datname = current_database() AND application_name <> $1';
  await eventually(async () => expect(await sql(databaseUrl, others, [''])).toEqual([]), 5000);
  await drop();
});
