import { useState, type ReactNode } from 'react';
import { setParameters, useParameters } from '../app/address';
import { SearchBox, Segments } from '../ui/fields';
import { ClosedJobs } from './closed-jobs';
import { JobPanel } from './job-panel';
import { OpenJobs } from './open-jobs';
import { ForecastBar, useForecast } from './forecast';

const LISTS = [
  ['open', 'Open'],
  ['done', 'Done'],
  ['cancelled', 'Cancelled'],
] as const;

export function JobsView(): ReactNode {
  const parameters = useParameters();
  const jobId = parameters.get('job');
  const list = LISTS.find(([name]) => name === parameters.get('list'))?.[0] ?? 'open';
  const [search, setSearch] = useState('');
  const forecast = useForecast();

  return (
    <div className="view filling">
      <div className="row wrap">
        <h1 className="heading">Jobs</h1>
        <Segments
          label="Status"
          options={LISTS}
          value={list}
          onChange={(next) => setParameters({ list: next === 'open' ? null : next })}
        />
        {list === 'open' && (
          <>
            <SearchBox label="Find a job" value={search} onChange={setSearch} />
            <ForecastBar adviser={forecast.adviser} />
          </>
        )}
      </div>
      <div className="with-panel">
        <div className="card job-list">
          {list === 'open' ? (
            <OpenJobs search={search} forecast={forecast} />
          ) : (
            <ClosedJobs key={list} status={list === 'done' ? 'DONE' : 'CANCELLED'} />
          )}
        </div>
        {jobId !== null && <JobPanel key={jobId} jobId={jobId} link="schedule" forecast={forecast} />}
      </div>
    </div>
  );
}
