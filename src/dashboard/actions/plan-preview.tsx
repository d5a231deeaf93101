import { useMemo, type ReactNode } from 'react';
import { Gantt } from '../gantt/gantt';
import { toPlan, type Columns, type Metrics } from '../gantt/plan';
import type { Supposed } from '../gantt/supposed';
import { useVersion } from '../gantt/use-version';
import { MetricTiles } from '../schedule/metric-tiles';

interface PlanPreviewProps {
  readonly title: string;
  readonly preview: { readonly metrics: Metrics; readonly columns: Columns };
  readonly againstVersion: number | null;
  readonly supposed?: Supposed;
  /** Shown between the figures and the chart. */
  readonly children?: ReactNode;
}

/** A plan that is not in force, beside the one that is. */
export function PlanPreview({ title, preview, againstVersion, supposed, children }: PlanPreviewProps): ReactNode {
  const inForce = useVersion(againstVersion).data;
  const plan = useMemo(() => toPlan(preview.columns), [preview]);
  return (
    <>
      <MetricTiles metrics={preview.metrics} before={inForce?.metrics ?? null} />
      {children}
      <div className="gantt-frame">
        <Gantt title={title} plan={plan} baseline={inForce?.plan ?? null} supposed={supposed} />
      </div>
    </>
  );
}
