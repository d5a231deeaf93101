import { ListFilter } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Named } from '../api/graphql';
import { setParameters, useParameters } from '../app/address';
import { machineOptions, useShop } from '../shop/live-shop';
import { isDateInput } from '../time/zone';
import { Field, Select, type Bound, type Options } from '../ui/fields';
import { inWords } from '../ui/words';
import { OUTCOMES } from './outcome';

const METHODS: Named<'Method'>[] = ['RIGHT_SHIFT', 'LOCAL_SEARCH', 'BEAM_SEARCH', 'DISPATCH', 'MANUAL'];

const TRIGGERS: Record<string, { text: string; types: string[] }> = {
  breakdown: { text: 'A breakdown', types: ['MachineBrokeDown', 'RepairOverdue', 'BreakdownConfirmed'] },
  repair: { text: 'A repair', types: ['MachineRepaired'] },
  jobs: { text: 'New or changed jobs', types: ['JobsAdded', 'JobChanged', 'JobCancelled', 'JobHeld', 'JobReleased'] },
  progress: {
    text: 'Progress on the floor',
    types: ['OperationStarted', 'OperationFinished', 'OperationProgressed', 'StartOverdue', 'FinishOverdue'],
  },
  planner: { text: 'A pin or a move', types: ['OperationPinned', 'OperationMoved', 'OperationUnpinned'] },
  request: { text: 'A request to search', types: ['SearchRequested'] },
};

const NAMES = ['machine', 'job', 'trigger', 'outcome', 'method', 'from', 'to'];

interface Filter {
  readonly machineId: string | null;
  readonly jobId: string | null;
  readonly triggerTypes: string[] | null;
  readonly outcomes: Named<'Outcome'>[] | null;
  readonly methods: Named<'Method'>[] | null;
  readonly from: string | null;
  readonly to: string | null;
}

/** The filter that the address holds. */
export function useFilter(): Filter {
  const { zone } = useShop();
  const parameters = useParameters();
  const [machineId, jobId, trigger, outcome, method, from, to] = NAMES.map((name) => parameters.get(name));
  return {
    machineId,
    jobId,
    triggerTypes: TRIGGERS[trigger ?? '']?.types ?? null,
    outcomes: outcome === null ? null : [outcome as Named<'Outcome'>],
    methods: method === null ? null : [method as Named<'Method'>],
    from: isDateInput(from) ? zone.read(from) : null,
    to: isDateInput(to) ? zone.readEndOfDay(to) : null,
  };
}

/** Events can be filtered by machine and job only. */
export function Filters({ ofDecisions }: { ofDecisions: boolean }): ReactNode {
  const { machines } = useShop();
  const parameters = useParameters();
  const chosen = NAMES.filter((name) => parameters.has(name));
  const [open, setOpen] = useState(false);
  const bind = (name: string): Bound => ({
    value: parameters.get(name) ?? '',
    onChange: (value) => setParameters({ [name]: value }),
  });
  const any = (options: Options<string>): Options<string> => [['', 'Any'], ...options];
  const texts = (entries: Record<string, { text: string }>): Options<string> =>
    any(Object.entries(entries).map(([value, { text }]) => [value, text]));

  return (
    <>
      <button className="filters-toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
        <ListFilter /> Filters{chosen.length > 0 && ` (${chosen.length})`}
      </button>
      <div className="row wrap bottom filters" role="search" aria-label="Filters">
        <Select label="Machine" options={any(machineOptions(machines))} {...bind('machine')} />
        <Field label="Job id" size={10} {...bind('job')} />
        {ofDecisions && (
          <>
            <Select label="Trigger" options={texts(TRIGGERS)} {...bind('trigger')} />
            <Select label="Outcome" options={texts(OUTCOMES)} {...bind('outcome')} />
            <Select
              label="Method"
              options={any(METHODS.map((method) => [method, inWords(method)]))}
              {...bind('method')}
            />
            <Field label="From" type="date" {...bind('from')} />
            <Field label="To" type="date" {...bind('to')} />
          </>
        )}
        {chosen.length > 0 && (
          <button
            className="quiet"
            onClick={() => setParameters(Object.fromEntries(NAMES.map((name) => [name, null])))}
          >
            Clear filters
          </button>
        )}{' '}
      </div>
    </>
  );
}
