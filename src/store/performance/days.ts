import { addCells, type DayCells, type RolledDay, type Scope } from '../../shop/audit';
import type { Tables } from '../database';

/** No machine has an empty id. */
export function machineKeyOf(scope: Scope): string {
  return scope ?? '';
}

/** Adds to the stored days. The lock on the projector's checkpoint keeps others from writing between the two statements. */
export async function projectDays(tables: Tables, shopId: string, added: readonly RolledDay[]): Promise<void> {
  if (added.length === 0) return;
  const machineKeys = added.map(({ scope }) => machineKeyOf(scope));
  const days = added.map(({ day }) => day);
  const stored = await tables.$queryRaw<{ cells: string | null }[]>`
    SELECT (
      SELECT cells FROM performance_days WHERE shop_id = ${shopId} AND machine_id = touched.machine AND day = touched.day
    ) AS cells
    FROM unnest(${machineKeys}::text[], ${days}::integer[]) WITH ORDINALITY AS touched (machine, day, n) ORDER BY n`;

  const texts = added.map(({ cells }, index) =>
    JSON.stringify(addCells(cells, JSON.parse(stored[index].cells ?? '{}') as DayCells)),
  );
  const isEmpty = (_: unknown, index: number): boolean => texts[index] === '{}';
  await tables.$executeRaw`
    INSERT INTO performance_days (shop_id, machine_id, day, cells)
    SELECT ${shopId}, * FROM unnest(${machineKeys}::text[], ${days}::integer[], string_to_array(${texts.join('\n')}, E'\n'))
    ON CONFLICT (shop_id, machine_id, day) DO UPDATE SET cells = excluded.cells`;

  // A job that closes and reopens inside one batch touches no day, so a day that comes to nothing must have no row.
  if (!texts.some(isEmpty)) return;
  await tables.$executeRaw`
    DELETE FROM performance_days
    WHERE shop_id = ${shopId} AND cells = '{}'
      AND machine_id = ANY(${machineKeys.filter(isEmpty)}::text[]) AND day = ANY(${days.filter(isEmpty)}::integer[])`;
}
