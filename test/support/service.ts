import {
  openService,
  type Command,
  type Page,
  type PageRequest,
  type Service,
  type ServiceOptions,
} from '../../src/service';
import { eventually } from './eventually';
import { createDatabase, sql } from './postgres';

export const PLANNER = { actor: 'planner-1' };

/** A time on Monday 1 March 2027, in UTC. */
export const at = (time: string) => new Date(`2027-03-01T${time}Z`);

/** Emptying a database is much quicker than making another. */
const EMPTY_EVERY_TABLE = `
  SET session_replication_role = replica;
  DELETE FROM graphile_worker._private_jobs;
  DO $$ DECLARE name text; BEGIN
    FOR name IN SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations' LOOP
      EXECUTE 'DELETE FROM ' || quote_ident(name);
    END LOOP;
  END $$`;

/** Gives each test an empty database, and closes the services that the test opened on it. */
export function useServices() {
  let database;
  const opened: Service[] = [];
  beforeAll(async () => {
    database = await createDatabase();
  });
  afterEach(async () => {
    jest.restoreAllMocks();
    await Promise.all(opened.splice(0).map((service) => service.close()));
    await sql(database.url, EMPTY_EVERY_TABLE);
  });
  afterAll(() => database.drop());
  return {
    get url(): string {
      return database.url;
    },
    async open(options: Partial<ServiceOptions> = {}) {
      const service = await openService({ databaseUrl: database.url, searchThreads: 1, ...options });
      opened.push(service);
      return service;
    },
    /** A service that has created `smallShop` under each id. */
    async withShops(...ids: string[]): Promise<Service> {
      const service = await this.open();
      for (const id of ids) await service.execute(id, smallShop(id), PLANNER);
      return service;
    },
  };
}

/**
 * Opens at 08:00 on the EVENT clock, with A on the saw for 60 minutes and then the lathe for 30, and B on the mill
 * for 45. It takes positions 1 to 4: the shop, its machines, its jobs and the first plan.
 */
export function smallShop(id = 'shop', settings = {}): Command {
  return {
    type: 'CreateShop',
    id,
    startsAt: at('08:00'),
    settings: { clock: 'EVENT', timeLimitMs: 50, ...settings },
    machines: [{ id: 'saw' }, { id: 'lathe' }, { id: 'mill' }],
    jobs: [
      {
        id: 'A',
        operations: [
          { machineId: 'saw', minutes: 60 },
          { machineId: 'lathe', minutes: 30 },
        ],
      },
      { id: 'B', operations: [{ machineId: 'mill', minutes: 45 }] },
    ],
  };
}

export const rename = (name: string): Command => ({ type: 'ChangeShop', name });

export const breakdown = (machineId: string, time: string, expectedRepairMinutes = 30) =>
  ({ type: 'ReportBreakdown', machineId, at: at(time), expectedRepairMinutes }) as const;

export const repair = (machineId: string, time: string) => ({ type: 'ReportRepair', machineId, at: at(time) }) as const;

export function settled(service: Service, shopId = 'shop') {
  return eventually(async () => {
    const shop = await service.requireShop(shopId);
    expect(shop.settled).toBe(true);
    return shop;
  });
}

export async function logOf(service: Service, shopId = 'shop') {
  const events = [];
  for await (const event of (await service.requireShop(shopId)).scan({})) events.push(event);
  return events;
}

/** Every node of a list, read in pages of `size` from its start, or from its end for a negative size. */
export async function allPages<Node>(read: (page: PageRequest) => Promise<Page<Node>>, size = 100) {
  const nodes: Node[] = [];
  for (let cursor: string | null = null; ;) {
    const page = await read(size > 0 ? { first: size, after: cursor } : { last: -size, before: cursor });
    nodes.splice(size > 0 ? nodes.length : 0, 0, ...page.edges.map(({ node }) => node));
    expect(size > 0 ? page.hasPreviousPage : page.hasNextPage).toBe(cursor !== null);
    if (!(size > 0 ? page.hasNextPage : page.hasPreviousPage)) {
      expect(await page.totalCount()).toBe(nodes.length);
      return nodes;
    }
    cursor = page.edges.at(size > 0 ? -1 : 0).cursor;
  }
}

export const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, n) => first + n);

/** Holds back the service's next statement that matches, until `release` is called. */
export function holdStatement(service: Service, pattern: RegExp) {
  const query = service.database.query.bind(service.database);
  let arrive, release;
  const reached = new Promise((resolve) => (arrive = resolve));
  const released = new Promise((resolve) => (release = resolve));
  const spy = jest.spyOn(service.database, 'query').mockImplementation(async (statement, values) => {
    if (pattern.test(statement)) {
      spy.mockRestore();
      arrive();
      await released;
    }
    return query(statement, values);
  });
  return { reached, release: release as () => void };
}

export async function metric(service: Service, line: string) {
  const found = (await service.registry.metrics()).split('\n').find((text) => text.startsWith(`${line} `));
  return found === undefined ? null : Number(found.slice(line.length));
}
