import { sql } from '../support/postgres';
import {
  at,
  breakdown,
  holdStatement,
  logOf,
  metric,
  PLANNER,
  range,
  rename,
  repair,
  smallShop,
  useServices,
} from '../support/service';

const services = useServices();

const positionOf = async (service, id = 'shop') => (await service.requireShop(id)).position;
const keyed = (idempotencyKey: string) => ({ ...PLANNER, idempotencyKey });

describe('a command', () => {
  test('records a breakdown and its right shift together, and a restarted server has both', async () => {
    const service = await services.withShops('shop');
    const { events, shop } = await service.execute('shop', breakdown('saw', '08:20'), { actor: 'gateway' });
    expect(events.map(({ position, type }) => [position, type])).toEqual([
      [5, 'MachineBrokeDown'],
      [6, 'DecisionMade'],
    ]);
    await service.close();

    const restarted = await (await services.open()).requireShop('shop');
    expect(restarted.state).toEqual(shop.state);
    expect((await restarted.event(5)).actor).toBe('gateway');
    // 20 minutes done, 30 stopped, 40 more on the saw, then 30 on the lathe.
    expect((await restarted.job('A')).endsAt).toBe(at('10:00').getTime() / 1000);
  });

  test('that is refused records nothing, and does not harm those that waited with it', async () => {
    const service = await services.withShops('shop');
    const outcomes = await Promise.allSettled(
      [rename('one'), breakdown('drill', '08:20'), rename('two')].map((one) => service.execute('shop', one, PLANNER)),
    );
    expect(outcomes).toMatchObject([
      { value: { shop: { position: 5, state: { name: 'one' } } } },
      { reason: { message: expect.stringContaining('"drill"') } },
      { value: { shop: { position: 6, state: { name: 'two' } } } },
    ]);
  });

  test('shares its commit with those that waited with it', async () => {
    const service = await services.withShops('shop');
    await Promise.all(range(1, 100).map((n) => service.execute('shop', rename(`name ${n}`), PLANNER)));
    const [{ commits }] = await sql(services.url, 'SELECT count(DISTINCT xmin::text)::int AS commits FROM events');
    expect(commits).toBeLessThan(50);
    expect((await logOf(service)).slice(4).map(({ data }) => data.name)).toEqual(range(1, 100).map((n) => `name ${n}`));
  });

  test('sees a job that closed earlier in the same commit', async () => {
    const service = await services.withShops('shop');
    const again = { id: 'B', operations: [{ machineId: 'saw', minutes: 5 }] };
    const [, added] = await Promise.allSettled([
      service.execute('shop', { type: 'CancelJob', jobId: 'B' }, PLANNER),
      service.execute('shop', { type: 'AddJobs', jobs: [again] }, PLANNER),
    ]);
    expect(added).toMatchObject({ status: 'rejected', reason: { message: expect.stringContaining('"B"') } });
  });

  test.each(['nowhere', 'no\0where', 'no\ud800where'])('for the unknown shop %j is NOT_FOUND', async (id) => {
    const service = await services.withShops('shop');
    await expect(service.execute(id, rename('x'), keyed('k'))).rejects.toMatchObject({ code: 'NOT_FOUND' });
    expect(await service.shop(id)).toBeNull();
  });

  test.each(['a\0b', 'a\ud800b'])('cannot give a shop the id or the name %j', async (text) => {
    const service = await services.withShops('shop');
    const refused = { code: 'BAD_USER_INPUT' };
    await expect(service.execute(text, smallShop(text), PLANNER)).rejects.toMatchObject(refused);
    await expect(service.execute('shop', rename(text), PLANNER)).rejects.toMatchObject(refused);
  });

  test('keeps quotes, backslashes and other scripts as they were sent', async () => {
    const text = `Säge "1" \\ {a,b} 'x'; 旋盤 🔧`;
    await (await services.open()).execute(text, { ...smallShop(text), name: text } as never, keyed(text));
    const other = await services.open();
    expect((await other.shops({}, {})).edges).toMatchObject([{ node: { id: text, name: text } }]);
    expect((await logOf(other, text)).flatMap(({ receipt }) => receipt?.key ?? [])).toEqual([text]);
  });
});

