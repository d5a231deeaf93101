import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShop } from '../shop/live-shop';
import { duration, MINUTE_MS, shift } from '../time/durations';
import { count } from '../ui/words';
import type { Bar } from './plan';
import type { Geometry, Scene } from './scene';
import { lengthOf } from './viewport';

const WIDTH = 280;

export function BarTooltip({ bar, scene, geometry }: { bar: Bar; scene: Scene; geometry: Geometry }): ReactNode {
  const top = geometry.rowTop(scene.rowOf(bar));
  const left = Math.max(4, Math.min(geometry.width - WIDTH - 4, geometry.x(bar.from)));
  const place =
    top > geometry.height / 2 ? { bottom: geometry.height - top + 2 } : { top: top + geometry.rowHeight + 2 };
  return (
    <div className="gantt-tooltip" role="tooltip" style={{ left, width: WIDTH, ...place }}>
      <BarFacts bar={bar} scene={scene} />
    </div>
  );
}

function BarFacts({ bar, scene }: { bar: Bar; scene: Scene }): ReactNode {
  const { zone, machineName } = useShop();
  const { name, dueAt } = scene.jobs.get(bar.jobId) ?? {};
  const route = scene.plan.routes.get(bar.jobId) ?? [];
  const step = route.findIndex(({ key }) => key === bar.key) + 1;
  const busyMinutes = bar.spans.reduce((sum, span) => sum + lengthOf(span), 0) / MINUTE_MS;
  const lateMs = scene.lateMs.get(bar.jobId);
  const pin = scene.pins.get(bar.key);
  const before = scene.moves.get(bar.key);

  const moved = (old: Bar): string => {
    if (old.machineId !== bar.machineId) return `Moved from ${machineName(old.machineId)}`;
    if (old.from !== bar.from) return `Starts ${shift((bar.from - old.from) / MINUTE_MS)}`;
    return `Ends ${shift((bar.to - old.to) / MINUTE_MS)}`;
  };
  return (
    <>
      <p>
        <strong>{bar.jobId}</strong> {name}
      </p>
      <p>
        Step {step} of {route.length} on {machineName(bar.machineId)}
      </p>
      <p>{zone.range(bar.from, bar.to)}</p>
      <p className="muted">
        {duration(busyMinutes)}
        {bar.setupMinutes > 0 && `, with ${duration(bar.setupMinutes)} of setup`}
        {bar.spans.length > 1 && `, ${count(bar.spans.length - 1, 'pause')}`}
      </p>
      {dueAt != null && <p className="muted">Due {zone.deadline(dueAt)}</p>}
      {lateMs !== undefined && (
        <p className="row toned bad">
          <TriangleAlert /> {duration(lateMs / MINUTE_MS)} late
        </p>
      )}
      {pin && <p>{pin === 'PIN' ? 'Pinned to this start' : 'Moved by a planner: starts no earlier'}</p>}
      {before !== undefined && <p className="toned info">{before === null ? 'New in this plan' : moved(before)}</p>}
    </>
  );
}
