import { type Command, openService, type Service } from '../../../src/service';
import { createDatabase } from '../../support/postgres';
import { PLANNER } from '../../support/service';
import { at } from '../../shop/story';

/** One service with no worker for a whole file, so each shop keeps its quick first plan. */
export function useShops() {
  let database;
  let service: Service;
  let count = 0;
  beforeAll(async () => {
    database = await createDatabase();
    service = await openService({ databaseUrl: database.url, searchThreads: 1 });
  });
  afterAll(async () => {
    await service.close();
    await database.drop();
  });

  /** Opens on Monday 1 March 2027 at 08:00 UTC, on the EVENT clock, with a saw and a lathe. */
  return async function open(jobs, { settings = {}, ...others }: Record<string, unknown> = {}) {
    const id = `shop-${++count}`;
    const shop = {
      id,
      service,
      read: (atPosition?: number) => service.requireShop(id, { atPosition }),
      /** Gives the position of the last command's own event. */
      async when(...commands: Command[]) {
        let position: number;
        for (const command of commands) {
          const { events } = await service.execute(id, command, PLANNER);
          position = events.find(({ actor }) => actor === PLANNER.actor)?.position;
        }
        return position;
      },
    };
    const machines = [{ id: 'saw' }, { id: 'lathe' }];
    const create = { id, startsAt: at('08:00'), machines, jobs, settings: { clock: 'EVENT', ...(settings as object) } };
    await shop.when({ type: 'CreateShop', ...create, ...others } as Command);
    return shop;
  };
}
