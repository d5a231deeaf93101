import { HOUR, toDate, type Instant, type JobInput, type JobView } from '../../shop';
import { chance, pick } from './chance';
import { PRODUCTS, UNATTENDED_PRODUCTS, type Product } from './products';

const FIRST_NUMBER = 1001;
const OPEN_ORDERS = 40;

/** Kept waiting at all times, so that some machine has work at any hour of the week. */
const UNATTENDED_RESERVE = 4;

/** The orders that fill the shop up again. `ordersSoFar` counts the closed ones too, as ids are never reused. */
export function newOrders(open: readonly JobView[], ordersSoFar: number, now: Instant): JobInput[] {
  const orders: JobInput[] = [];
  const order = (products: readonly Product[]): void => {
    const number = FIRST_NUMBER + ordersSoFar + orders.length;
    orders.push(...ordersFor(pick(products, 'product', number), number, now));
  };

  const reserve = open.filter(
    ({ status, definition }) =>
      status === 'WAITING' && UNATTENDED_PRODUCTS.some(({ name }) => name === definition.name),
  );
  while (reserve.length + orders.length < UNATTENDED_RESERVE) order(UNATTENDED_PRODUCTS);
  while (open.length + orders.length < OPEN_ORDERS) order(PRODUCTS);
  return orders;
}

function ordersFor(product: Product, number: number, now: Instant): JobInput[] {
  const isRush = chance('rush', number) < 0.1;
  const leadHours = (isRush ? 20 : 28 + 52 * chance('lead time', number)) + (product.parts ? 24 : 0);
  const quantity = pick(product.lotSizes, 'lot', number);
  const orderOf = ({ name, family, operations }: Product, index: number, hours: number): JobInput => ({
    id: `WO-${number + index}`,
    name,
    family,
    quantity,
    weight: isRush ? 3 : 1,
    dueAt: toDate(afterWeekdayHours(now, hours)),
    operations: operations.map((operation, step) => ({ ...operation, id: String(10 * (step + 1)) })),
  });

  const parts = (product.parts ?? []).map((part, index) => orderOf(part, index, leadHours - 24));
  return [...parts, { ...orderOf(product, parts.length, leadHours), after: parts.map(({ id }) => id) }];
}

/** Lead times leave out the weekend, or the shop would open each Monday with half its orders late. */
function afterWeekdayHours(now: Instant, hours: number): Instant {
  let at = Math.ceil(now / HOUR) * HOUR;
  for (let left = hours; left > 0; at += HOUR) if (toDate(at).getDay() % 6 !== 0) left--;
  return at;
}
