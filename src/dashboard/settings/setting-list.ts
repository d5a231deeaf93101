import { POLICIES } from '../advice/policies';
import { graphql, type Named, type ResultOf } from '../api/graphql';
import type { Options } from '../ui/fields';

export const SETTINGS = graphql(`
  fragment Settings on Settings {
    objective
    objectiveIsAutomatic
    policy
    progress
    clock
    requireApproval
    timeLimitMs
    defaultRepairMinutes
    freezeMinutes
    minGainPercent
    toleranceMinutes
    minStopMinutes
    periodMinutes
    periodWorkMinutes
    periodCount
    moveCostPerMinute
    machineChangeCostMinutes
    stabilityHorizonMinutes
    searchFraction
    beamWidth
    filterWidth
    improve
    branching
    branchingIsAutomatic
    filterRule
    filterRuleIsAutomatic
    rolloutRule
    rolloutRuleIsAutomatic
  }
`);

export type Settings = ResultOf<typeof SETTINGS>;

export type SettingName = keyof Named<'SettingsInput'>;

export interface Setting {
  readonly label: string;
  readonly hint?: string;
  /** With none it is a number. */
  readonly options?: Options<string>;
  readonly advanced?: true;
}

const AUTOMATIC = ['', 'Automatic'] as const;
const YES_OR_NO: Options<string> = [
  ['false', 'No'],
  ['true', 'Yes'],
];
const RULES: Record<Named<'Rule'>, string> = {
  SPT: 'Shortest processing time',
  LPT: 'Longest processing time',
  MWR: 'Most work remaining',
  LWR: 'Least work remaining',
  MTWK: 'Most total work',
  EDD: 'Earliest due date',
  MDD: 'Modified due date',
  MODD: 'Modified operation due date',
  LB: 'Lower bound',
};

/** Every setting of the API, so the compiler names one that is added there and missing here. */
export const SETTING_LIST: Record<SettingName, Setting> = {
  objective: {
    label: 'Make as small as possible',
    options: [
      AUTOMATIC,
      ['MEAN_TARDINESS', 'Mean tardiness'],
      ['MAKESPAN', 'Time to the last finish'],
      ['MEAN_FLOW_TIME', 'Mean flow time'],
    ],
    hint: 'Automatic is tardiness where jobs have due dates.',
  },
  policy: { label: 'After a disruption', options: Object.entries(POLICIES), hint: 'Performance has advice on this.' },
  progress: {
    label: 'Work counts as done',
    options: [
      ['AS_PLANNED', 'As planned, unless reported'],
      ['REPORTED', 'Only when reported'],
    ],
  },
  requireApproval: { label: 'Better plans wait for approval', options: YES_OR_NO },
  freezeMinutes: { label: 'Frozen minutes', hint: 'A search leaves alone what starts this soon.' },
  minGainPercent: { label: 'Least gain, in percent', hint: 'For less, the plan stays as it is.' },
  defaultRepairMinutes: { label: 'Assumed repair, in minutes', hint: 'For a breakdown with no estimate.' },
  toleranceMinutes: { label: 'Tolerance, in minutes', hint: 'A report this close to the plan changes nothing.' },
  timeLimitMs: { label: 'Search time, in milliseconds' },
  minStopMinutes: { label: 'Shortest stop, in minutes', hint: 'A shorter one starts no search.', advanced: true },
  periodMinutes: { label: 'Period, in minutes', hint: 'For searching once a period.', advanced: true },
  periodWorkMinutes: {
    label: 'Period, in minutes of work',
    hint: 'Where no period in minutes is set.',
    advanced: true,
  },
  periodCount: { label: 'Periods in the total work', hint: 'Where neither of the two is set.', advanced: true },
  moveCostPerMinute: { label: 'Cost of a minute’s move', hint: 'In minutes of the objective.', advanced: true },
  machineChangeCostMinutes: {
    label: 'Cost of a change of machine',
    hint: 'In minutes of the objective.',
    advanced: true,
  },
  stabilityHorizonMinutes: { label: 'Those costs apply within minutes', advanced: true },
  searchFraction: { label: 'Share placed by one search', hint: 'Above 0 and up to 1.', advanced: true },
  beamWidth: { label: 'Beam width', advanced: true },
  filterWidth: { label: 'Filter width', advanced: true },
  branching: {
    label: 'Branching',
    options: [AUTOMATIC, ['ACTIVE', 'Active'], ['NONDELAY', 'Nondelay']],
    advanced: true,
  },
  filterRule: { label: 'Filter rule', options: [AUTOMATIC, ...Object.entries(RULES)], advanced: true },
  rolloutRule: { label: 'Rollout rule', options: [AUTOMATIC, ...Object.entries(RULES)], advanced: true },
  improve: { label: 'Local search follows beam search', options: YES_OR_NO, advanced: true },
  clock: {
    label: 'Clock',
    options: [
      ['WALL', 'The server’s time'],
      ['EVENT', 'The latest time reported'],
    ],
    hint: 'There is no way back from the server’s time.',
    advanced: true,
  },
};

/** What the form shows. Empty stands for the default. */
export function textOf(settings: Settings, name: SettingName): string {
  const automatic = (settings as Record<string, unknown>)[`${name}IsAutomatic`] === true;
  return automatic ? '' : String(settings[name] ?? '');
}

export function valueOf(name: SettingName, text: string): string | number | boolean | null {
  const { options } = SETTING_LIST[name];
  if (text === '') return null;
  if (options === undefined) return Number(text);
  return options === YES_OR_NO ? text === 'true' : text;
}
