import type { ReactNode } from 'react';
import { useShop } from '../shop/live-shop';
import { Field, numberOrNull, textOrNull, useFields } from '../ui/fields';
import { ActionDialog } from './action-dialog';
import { CANCEL_JOB, CHANGE_JOB, HOLD_JOB, RELEASE_JOB } from './commands';
import { useCommand } from './use-command';

interface DueDateDialogProps {
  readonly job: { readonly id: string; readonly dueAt: string | null; readonly weight: number };
}

export function DueDateDialog({ job }: DueDateDialogProps): ReactNode {
  const { zone } = useShop();
  const send = useCommand();
  const initial = { due: zone.timeInput(job.dueAt), weight: String(job.weight) };
  const [{ due, weight }, bind] = useFields(initial);
  // A field that was left alone is not sent: the form shows no seconds, and would cut them off.
  const change = (): { jobId: string; dueAt?: string | null; weight?: number | null } => ({
    jobId: job.id,
    ...(due !== initial.due && { dueAt: due === '' ? null : zone.read(due) }),
    ...(weight !== initial.weight && { weight: numberOrNull(weight) }),
  });
  return (
    <ActionDialog
      title={`Change the due date of ${job.id}`}
      submitLabel="Save"
      onSubmit={() => send(CHANGE_JOB, change())}
      whatIf={() => ({ changeJobs: [change()] })}
    >
      <div className="fields">
        <Field label="Due" type="datetime-local" hint={`In ${zone.name}. Empty is no due date.`} {...bind('due')} />
        <Field label="Weight" type="number" hint="Its lateness counts this many times." {...bind('weight')} />
      </div>
    </ActionDialog>
  );
}

const JOB_ACTIONS = {
  Hold: {
    command: HOLD_JOB,
    list: 'holdJobs',
    effect: 'Its unstarted work leaves the plan until the job is released.',
  },
  Release: { command: RELEASE_JOB, list: 'releaseJobs', effect: 'Its work goes back into the plan.' },
  Cancel: {
    command: CANCEL_JOB,
    list: 'cancelJobs',
    effect: 'Its work ends and leaves the plan. This cannot be undone.',
  },
};

export function JobActionDialog({ jobId, action }: { jobId: string; action: keyof typeof JOB_ACTIONS }): ReactNode {
  const send = useCommand();
  const [{ note }, bind] = useFields({ note: '' });
  const { command, list, effect } = JOB_ACTIONS[action];
  return (
    <ActionDialog
      title={`${action} ${jobId}`}
      submitLabel={`${action} the job`}
      onSubmit={() => send(command, { jobId, note: textOrNull(note) })}
      whatIf={() => ({ [list]: [jobId] })}
    >
      <p>{effect}</p>
      <Field label="Note" {...bind('note')} />
    </ActionDialog>
  );
}
