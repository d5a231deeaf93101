// The shape of a shop as JSON: that of CreateShopInput. shop.schema.json is generated from it.
import { z } from 'zod';
import {
  BRANCHINGS,
  CLOCKS,
  OBJECTIVES,
  POLICIES,
  PROGRESS_MODES,
  RULES,
  WEEKDAYS,
  type SettingsInput,
} from '../../shop';

const id = z.union([z.string(), z.int()], { error: 'Invalid input: expected an id, as a string' }).transform(String);
const text = z.string().nullish();
const amount = z.number().nonnegative();
const optionalAmount = amount.nullish();
const count = z.int().positive().nullish();
const instant = z.iso
  .datetime({ offset: true, error: 'Invalid input: expected an instant with its offset, as 2027-03-01T16:00:00+01:00' })
  .transform((written) => new Date(written));

const calendar = z
  .strictObject({
    shifts: z.array(
      z
        .strictObject({ days: z.array(z.enum(WEEKDAYS)), from: z.string(), to: z.string() })
        .describe('Local times, as 22:00. A shift whose end is not after its start ends on the next day.'),
    ),
    holidays: z.array(z.iso.date()).nullish().describe('Shifts that start on these local dates are not worked.'),
  })
  .meta({ id: 'Calendar' });

const machine = z
  .strictObject({
    id,
    name: text,
    workCenters: z.array(z.string()).nullish().describe('The named groups of machines that it belongs to.'),
    calendar: calendar.nullish().describe("Default: the shop's."),
    changeovers: z
      .array(z.strictObject({ fromFamily: text, toFamily: text, minutes: amount }))
      .nullish()
      .describe('Added to the setup when the family changes. A null family matches any; the closest match wins.'),
  })
  .meta({ id: 'Machine' });

const times = { minutes: optionalAmount, minutesPerUnit: optionalAmount, setupMinutes: optionalAmount };

const operation = z
  .strictObject({
    id: id.nullish().describe('Unique in its job. Default: "1", "2", ...'),
    name: text,
    machineId: id.nullish(),
    workCenter: text,
    alternatives: z
      .array(z.strictObject({ machineId: id, ...times }))
      .nullish()
      .describe("A time left out is the operation's own."),
    ...times,
    waitMinutes: optionalAmount.describe('Elapsed time before the next step can start.'),
    pausable: z.boolean().nullish().describe('Whether it may pause while the machine is closed. Default true.'),
  })
  .meta({
    id: 'Operation',
    description:
      'It takes setupMinutes + minutes + quantity x minutesPerUnit. Give machineId, workCenter or alternatives.',
  });

const job = z
  .strictObject({
    id,
    name: text,
    releaseAt: instant.nullish(),
    dueAt: instant.nullish(),
    weight: optionalAmount.describe('Default 1.'),
    quantity: optionalAmount.describe('Default 1.'),
    family: text,
    after: z.array(id).nullish().describe('Jobs that must finish before this one starts.'),
    operations: z.array(operation).describe('In routing order.'),
  })
  .meta({ id: 'Job' });

const settings = z
  .strictObject({
    clock: z.enum(CLOCKS).nullish(),
    progress: z.enum(PROGRESS_MODES).nullish(),
    objective: z.enum(OBJECTIVES).nullish(),
    policy: z.enum(POLICIES).nullish(),
    timeLimitMs: z.int().nonnegative().nullish(),
    improve: z.boolean().nullish(),
    beamWidth: count,
    filterWidth: count,
    branching: z.enum(BRANCHINGS).nullish(),
    filterRule: z.enum(RULES).nullish(),
    rolloutRule: z.enum(RULES).nullish(),
    defaultRepairMinutes: optionalAmount,
    freezeMinutes: optionalAmount,
    minGainPercent: optionalAmount,
    toleranceMinutes: optionalAmount,
    minStopMinutes: optionalAmount,
    requireApproval: z.boolean().nullish(),
    periodMinutes: optionalAmount,
    periodWorkMinutes: optionalAmount,
    periodCount: optionalAmount,
    searchFraction: optionalAmount,
    stabilityHorizonMinutes: optionalAmount,
    moveCostPerMinute: optionalAmount,
    machineChangeCostMinutes: optionalAmount,
  } satisfies { [Name in keyof SettingsInput]-?: z.ZodType<SettingsInput[Name]> })
  .meta({ id: 'Settings' });

const period = { id: id.nullish(), from: instant, to: instant, note: text };

/** @public Loaded on first use, through libraries.ts. */
export const shopSchema = z
  .strictObject({
    $schema: z.string().optional(),
    id: id.nullish(),
    name: text,
    timeZone: text.describe('IANA name. Default UTC.'),
    startsAt: instant.nullish().describe('Default: now.'),
    settings: settings.nullish(),
    calendar: calendar.nullish().describe('Of every machine that has none of its own. Default: always open.'),
    machines: z.array(machine).nullish(),
    jobs: z.array(job).nullish(),
    maintenance: z.array(z.strictObject({ ...period, machineId: id })).nullish(),
    overtime: z
      .array(z.strictObject({ ...period, machineIds: z.array(id).nullish().describe('Default: every machine.') }))
      .nullish(),
    dueDateFactor: optionalAmount.describe(
      'A job without a due date gets release + floor(factor x its work in minutes).',
    ),
    idempotencyKey: text.describe('Allowed so that the input of a mutation is a valid file. It is not used.'),
  })
  .meta({ title: 'Beamshop shop', description: 'The machines, calendars and jobs of a shop. Durations are minutes.' });

/** @public To suggest one for a name that is nearly right. */
export const FIELD_NAMES = [shopSchema, calendar, machine, job, operation, settings].flatMap(({ shape }) =>
  Object.keys(shape),
);

/** The text of shop.schema.json. */
export function printShopSchema(): string {
  return `${JSON.stringify(z.toJSONSchema(shopSchema, { io: 'input', target: 'draft-7' }), null, 2)}\n`;
}
