import './jobs.css';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { DueDateDialog, JobActionDialog } from '../actions/job-dialogs';
import { graphql } from '../api/graphql';
import { setParameters, shopAddress } from '../app/address';
import { useLiveAnswer, useShop } from '../shop/live-shop';
import { useShowDialog } from '../ui/dialog';
import { Empty, Pending } from '../ui/states';
import { JobHistory } from './job-history';
import { JobRoute, STEP } from './job-route';
import { JOB_SUMMARY, StandingBadge, type JobSummary } from './standing';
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
  /** Of being on time, where the view has a forecast. */
  readonly chanceOf?: (job: JobSummary) => number | null;
}

export function JobPanel({ jobId, link, chanceOf }: JobPanelProps): ReactNode {
  const { id: shopId, zone, may } = useShop();
  const show = useShowDialog();
  const answer = useLiveAnswer(JOB, { shopId, jobId });
  const job = answer.data?.shop?.job;
  const isOpen = job?.status === 'WAITING' || job?.status === 'IN_PROGRESS';

  return (
    <aside className="card panel" aria-label={`Job ${jobId}`}>
      <div className="row panel-head">
        <div className="grow">
          <h2>{jobId}</h2>
          <p className="muted">{job?.name}</p>
        </div>
        {job && <StandingBadge job={job} chance={chanceOf?.(job) ?? null} />}
        <button className="quiet icon" aria-label="Close the job" onClick={() => setParameters({ job: null })}>
          <X />
        </button>
      </div>
      {job === undefined && <Pending answer={answer} what="the job" />}
      {job === null && <Empty title="There is no such job.">Check its id, or pick another.</Empty>}
      {job && (
        <div className="panel-body" tabIndex={0} role="group" aria-label="Details">
          <section className="stack tight">
            <dl className="facts">
              <dt>Due</dt>
              <dd>{zone.deadline(job.dueAt)}</dd>
              <dt>{job.status === 'DONE' ? 'Finished' : 'Finishes'}</dt>
              <dd>
                {zone.dayAndTime(job.endsAt)} {job.assumed && <small>(assumed from the plan)</small>}
              </dd>
              <dt>Quantity</dt>
              <dd>
                {job.quantity}
                {job.family !== null && `, ${job.family}`}
                {job.weight !== 1 && `, weight ${job.weight}`}
              </dd>
            </dl>
            {isOpen && may('PLANNER') && (
              <div className="row wrap">
                <button className="small" onClick={() => show(<DueDateDialog job={job} />)}>
                  Change due date
                </button>
                {([job.held ? 'Release' : 'Hold', 'Cancel'] as const).map((action) => (
                  <button
                    key={action}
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
