import { isReportCommand, Refusal, type Command, type Receipt, type ShopEvent } from '../../shop';
import { noSuchShop } from '../../store/log/heads';
import type { ShopLog } from '../log/shop-log';
import type { DraftedCommand } from './draft';
import { idempotencyOf } from './receipts';
import type { Write } from './writer';

export interface Sender {
  readonly actor: string;
  readonly idempotencyKey?: string | null;
  /** The input as it was sent, which a second use of the key must match. Default: the command. */
  readonly sent?: unknown;
}

/** What a command came to: new events, or the receipt of an earlier call with its key. */
export type Answer = { readonly decided: DraftedCommand } | { readonly receipt: Receipt };

export function commandWrite(shopId: string, command: Command, sender: Sender): Write<Answer> {
  if (command.type === 'CreateShop' && command.id !== shopId) {
    throw Refusal.because('BAD_USER_INPUT', `The shop "${command.id}" cannot be created as "${shopId}".`, 'id');
  }
  const where = 'idempotencyKey';
  const idempotency = idempotencyOf(sender.idempotencyKey, { type: command.type, sent: sender.sent ?? command, where });
  return {
    shopId,
    keys: [idempotency],
    isReport: isReportCommand(command),
    async draft(draft, receipts) {
      const receipt = receipts.find(idempotency, where);
      if (receipt !== null) return { receipt };
      if (draft.state === null && command.type !== 'CreateShop') throw noSuchShop(shopId, 'shopId');
      const decided = await draft.decide(command, sender.actor, idempotency);
      receipts.add(decided.events);
      return { decided };
    },
  };
}

export async function eventsOfReceipt(log: ShopLog, { from, to }: Receipt): Promise<ShopEvent[]> {
  return log.eventsAt(Array.from({ length: to - from + 1 }, (_, index) => from + index));
}
