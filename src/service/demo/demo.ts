import { setTimeout as sleep } from 'node:timers/promises';
import { DAY, HOUR, MINUTE, Refusal, toDate, toInstant, type Command, type Instant } from '../../shop';
import type { Service, ShopReading } from '..';
import { chance } from './chance';
import { MACHINES, SHOP_CALENDAR } from './machines';
import { newOrders } from './orders';
import { dueRepairs, nextBreakdown, nextService } from './upkeep';

const SHOP_ID = 'demo';
const ACTOR = 'demo';

const HISTORY = { seconds: 7 * DAY, stepSeconds: 6 * HOUR, breakdownChance: 0.5, searchMs: 25, patienceMs: 1000 };
const LIVE = { firstBreakdownSeconds: 10, minGapSeconds: MINUTE, maxGapSeconds: 3 * MINUTE };

interface DemoOptions {
  /** Whether this process has a worker, whose searches the history can wait for. */
  readonly awaitSearches: boolean;
  readonly timeZone: string;
}

/** It keeps no record of its own: each step follows from the shop as it is, so it carries on after a restart. */
export class Demo {
  private nextBreakdownAt: Instant;

  constructor(
    private readonly service: Service,
    private readonly options: DemoOptions,
  ) {
    this.nextBreakdownAt = this.present() + LIVE.firstBreakdownSeconds;
  }

  async makeHistory(): Promise<void> {
    const present = this.present();
    if (!(await this.service.shop(SHOP_ID))) await this.createShop(present - HISTORY.seconds);
    let shop = await this.service.requireShop(SHOP_ID);
    if ((await shop.event(1))?.actor !== ACTOR) {
      throw Refusal.because('BAD_USER_INPUT', `The shop "${SHOP_ID}" is not the demo's own. Start without --demo.`);
    }
    if (shop.state.settings.clock === 'WALL' || shop.state.archived) return;

    this.service.logger.info('Giving the demo shop a week of history. This takes a few seconds, once.');
    while (shop.now < present) {
      await this.play(shop, chance('breakdown', shop.now) < HISTORY.breakdownChance);
      await this.awaitSearch();
      const to = Math.min(present, shop.now + HISTORY.stepSeconds);
      for (const repair of dueRepairs((await this.service.requireShop(SHOP_ID)).state, to)) await this.send(repair);
      await this.send({ type: 'AdvanceClock', to: toDate(to) });
      shop = await this.service.requireShop(SHOP_ID);
    }
    await this.send({ type: 'ChangeShop', settings: { clock: 'WALL', timeLimitMs: null } });
  }

  async playPresent(): Promise<void> {
    const shop = await this.service.requireShop(SHOP_ID);
    if (shop.state.archived) return;
    const breaksDown = shop.now >= this.nextBreakdownAt;
    if (breaksDown) {
      const gapSeconds = LIVE.minGapSeconds + (LIVE.maxGapSeconds - LIVE.minGapSeconds) * chance('gap', shop.now);
      this.nextBreakdownAt = shop.now + gapSeconds;
    }
    for (const repair of dueRepairs(shop.state, shop.now)) await this.send(repair);
    await this.play(shop, breaksDown);
  }

  private async play(shop: ShopReading, breaksDown: boolean): Promise<void> {
    const { now, state, view } = shop;
    const ordersSoFar = await (await shop.jobs({}, { first: 1 })).totalCount();
    const jobs = newOrders(view.jobs(), ordersSoFar, now);
    await this.send(nextService(state, now));
    if (jobs.length > 0) await this.send({ type: 'AddJobs', jobs });
    if (breaksDown) await this.send(nextBreakdown(view.machines(), now));
  }

  private present(): Instant {
    return toInstant(new Date(this.service.clock()));
  }

  private createShop(start: Instant): Promise<void> {
    return this.send({
      type: 'CreateShop',
      id: SHOP_ID,
      name: 'Demo machine shop',
      timeZone: this.options.timeZone,
      startsAt: toDate(start),
      calendar: SHOP_CALENDAR,
      machines: MACHINES,
      settings: { clock: 'EVENT', timeLimitMs: HISTORY.searchMs },
    });
  }

  private async awaitSearch(): Promise<void> {
    const deadline = performance.now() + (this.options.awaitSearches ? HISTORY.patienceMs : 0);
    while (performance.now() < deadline && !(await this.service.requireShop(SHOP_ID)).settled) await sleep(10);
  }

  /** A visitor may have retired a machine, or another server's demo may have come first. The rest goes on. */
  private async send(command: Command | null): Promise<void> {
    try {
      if (command) await this.service.execute(SHOP_ID, command, { actor: ACTOR });
    } catch (error) {
      if (!(error instanceof Refusal) || error.code === 'UNAVAILABLE') throw error;
      this.service.logger.debug({ command: command?.type, reason: error.message }, 'The demo was refused.');
    }
  }
}