describe('two servers', () => {
  test('20 concurrent writers leave no gap, and each is told the position of its own event', async () => {
    const servers = [await services.withShops('shop'), await services.open()];
    const told = new Map();
    await Promise.all(
      range(1, 20).map(async (writer) => {
        for (const n of range(1, 25)) {
          const { events } = await servers[writer % 2].execute('shop', rename(`${writer}/${n}`), PLANNER);
          told.set(events[0].position, `${writer}/${n}`);
        }
      }),
    );
    const rows = await sql(
      services.url,
      `SELECT position, body::json #>> '{data,name}' AS name FROM events ORDER BY 1`,
    );
    expect(rows.map(({ position }) => position)).toEqual(range(1, 504));
    expect(new Map(rows.slice(4).map(({ position, name }) => [position, name]))).toEqual(told);
  });

  test('the loser of a race decides again on what the winner wrote', async () => {
    const [loser, winner] = [await services.withShops('shop'), await services.open()];
    const append = holdStatement(loser, /append_events/);
    const holding = loser.execute('shop', { type: 'HoldJob', jobId: 'B' }, PLANNER);
    await append.reached;
    await winner.execute('shop', { type: 'CancelJob', jobId: 'B' }, PLANNER);
    append.release();

    await expect(holding).rejects.toThrow(/cancelled/);
    expect((await logOf(winner)).map(({ type }) => type)).not.toContain('JobHeld');
    expect(await metric(loser, 'beamshop_append_conflicts_total')).toBe(1);
  });

  test('a server that loses every race gets its turn under a lock', async () => {
    const [loser, winner] = [await services.withShops('shop'), await services.open()];
    const query = loser.database.query.bind(loser.database);
    let races = 0;
    jest.spyOn(loser.database, 'query').mockImplementation(async (statement, values) => {
      if (statement.includes('append_events')) await winner.execute('shop', rename(`winner ${++races}`), PLANNER);
      return query(statement, values);
    });
    await loser.execute('shop', rename('loser'), PLANNER);
    const names = (await logOf(winner)).slice(4).map(({ data }) => data.name);
    expect(names).toEqual(['winner 1', 'winner 2', 'winner 3', 'loser']);
  });

  test('a command is neither refused nor found needless on a shop that is out of date', async () => {
    const [stale, other] = [await services.withShops('shop'), await services.open()];
    await other.execute('shop', { type: 'SaveMachines', machines: [{ id: 'drill' }] }, PLANNER);
    await expect(stale.execute('shop', breakdown('drill', '08:00'), PLANNER)).resolves.toBeDefined();

    await stale.execute('shop', rename('first'), PLANNER);
    await other.execute('shop', rename('second'), PLANNER);
    await stale.execute('shop', rename('first'), PLANNER);
    expect((await other.requireShop('shop')).state.name).toBe('first');
  });

  test('of two that create one shop at once, one is told that it exists', async () => {
    const [loser, winner] = [await services.open(), await services.open()];
    const append = holdStatement(loser, /append_events/);
    const creating = loser.execute('shop', smallShop(), PLANNER);
    await append.reached;
    await winner.execute('shop', smallShop(), PLANNER);
    append.release();
    await expect(creating).rejects.toMatchObject({ code: 'CONFLICT', message: expect.stringContaining('already') });
    expect(await positionOf(winner)).toBe(4);
  });

  test('a query does not join a read of the head that began before a write', async () => {
    const [writer, reader] = [await services.withShops('shop'), await services.open()];
    const query = reader.database.query.bind(reader.database);
    let later;
    jest.spyOn(reader.database, 'query').mockImplementationOnce(async (statement, values) => {
      const rows = await query(statement, values);
      await writer.execute('shop', rename('new'), PLANNER);
      later = reader.requireShop('shop');
      return rows;
    });
    expect([await positionOf(reader), (await later).position]).toEqual([4, 5]);
  });

  test('a query sees a write that the other has acknowledged, in projections too', async () => {
    const [writer, reader] = [await services.withShops('shop'), await services.open()];
    for (const n of range(1, 5)) {
      await writer.execute('shop', rename(`name ${n}`), PLANNER);
      const page = await (await reader.requireShop('shop')).events({ types: ['ShopChanged'] }, { last: 1 });
      expect([await page.totalCount(), page.edges[0].node.data]).toEqual([n, { name: `name ${n}` }]);
    }
  });
});

