import './jobs.css';
import { X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import { DueDateDialog, JobActionDialog } from '../actions/job-dialogs';
import { graphql, type ResultOf } from '../api/graphql';
import { setParameters, shopAddress } from '../app/address';
import { useLiveAnswer, useShop } from '../shop/live-shop';
import { useShowDialog } from '../ui/dialog';
import { Empty, Pending } from '../ui/states';
import type { Forecast } from './forecast';
import { JobHistory } from './job-history';
import { JobRoute, STEP } from './job-route';
import { JOB_SUMMARY, StandingBadge } from './standing';
import { usePanelFocus } from './use-panel-focus';
import { WhyLate } from './why-late';

const JOB = graphql(
  `
    query Job($shopId: ID!, $jobId: ID!) {
      shop(id: $shopId) {
        job(id: $jobId) {
          ...JobSummary
          quantity
          weight
          family
          after
          assumed
          operations {
            ...Step
          }
        }
      }
    }
  `,
  [JOB_SUMMARY, STEP],
);

interface JobPanelProps {
  readonly jobId: string;
  /** The other view that shows this job. */
  readonly link: 'jobs' | 'schedule';
  readonly forecast?: Forecast;
}

export function JobPanel({ jobId, link, forecast }: JobPanelProps): ReactNode {
  const { id: shopId, may } = useShop();
  const show = useShowDialog();
  const answer = useLiveAnswer(JOB, { shopId, jobId });
  const job = answer.data?.shop?.job;
  const isOpen = job?.status === 'WAITING' || job?.status === 'IN_PROGRESS';
  const [panel, giveFocusBack] = usePanelFocus();
  const close = (): void => {
    giveFocusBack();
    setParameters({ job: null });
  };

  return (
    <aside
      className="card panel"
      aria-label={`Job ${jobId}`}
      ref={panel}
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <div className="row panel-head">
        <div className="grow">
          <h2>{jobId}</h2>
          <p className="muted">{job?.name}</p>
        </div>
        {job && <StandingBadge job={job} chance={forecast?.chanceOf(job) ?? null} />}
        <button className="quiet icon" aria-label="Close the job" onClick={close}>
          <X />
        </button>
      </div>
      {job === undefined && <Pending answer={answer} what="the job" />}
      {job === null && <Empty title="There is no such job.">Check its id, or pick another.</Empty>}
      {job && (
        <div className="panel-body" tabIndex={0} role="group" aria-label="Details">
          <section className="stack tight">
            <JobFacts job={job} chance={isOpen ? (forecast?.describeChance(job) ?? null) : null} />
            {isOpen && may('PLANNER') && (
              <div className="row wrap">
                <button className="small" onClick={() => show(<DueDateDialog job={job} />)}>
                  Change due date
                </button>
                {([job.held ? 'Release' : 'Hold', 'Cancel'] as const).map((action, index) => (
                  <button
                    key={index}
                    className="small"
                    onClick={() => show(<JobActionDialog jobId={jobId} action={action} />)}
                  >
                    {action} job
                  </button>
                ))}
              </div>
            )}
            {isOpen && (
              <Link href={shopAddress(shopId, link, { job: jobId })}>
                {link === 'schedule' ? 'Show on the schedule' : 'Show among the jobs'}
              </Link>
            )}
          </section>
          {link === 'schedule' && <WhyLate jobId={jobId} />}
          <JobRoute jobId={jobId} steps={job.operations} isOpen={isOpen} />
          {link === 'jobs' && <WhyLate jobId={jobId} />}
          <JobHistory jobId={jobId} />
        </div>
      )}
    </aside>
  );
}

type Job = NonNullable<NonNullable<ResultOf<typeof JOB>['shop']>['job']>;

function JobFacts({ job, chance }: { job: Job; chance: string | null }): ReactNode {
  const { zone } = useShop();
  const facts = {
    Due: zone.deadline(job.dueAt),
    [job.status === 'DONE' ? 'Finished' : 'Finishes']:
      zone.dayAndTime(job.endsAt) + (job.assumed ? ', by the plan' : ''),
    'Chance on time': chance,
    'Waits for': job.after.join(', '),
    Quantity: String(job.quantity),
    Family: job.family,
    Weight: job.weight === 1 ? null : String(job.weight),
  };
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([term, value]) =>
          value && (
            <Fragment key={term}>
              <dt>{term}</dt>
              <dd>{value}</dd>
            </Fragment>
          ),
      )}
    </dl>
  );
}
