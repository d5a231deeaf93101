import { hash } from 'node:crypto';
import { Refusal, type Idempotency, type Receipt, type ShopEvent } from '../../shop';
import { isStorable, type Sql } from '../../store/database';
import { readReceipts } from '../../store/log/read';

/** With the longest id of a shop, a key must fit in an entry of a Postgres index. */
const MAX_KEY_LENGTH = 600;

/** Digests are stored for ever, so what they are taken of must never change. */
export function idempotencyOf(
  key: string | null | undefined,
  { type, sent, where }: { type: string; sent: unknown; where: string },
): Idempotency | null {
  if (key == null) return null;
  if (key.length > MAX_KEY_LENGTH) {
    const message = `The idempotency key has ${key.length} characters. The limit is ${MAX_KEY_LENGTH}.`;
    throw Refusal.because('LIMIT_EXCEEDED', message, where);
  }
  if (key === '') throw Refusal.because('BAD_USER_INPUT', 'The idempotency key is empty.', where);
  if (!isStorable(key)) {
    throw Refusal.because('BAD_USER_INPUT', 'The idempotency key holds a NUL or half a surrogate pair.', where);
  }
  return { key, digest: hash('sha256', `${type} ${canonical(sent)}`, 'base64url').slice(0, 22) };
}

/** JSON in which the order of fields makes no difference. */
function canonical(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof Date) return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value)) return `[${value.map(canonical).join(',')}]`;
  let fields = '';
  for (const name of Object.keys(value).sort()) {
    const field = (value as Record<string, unknown>)[name];
    if (field !== undefined) fields += `${fields && ','}${JSON.stringify(name)}:${canonical(field)}`;
  }
  return `{${fields}}`;
}

/** What a shop has answered to some keys: in its log, and in the events that are about to join it. */
export class Receipts {
  private constructor(private readonly byKey: Map<string, Receipt>) {}

  /** As if every key were new. The log refuses an event whose key it has, so a wrong guess records nothing. */
  static assumeNone(): Receipts {
    return new Receipts(new Map());
  }

  static async read(sql: Sql, shopId: string, wanted: readonly (Idempotency | null)[]): Promise<Receipts> {
    const keys = isStorable(shopId) ? wanted.flatMap((idempotency) => idempotency?.key ?? []) : [];
    const receipts = await readReceipts(sql, shopId, keys);
    return new Receipts(new Map(receipts.map((receipt) => [receipt.key, receipt])));
  }

  get isEmpty(): boolean {
    return this.byKey.size === 0;
  }

  hasAll(wanted: readonly (Idempotency | null)[]): boolean {
    return wanted.every((idempotency) => idempotency === null || this.byKey.has(idempotency.key));
  }

  add(events: readonly ShopEvent[]): void {
    for (const { receipt } of events) if (receipt !== undefined) this.byKey.set(receipt.key, receipt);
  }

  /** Null for a key that is new. Refuses one that came with other input. */
  find(idempotency: Idempotency | null, where: string): Receipt | null {
    const receipt = idempotency && this.byKey.get(idempotency.key);
    if (!receipt) return null;
    if (receipt.digest !== idempotency.digest) throw keyReused(receipt.key, `at position ${receipt.from}`, where);
    return receipt;
  }
}

export function keyReused(key: string, firstUse: string, where: string): Refusal {
  const message = `The idempotency key "${key}" was used for other input, ${firstUse}. Give each request its own key.`;
  return Refusal.because('CONFLICT', message, where);
}
