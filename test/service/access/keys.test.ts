import { createHash } from 'node:crypto';
import { ApiKeys, openAccess } from '../../../src/service/access';
import { Database } from '../../../src/store/database';
import { Relay } from '../../faults/relay';
import { eventually } from '../../support/eventually';
import { createDatabase, sql } from '../../support/postgres';
import { startProvider } from './provider';

const cleanUps: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

async function setUp(options = {}) {
  const { url, drop } = await createDatabase();
  const relay = await Relay.to(url);
  const database = await Database.open(relay.url);
  const access = await openAccess({ database, ...options });
  cleanUps.push(
    drop,
    () => relay.close(),
    () => database.close(),
    access.close,
  );
  return { url, relay, access, keys: new ApiKeys(database) };
}

const GATEWAY = { name: 'gateway', role: 'reporter', shops: ['north'] } as const;
const refused = (message: string) => ({ code: 'UNAUTHENTICATED', message: expect.stringContaining(message) });

test('a new key works at once, and only its hash is stored', async () => {
  const { url, access, keys } = await setUp();

  const { secret } = await keys.create(GATEWAY);

  const { caller } = await access.authenticate(`bearer ${secret}`);
  expect(caller).toEqual({ actor: 'key:gateway', role: 'reporter', shops: ['north'] });
  const stored = JSON.stringify(await sql(url, 'SELECT * FROM api_keys'));
  expect(stored).toContain(createHash('sha256').update(secret).digest('hex'));
  expect(stored).not.toContain(secret.slice(4));
});

test('the first key ends local sessions, and revoking the last does not bring them back', async () => {
  const { access, keys } = await setUp();
  const local = await access.authenticate(undefined);
  const ended = new Promise((resolve) => local.onEnd(resolve));
  expect([access.required, local.caller]).toEqual([false, { actor: 'local', role: 'admin', shops: null }]);

  await keys.create(GATEWAY);
  await keys.revoke('gateway');

  expect(await ended).toBe('This server now needs a key.');
  await expect(access.authenticate(undefined)).rejects.toMatchObject(refused('Authorization: Bearer'));
});

test('revoking a key ends its sessions and no others', async () => {
  const { access, keys } = await setUp();
  const [gateway, erp] = [await keys.create(GATEWAY), await keys.create({ name: 'erp', role: 'planner', shops: null })];
  const endOfErp = jest.fn();
  (await access.authenticate(`Bearer ${erp.secret}`)).onEnd(endOfErp);
  const session = await access.authenticate(`Bearer ${gateway.secret}`);

  await keys.revoke('gateway');

  expect(await new Promise((resolve) => session.onEnd(resolve))).toBe('The API key has been revoked.');
  await expect(access.authenticate(`Bearer ${gateway.secret}`)).rejects.toMatchObject(refused('revoked'));
  expect(endOfErp).not.toHaveBeenCalled();
});

test('the admin key, API keys and tokens work side by side, and nothing else does', async () => {
  const provider = await startProvider();
  cleanUps.push(provider.close);
  const { access, keys } = await setUp({ adminKey: 'a-long-first-secret', provider });
  const { secret } = await keys.create(GATEWAY);
  const actorOf = async (key: string) => (await access.authenticate(`Bearer ${key}`)).caller.actor;

  expect([await actorOf('a-long-first-secret'), await actorOf(secret), await actorOf(await provider.sign())]).toEqual([
    'admin-key',
    'key:gateway',
    'user:u-17',
  ]);
  for (const header of ['', 'Bearer', secret, `Basic ${secret}`, `Bearer ${secret}0`, 'Bearer a-long-first-secre']) {
    await expect(access.authenticate(header)).rejects.toMatchObject({
      code: 'UNAUTHENTICATED',
      message: expect.not.stringMatching(/bsk_|first-secre/),
    });
  }
});

test('while the database is away a key that cannot be checked is not called wrong', async () => {
  const { access, keys, relay } = await setUp();
  const { secret } = await keys.create(GATEWAY);

  relay.refuse();
  await eventually(() =>
    expect(access.authenticate(`Bearer ${secret}`)).rejects.toMatchObject({ code: 'UNAVAILABLE' }),
  );
  relay.mend();

  expect((await eventually(() => access.authenticate(`Bearer ${secret}`))).caller.actor).toBe('key:gateway');
});

test('a name is not used twice, even after its key is revoked', async () => {
  const { keys } = await setUp();
  await keys.create(GATEWAY);
  await keys.revoke('gateway');

  await expect(keys.create(GATEWAY)).rejects.toThrow('There is or was a key named "gateway"');
});