describe('an idempotency key', () => {
  test('gives the events of the first call, on any server, whatever the order of the fields', async () => {
    const [first, second] = [await services.withShops('shop'), await services.open()];
    const recorded = await first.execute('shop', breakdown('saw', '08:20'), keyed('k'));
    await first.execute('shop', repair('saw', '08:30'), PLANNER);
    const position = await positionOf(first);

    const reordered = Object.fromEntries(Object.entries(breakdown('saw', '08:20')).reverse());
    const again = await second.execute('shop', reordered as never, keyed('k'));
    expect([recorded.duplicate, again.duplicate]).toEqual([false, true]);
    expect(again.events).toEqual(recorded.events);
    expect(again.shop.position).toBe(position);
  });

  test('of a report that could no longer be made still gives the first answer', async () => {
    const service = await services.withShops('shop');
    const { events } = await service.execute('shop', breakdown('saw', '08:20'), keyed('k'));
    await service.execute('shop', { type: 'ArchiveShop' }, PLANNER);

    expect(await service.execute('shop', breakdown('saw', '08:20'), keyed('k'))).toMatchObject({
      duplicate: true,
      events,
    });
  });

  test('that is sent again among new reports holds none of them back', async () => {
    const service = await services.withShops('shop');
    await service.execute('shop', breakdown('saw', '08:20'), keyed('old'));
    const answers = await Promise.all([
      service.execute('shop', repair('saw', '08:30'), keyed('before')),
      service.execute('shop', breakdown('saw', '08:20'), keyed('old')),
      service.execute('shop', breakdown('lathe', '08:40'), keyed('after')),
    ]);

    expect(answers.map(({ duplicate }) => duplicate)).toEqual([false, true, false]);
    expect((await logOf(service)).flatMap(({ receipt }) => receipt?.key ?? [])).toEqual(['old', 'before', 'after']);
  });

  test('is stored with a digest that later versions must repeat', async () => {
    const service = await services.withShops('shop');
    const sent = { machineId: 'saw', note: undefined, list: [1, { b: '"', a: null }], at: at('08:20') };
    const { events } = await service.execute('shop', breakdown('saw', '08:20'), { ...keyed('k'), sent });
    // SHA-256 of: ReportBreakdown {"at":"2027-03-01T08:20:00.000Z","list":[1,{"a":null,"b":"\""}],"machineId":"saw"}
    expect(events[0].receipt.digest).toBe('gq77GId0stNVZofNfMlj6L');
  });

  test('with other input, or another kind of command, is a CONFLICT', async () => {
    const service = await services.withShops('shop');
    await service.execute('shop', { type: 'HoldJob', jobId: 'A' }, { ...keyed('k'), sent: { jobId: 'A' } });
    for (const [type, jobId] of [
      ['HoldJob', 'B'],
      ['ReleaseJob', 'A'],
    ] as const) {
      await expect(service.execute('shop', { type, jobId }, { ...keyed('k'), sent: { jobId } })).rejects.toMatchObject({
        code: 'CONFLICT',
        message: expect.stringContaining('"k" was used for other input, at position 5'),
      });
    }
  });

  test('sent ten times at once to two servers records once', async () => {
    const servers = [await services.withShops('shop'), await services.open()];
    const answers = await Promise.all(
      range(1, 10).map((n) => servers[n % 2].execute('shop', breakdown('saw', '08:20'), keyed('k'))),
    );
    expect(answers.filter(({ duplicate }) => !duplicate)).toHaveLength(1);
    expect(await positionOf(servers[0])).toBe(6);
  });

  test('belongs to one shop, lets a creation be retried, and is not used up by a refusal', async () => {
    const service = await services.open();
    for (const id of ['one', 'two']) await service.execute(id, smallShop(id), keyed('k'));
    expect((await service.execute('one', smallShop('one'), keyed('k'))).duplicate).toBe(true);

    await expect(service.execute('one', breakdown('drill', '08:20'), keyed('j'))).rejects.toThrow('drill');
    expect((await service.execute('one', breakdown('saw', '08:20'), keyed('j'))).duplicate).toBe(false);
  });

  test('may be as long as the limit, in a shop with the longest id, and no longer', async () => {
    const unlike = (length: number) => range(1, length).map((n) => String.fromCharCode(0x4e00 + ((n * 7919) % 20000)));
    const [id, key] = [unlike(250).join(''), unlike(600).reverse().join('')];
    await expect(services.open({ limits: { nameLength: 251 } })).rejects.toThrow('250 characters at most');
    const service = await services.open({ limits: { nameLength: 250 } });
    await service.execute(id, smallShop(id), PLANNER);
    expect((await service.execute(id, rename('x'), keyed(key))).events).toHaveLength(1);
    await expect(service.execute(id, rename('y'), keyed(`${key}x`))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
    for (const bad of ['', 'a\0']) {
      await expect(service.execute(id, rename('y'), keyed(bad))).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
    }
  });
});

describe('a batch of reports', () => {
  const sent = (shopId, report, idempotencyKey) => ({ shopId, report, idempotencyKey, where: idempotencyKey });
  const started = (jobId) => ({ type: 'ReportOperationStarted', jobId, operationId: '1', at: at('08:00') });

  test('goes to several shops, and leaves out what has been seen, in the batch or before', async () => {
    const service = await services.withShops('one', 'two');
    await service.recordReports([sent('one', started('A'), 'a')], PLANNER);
    const { reports } = await service.recordReports(
      [
        sent('two', started('A'), 'a'),
        sent('one', started('A'), 'a'),
        sent('one', started('B'), 'b'),
        sent('one', started('B'), 'b'),
      ],
      PLANNER,
    );
    expect(reports).toEqual([
      { shopId: 'two', duplicate: false, position: 5 },
      { shopId: 'one', duplicate: true, position: 5 },
      { shopId: 'one', duplicate: false, position: 6 },
      { shopId: 'one', duplicate: true, position: 6 },
    ]);
  });

  test.each([
    ['an unknown machine', [sent('two', breakdown('drill', '08:10'), 'bad')], /bad.*"drill"/],
    ['an unknown shop', [sent('three', started('A'), 'bad')], /bad: There is no shop "three"/],
    ['a key used twice', [sent('two', started('A'), 'bad'), sent('two', started('B'), 'bad')], /other input/],
  ])('with %s records nothing in any shop', async (_, faulty, message) => {
    const service = await services.withShops('one', 'two');
    await expect(service.recordReports([sent('one', started('A'), 'good'), ...faulty], PLANNER)).rejects.toThrow(
      message,
    );
    expect([await positionOf(service, 'one'), await positionOf(service, 'two')]).toEqual([4, 4]);
  });

  test('that loses a race in one shop is recorded once in each', async () => {
    const [loser, winner] = [await services.withShops('one', 'two'), await services.open()];
    const append = holdStatement(loser, /append_events/);
    const batch = loser.recordReports([sent('one', started('A'), 'a'), sent('two', started('A'), 'a')], PLANNER);
    await append.reached;
    await winner.execute('two', rename('first'), PLANNER);
    append.release();
    expect((await batch).reports).toEqual([
      { shopId: 'one', duplicate: false, position: 5 },
      { shopId: 'two', duplicate: false, position: 6 },
    ]);
  });

  test('does not deadlock with others that name the shops in another order', async () => {
    const servers = [await services.withShops('one', 'two'), await services.open()];
    await Promise.all(
      range(1, 24).map((n) => {
        const batch = ['one', 'two'].map((id) => sent(id, started('A'), `key ${n}`));
        return servers[n % 2].recordReports(n % 3 === 0 ? batch.reverse() : batch, PLANNER);
      }),
    );
    for (const id of ['one', 'two']) {
      expect((await logOf(servers[0], id)).filter(({ type }) => type === 'OperationStarted')).toHaveLength(24);
    }
  });
});
