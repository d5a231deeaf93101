import { useState, type ReactNode } from 'react';
import { Gantt } from '../gantt/gantt';
import type { Metrics, Plan } from '../gantt/plan';
import type { Supposed } from '../gantt/supposed';
import { useVersion } from '../gantt/use-version';
import { MetricTiles } from '../schedule/metric-tiles';
import type { Impact } from './impacts';
import { JobImpacts } from './job-impacts';
import './preview.css';

interface PlanPreviewProps {
  readonly title: string;
  readonly plan: Plan;
  readonly metrics: Metrics;
  readonly againstVersion: number | null;
  readonly supposed?: Supposed;
  /** Null until they can be told. The plan in force is null while it loads, and where there is none. */
  readonly impactsOf: (inForce: Plan | null, plan: Plan) => readonly Impact[] | null;
}

/** A plan that is not in force, against the one that is. */
export function PlanPreview({
  title,
  plan,
  metrics,
  againstVersion,
  supposed,
  impactsOf,
}: PlanPreviewProps): ReactNode {
  const inForce = useVersion(againstVersion).data;

  const [jobId, setJobId] = useState<string | null>(null);
  const selection = { value: jobId, onChange: setJobId };
  const impacts = impactsOf(inForce?.plan ?? null, plan);
  return (
    <>
      <MetricTiles metrics={metrics} before={inForce?.metrics ?? null} />
      <div className="preview fills">
        <Gantt title={title} plan={plan} baseline={inForce?.plan ?? null} supposed={supposed} selection={selection} />
        {impacts && <JobImpacts impacts={impacts} {...selection} />}
      </div>
    </>
  );
}
