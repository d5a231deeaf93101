import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useLiveAnswer, useShop } from '../shop/live-shop';
import { Pager, usePaging } from '../ui/pager';
import { Empty, Pending } from '../ui/states';
import { Table } from '../ui/table';
import { JobRow } from './job-row';
import { JOB_SUMMARY } from './standing';

const CLOSED_JOBS = graphql(
  `
    query ClosedJobs($shopId: ID!, $status: JobStatus!, $before: String) {
      shop(id: $shopId) {
        jobs(status: $status, last: 50, before: $before) {
          nodes {
            ...JobSummary
          }
          pageInfo {
            hasPreviousPage
            startCursor
          }
        }
      }
    }
  `,
  [JOB_SUMMARY],
);

export function ClosedJobs({ status }: { status: 'DONE' | 'CANCELLED' }): ReactNode {
  const paging = usePaging(status);
  const answer = useLiveAnswer(CLOSED_JOBS, { shopId: useShop().id, status, before: paging.before });
  const jobs = answer.data?.shop?.jobs;
  if (jobs === undefined) return <Pending answer={answer} what="the jobs" />;
  if (jobs.nodes.length === 0) {
    return <Empty title={`No job is ${status.toLowerCase()}.`}>The work in hand is under Open.</Empty>;
  }
  return (
    <>
      <Table label="Closed jobs" columns={['Job', 'Standing', 'Due', 'Finished']}>
        {jobs.nodes.toReversed().map((job) => (
          <JobRow key={job.id} job={job} chance={null} />
        ))}
      </Table>
      <Pager paging={paging} pageInfo={jobs.pageInfo} />
    </>
  );
}
