import { Field, Int, ObjectType } from 'type-graphql';
import { machineReportOf, outagesOf, type ShopReading } from '../../service';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { DateTime } from '../common/date-time';
import { isInRange } from '../common/range';

@Allow('viewer')
@ObjectType({ description: 'A time when a machine was down, from a breakdown to its repair.' })
export class Outage {
  @Field(() => DateTime, { description: 'When it broke down.' })
  readonly startsAt!: model.Instant;

  @Field(() => DateTime, { description: 'When it was repaired, or is expected to be.' })
  readonly endsAt!: model.Instant;

  @Field(() => Boolean, { description: 'True while no repair has been reported, so that `endsAt` is an estimate.' })
  readonly ongoing!: boolean;

  @Field(() => Int, { description: 'Of the breakdown that began it.' })
  readonly position!: number;
}

/** The outages that touch a range, whole. */
export async function outagesIn(reading: ShopReading, machineId: string, range: model.Interval): Promise<Outage[]> {
  const recent = reading.view.outages(machineId);
  const forgottenUntil = reading.state.machines.get(machineId)?.forgottenUntil ?? null;
  const outages =
    forgottenUntil === null || range.from > forgottenUntil
      ? recent
      : [...(await endedOutages(reading, machineId)), ...recent.filter(({ open }) => open)];
  return outages
    .filter(({ from, to }) => isInRange(from, to, range))
    .map(({ from, to, open, position }) => ({ startsAt: from, endsAt: to, ongoing: open, position }));
}

/** The working state lets old reports go, so these come from the log. */
async function endedOutages(reading: ShopReading, machineId: string): Promise<model.Outage[]> {
  const reports = new Map<number, model.MachineReport>();
  for await (const event of reading.scan({
    machineId,
    types: ['MachineBrokeDown', 'MachineRepaired', 'ReportRetracted'],
  })) {
    if (event.type === 'ReportRetracted') reports.delete(event.data.report.position);
    if (event.type === 'MachineBrokeDown' || event.type === 'MachineRepaired') {
      reports.set(event.position, machineReportOf(event));
    }
  }
  return outagesOf([...reports.values()]).flatMap(({ from, to, position }) =>
    to === null ? [] : [{ from, to, position, open: false }],
  );
}
