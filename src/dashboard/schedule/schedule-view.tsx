import './schedule.css';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { PlaceOperationDialog } from '../actions/place-operation-dialog';
import { setParameters, shopAddress, useParameters } from '../app/address';
import { Gantt } from '../gantt/gantt';
import { useVersion, type Version } from '../gantt/use-version';
import { JobPanel } from '../jobs/job-panel';
import { useShop } from '../shop/live-shop';
import { useShowDialog } from '../ui/dialog';
import { Empty, Pending } from '../ui/states';
import { ActionBar } from './action-bar';
import { MetricTiles } from './metric-tiles';
import { ReasonNote } from './reason-note';
import { useBaseline } from './use-baseline';

export function ScheduleView(): ReactNode {
  const { id, schedule, may, epoch } = useShop();
  const answer = useVersion(schedule?.version ?? null);
  return (
    <div className="view filling schedule">
      <div className="row spread wrap">
        <h1>Schedule</h1>
        <ActionBar />
      </div>

      {schedule === null ? (
        <Empty title="There is nothing to plan yet.">
          {may('PLANNER') ? (
            <Link href={shopAddress(id, 'import')}>Import your orders from a spreadsheet</Link>
          ) : (
            'The schedule appears here as soon as a planner adds jobs.'
          )}
        </Empty>
      ) : answer.data === undefined ? (
        <Pending answer={answer} what="the schedule" />
      ) : (
        <LiveSchedule key={epoch} shown={answer.data} outdated={answer.outdated && answer.error === undefined} />
      )}
    </div>
  );
}

function LiveSchedule({ shown, outdated }: { shown: Version; outdated: boolean }): ReactNode {
  const { id, may } = useShop();
  const show = useShowDialog();
  const parameters = useParameters();
  const jobId = parameters.get('job');
  const [baseline, clearBaseline] = useBaseline(shown);
  return (
    <>
      <MetricTiles
        metrics={shown.metrics}
        before={(baseline ?? shown.decision.previousSchedule)?.metrics ?? null}
        lateJobsAddress={shopAddress(id, 'jobs')}
      />
      <ReasonNote shown={shown} baseline={baseline} onClear={clearBaseline} />
      <div className="with-panel">
        <Gantt
          title={`Version ${shown.version}`}
          plan={shown.plan}
          outdated={outdated}
          baseline={baseline?.plan ?? null}
          grouping={{
            value: parameters.get('by') === 'job' ? 'job' : 'machine',
            onChange: (by) => setParameters({ by: by === 'job' ? by : null }),
          }}
          selection={{ value: jobId, onChange: (job) => setParameters({ job }) }}
          onDrop={may('PLANNER') ? (bar) => show(<PlaceOperationDialog place={bar} kind="MOVE" />) : undefined}
        />
        {jobId !== null && <JobPanel key={jobId} jobId={jobId} link="jobs" />}
      </div>
    </>
  );
}
