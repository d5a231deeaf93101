import type * as model from '../../shop';
import { defineEnum } from '../common/define-enum';

export const Clock = defineEnum<model.Clock>('Clock', "Where a shop's now comes from.", {
  WALL: "Now is the server's time.",
  EVENT: 'Now is the latest time reported. For replays, demos and tests.',
});

export const Progress = defineEnum<model.ProgressMode>('Progress', 'How a shop learns that work has been done.', {
  AS_PLANNED: 'Work is taken to follow the schedule unless a report says otherwise.',
  REPORTED: 'Only reports count.',
});

export const Objective = defineEnum<model.Objective>('Objective', 'What a search makes as small as it can.', {
  MAKESPAN: 'The time until the last job ends.',
  MEAN_TARDINESS: 'The weighted mean of how late they end, over the jobs that have a due date.',
  MEAN_FLOW_TIME: "The mean time from a job's release to its end.",
});

export const Policy = defineEnum<model.Policy>('Policy', 'How a shop answers a disruption.', {
  CONTINUOUS: 'A right shift at once, and a search after every disruption.',
  PERIODIC: 'A right shift at once, and a search at the end of the period.',
  NO_RESPONSE: 'A right shift only: every machine keeps its order.',
  DISPATCH: 'No search: a machine that comes free takes from its queue by the rollout rule.',
});

export const Branching = defineEnum<model.Branching>('Branching', 'Which operations compete for a machine.', {
  ACTIVE: 'All that could start before the earliest of them would end, so a machine may wait for urgent work.',
  NONDELAY: 'Only those that can start first, so no machine waits while it has work.',
});

export const Rule = defineEnum<model.Rule>(
  'Rule',
  'A dispatching rule: which of the competing operations goes first.',
  {
    SPT: 'Shortest processing time.',
    LPT: 'Longest processing time.',
    MWR: 'Most work remaining in its job.',
    MTWK: 'Most total work in its job.',
    LWR: 'Least work remaining in its job.',
    EDD: 'Earliest due date.',
    MDD: "Modified due date: the later of the job's due date and its earliest end.",
    MODD: "Earliest operation due date: the job's due date, shared out by the work up to this operation.",
    LB: 'The one that leaves the lowest bound on the makespan.',
  },
);
