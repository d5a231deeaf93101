import { setTimeout as sleep } from 'node:timers/promises';
import { DAY, HOUR, MINUTE, Refusal, toDate, toInstant, type Command, type Instant } from '../../shop';
import type { Service, ShopReading } from '..';
import { dueRepairs, endingOutage, nextBreakdown, tellingBreakdown } from './breakdowns';
import { customerCalls } from './calls';
import { chance } from './chance';
import { MACHINES, SHOP_CALENDAR } from './machines';
import { newOrders } from './orders';
import { extraShift, nextService } from './upkeep';

const SHOP_ID = 'demo';
const ACTOR = 'demo';

const HISTORY = { seconds: 7 * DAY, stepSeconds: 6 * HOUR, breakdownChance: 0.5, searchMs: 25 };
const LIVE = { firstBreakdownSeconds: 20, minGapSeconds: MINUTE, maxGapSeconds: 3 * MINUTE, callsEverySeconds: HOUR };
const SEARCH_PATIENCE_MS = 3000;

interface DemoOptions {
  /** Whether this process has a worker, whose searches the history can wait for. */
  readonly awaitSearches: boolean;
  readonly timeZone: string;
}

/** It stores nothing of its own: each step follows from the shop as it is, so it carries on after a restart. */
export class Demo {
  private nextBreakdownAt = Infinity;
  private nextCallsAt = Infinity;
  private hasBrokenDown = false;

  constructor(
    private readonly service: Service,
    private readonly options: DemoOptions,
  ) {}

  async makeHistory(): Promise<void> {
    const present = this.present();
    if (!(await this.service.shop(SHOP_ID))) await this.createShop(present - HISTORY.seconds);
    let shop = await this.shop();
    if ((await shop.event(1))?.actor !== ACTOR) {
      throw Refusal.because('BAD_USER_INPUT', `The shop "${SHOP_ID}" is not the demo's own. Start without --demo.`);
    }
    if (shop.state.settings.clock === 'WALL' || shop.state.archived) return;

    this.service.logger.info('Giving the demo shop a week of history. This takes a few seconds, once.');
    while (shop.now < present) {
      await this.keepUp(shop);
      if (chance('breakdown', shop.now) < HISTORY.breakdownChance) await this.send(nextBreakdown(shop.view, shop.now));
      await this.awaitSearch();
      const to = Math.min(present, shop.now + HISTORY.stepSeconds);
      await this.send(...dueRepairs((await this.shop()).state, to));
      await this.send({ type: 'AdvanceClock', to: toDate(to) });
      shop = await this.shop();
    }
    await this.send({ type: 'ChangeShop', settings: { clock: 'WALL', timeLimitMs: null } });
  }

  /** Sets the scene for a visitor, whatever the hour and however long the demo was stopped. */
  async open(): Promise<void> {
    const shop = await this.shop();
    if (shop.state.archived) return;
    await this.send(...dueRepairs(shop.state, shop.now), extraShift(shop.state, shop.now));
    await this.keepUp(await this.shop());
    await this.awaitSearch();
    const planned = await this.shop();
    await this.send(endingOutage(planned.view, planned.now));

    const { view, now } = await this.shop();
    await this.send(...customerCalls(view.jobs(), now));
    this.nextBreakdownAt = now + LIVE.firstBreakdownSeconds;
    this.nextCallsAt = now + LIVE.callsEverySeconds;
  }

  async playPresent(): Promise<void> {
    const shop = await this.shop();
    const { state, view, now } = shop;
    if (state.archived) return;
    await this.send(...dueRepairs(state, now));
    await this.keepUp(shop);
    if (now >= this.nextCallsAt && shop.settled) {
      this.nextCallsAt = now + LIVE.callsEverySeconds;
      await this.send(...customerCalls(view.jobs(), now));
    }
    if (now >= this.nextBreakdownAt) {
      this.nextBreakdownAt = now + LIVE.minGapSeconds + (LIVE.maxGapSeconds - LIVE.minGapSeconds) * chance('gap', now);
      await this.send((this.hasBrokenDown ? null : tellingBreakdown(view, now)) ?? nextBreakdown(view, now));
      this.hasBrokenDown = true;
    }
  }

  private async keepUp(shop: ShopReading): Promise<void> {
    const { now, state, view } = shop;
    const ordersSoFar = await (await shop.jobs({}, { first: 1 })).totalCount();
    const jobs = newOrders(view.jobs(), ordersSoFar, state, now);
    await this.send(nextService(state, now), jobs.length > 0 ? { type: 'AddJobs', jobs } : null);
  }

  private shop(): Promise<ShopReading> {
    return this.service.requireShop(SHOP_ID);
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
    const deadline = performance.now() + (this.options.awaitSearches ? SEARCH_PATIENCE_MS : 0);
    while (performance.now() < deadline && !(await this.shop()).settled) await sleep(10);
  }

  /** A visitor may have retired a machine, or another server's demo may have come first. The rest goes on. */
  private async send(...commands: (Command | null)[]): Promise<void> {
    for (const command of commands) {
      try {
        if (command) await this.service.execute(SHOP_ID, command, { actor: ACTOR });
      } catch (error) {
        if (!(error instanceof Refusal) || error.code === 'UNAVAILABLE') throw error;
        this.service.logger.debug({ command: command?.type, reason: error.message }, 'The demo was refused.');
      }
    }
  }
}
