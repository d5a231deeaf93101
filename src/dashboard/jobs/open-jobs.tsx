import { useState, type ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useLiveAnswer, useShop } from '../shop/live-shop';
import { duration } from '../time/durations';
import { Meter } from '../ui/badge';
import { Empty, Pending } from '../ui/states';
import { Table } from '../ui/table';
import { byName, count, matches, percent } from '../ui/words';
import { useFreshForecast, type Forecast } from './forecast';
import { JobRow } from './job-row';
import { JOB_SUMMARY, SAFE_CHANCE, spareMinutes, standingOf, STANDINGS } from './standing';
import { MainCause } from './why-late';

const PAGE = 100;

/** Each cause is a question to the server, asked again for each version. The panel has it for any job. */
const MOST_CAUSES = 25;

const OPEN_JOBS = graphql(
  `
    query OpenJobs($shopId: ID!) {
      shop(id: $shopId) {
        openJobs {
          ...JobSummary
        }
      }
    }
  `,
  [JOB_SUMMARY],
);

export function OpenJobs({ search, forecast }: { search: string; forecast: Forecast }): ReactNode {
  const answer = useLiveAnswer(OPEN_JOBS, { shopId: useShop().id });
  const [shown, setShown] = useState(PAGE);
  const jobs = answer.data?.shop?.openJobs;
  useFreshForecast(forecast, jobs);
  if (jobs === undefined) return <Pending answer={answer} what="the jobs" />;
  if (jobs.length === 0) return <Empty title="No job is open.">Import orders, or add a job on the schedule.</Empty>;

  const rows = jobs
    .filter(({ id, name }) => matches(search, id, name))
    .map((job) => {
      const chance = forecast.chanceOf(job);
      return { job, chance, spare: spareMinutes(job), rank: STANDINGS.indexOf(standingOf(job, chance)) };
    })
    .sort((a, b) => a.rank - b.rank || (a.spare ?? 0) - (b.spare ?? 0) || byName(a.job.id, b.job.id));
  if (rows.length === 0)
    return <Empty title="No open job matches.">Try part of its id or name, or look under Done.</Empty>;

  return (
    <>
      <Table
        label="Open jobs"
        columns={['Job', 'Standing', 'Due', 'Planned finish', 'Chance on time', 'To spare, or longest hold-up']}
      >
        {rows.slice(0, shown).map(({ job, chance, spare }, index) => (
          <JobRow key={job.id} job={job} chance={chance}>
            <td>
              {chance !== null && <Meter share={chance} tone={chance < SAFE_CHANCE ? 'warn' : 'good'} />}{' '}
              {percent(chance)}
            </td>
            <td className="cause">
              {spare !== null && spare >= 0 && `${duration(spare)} to spare`}
              {job.tardinessMinutes > 0 && (index < MOST_CAUSES ? <MainCause jobId={job.id} /> : 'Open it to see why')}
            </td>
          </JobRow>
        ))}
      </Table>
      {rows.length > shown && (
        <div className="row pager">
          <button onClick={() => setShown(shown + PAGE)}>Show more</button>
          <small>{count(rows.length - shown, 'more job')}</small>
        </div>
      )}
    </>
  );
}
