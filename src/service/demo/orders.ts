import {
  DAY,
  HOUR,
  openIntervals,
  toDate,
  type Instant,
  type JobInput,
  type JobView,
  type ShopState,
} from '../../shop';
import { chance, pick } from './chance';
import { PRODUCTS, UNATTENDED_PRODUCTS, type Product } from './products';

const FIRST_NUMBER = 1001;
const OPEN_ORDERS = 40;
const ASSEMBLY_HOURS = 16;

/** Kept waiting at all times, so that some machine has work at any hour of the week. */
const UNATTENDED_RESERVE = 4;

/** The orders that fill the shop up again. `ordersSoFar` counts the closed ones too, as ids are never reused. */
export function newOrders(open: readonly JobView[], ordersSoFar: number, state: ShopState, now: Instant): JobInput[] {
  const orders: JobInput[] = [];
  const dueIn = (hours: number): Date => toDate(afterWorkingHours(state, now, hours));
  const order = (products: readonly Product[]): void => {
    const number = FIRST_NUMBER + ordersSoFar + orders.length;
    orders.push(...ordersFor(pick(products, 'product', number), number, dueIn));
  };

  const reserve = open.filter(
    ({ status, definition }) =>
      status === 'WAITING' && UNATTENDED_PRODUCTS.some(({ name }) => name === definition.name),
  );
  while (reserve.length + orders.length < UNATTENDED_RESERVE) order(UNATTENDED_PRODUCTS);
  while (open.length + orders.length < OPEN_ORDERS) order(PRODUCTS);
  return orders;
}

function ordersFor(product: Product, number: number, dueIn: (workingHours: number) => Date): JobInput[] {
  const isRush = chance('rush', number) < 0.1;
  const leadHours = (isRush ? 14 : 20 + 34 * chance('lead time', number)) + (product.parts ? ASSEMBLY_HOURS : 0);
  const quantity = pick(product.lotSizes, 'lot', number);
  const orderOf = ({ name, family, operations }: Product, index: number, hours: number): JobInput => ({
    id: `WO-${number + index}`,
    name,
    family,
    quantity,
    weight: isRush ? 3 : 1,
    dueAt: dueIn(hours),
    operations: operations.map((operation, step) => ({ ...operation, id: String(10 * (step + 1)) })),
  });

  const parts = (product.parts ?? []).map((part, index) => orderOf(part, index, leadHours - ASSEMBLY_HOURS));
  return [...parts, { ...orderOf(product, parts.length, leadHours), after: parts.map(({ id }) => id) }];
}

/** On the hour. The saw follows the shop's shifts, so no order falls due at night or on a Sunday. */
function afterWorkingHours(state: ShopState, now: Instant, hours: number): Instant {
  let left = hours * HOUR;
  for (const { from, to } of openIntervals(state, 'saw', { from: now, to: now + 14 * DAY })) {
    if (left <= to - from) return Math.ceil((from + left) / HOUR) * HOUR;
    left -= to - from;
  }
  return now + 14 * DAY;
}
