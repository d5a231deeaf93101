import { type Command, type CommandOf, needsOf, NOTHING_RECALLED, Refusal, type ShopLimits } from '../../shop';
import type { Change, Forecast } from '../../shop/audit';
import type { ShopReading } from '../reading/shop-reading';
import { recall } from '../writing/recall';
import type { tryScenario } from './audit-tasks';
import { type Asker, Lane } from './lanes';

export interface WhatIfQuestion {
  /** In the order in which to try them. None may name a time of its own: each happens at the shop's now. */
  readonly changes: readonly { readonly command: Command; readonly where: string | null }[];
  readonly search: boolean | null;
  /** Null is the shop's own, as far as a what-if may have it. */
  readonly timeLimitMs: number | null;
}

export const MOST_WHAT_IF_CHANGES = 100;
export const LONGEST_WHAT_IF_MS = 5000;

const whatIfs = new Lane('what-if', 60);

export async function whatIf(
  asker: Asker & { readonly limits: ShopLimits },
  shop: ShopReading,
  question: WhatIfQuestion,
): Promise<Forecast> {
  const { state } = shop;
  const { limits, tasks } = asker;
  const timeLimitMs = timeLimitOf(shop, question, Math.min(LONGEST_WHAT_IF_MS, limits.searchTimeMs));
  if (question.changes.length > MOST_WHAT_IF_CHANGES) {
    const message = `A what-if takes at most ${MOST_WHAT_IF_CHANGES} changes, not ${question.changes.length}.`;
    throw Refusal.because('LIMIT_EXCEEDED', message, 'input');
  }
  if ((shopChangeOf(question)?.settings?.clock ?? state.settings.clock) !== state.settings.clock) {
    throw Refusal.because('BAD_USER_INPUT', 'A what-if cannot change the clock.', 'settings.clock');
  }

  const serverTimeMs = shop.now * 1000;
  const answer = await whatIfs.run(asker, async (signal) => {
    const changes: Change[] = [];
    for (const { command, where } of question.changes) {
      const needs = needsOf(state, command, serverTimeMs, null);
      changes.push({
        command,
        where,
        recalled: needs === null ? NOTHING_RECALLED : await recall(shop.past, [], needs),
      });
    }
    const scenario = { state, changes, search: question.search, timeLimitMs, serverTimeMs, limits };
    return tasks.run<typeof tryScenario>(require.resolve('./audit-tasks'), 'tryScenario', scenario, { signal });
  });
  if ('problems' in answer) throw new Refusal(answer.code, answer.problems);
  return answer;
}

function timeLimitOf({ state }: ShopReading, question: WhatIfQuestion, longestMs: number): number {
  const { timeLimitMs } = question;
  if (timeLimitMs === null) {
    return Math.min(longestMs, shopChangeOf(question)?.settings?.timeLimitMs ?? state.settings.timeLimitMs);
  }
  if (timeLimitMs >= 1 && timeLimitMs <= longestMs) return timeLimitMs;
  const message = `A what-if searches for 1 to ${longestMs} ms, not ${timeLimitMs}.`;
  throw Refusal.because(timeLimitMs < 1 ? 'BAD_USER_INPUT' : 'LIMIT_EXCEEDED', message, 'timeLimitMs');
}

function shopChangeOf({ changes }: WhatIfQuestion): CommandOf<'ChangeShop'> | undefined {
  return changes.map(({ command }) => command).find((command) => command.type === 'ChangeShop');
}
