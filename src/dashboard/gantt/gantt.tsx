import './gantt.css';
import { ZoomIn, ZoomOut } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useShop } from '../shop/live-shop';
import { SearchBox, Segments, type Bound } from '../ui/fields';
import { count } from '../ui/words';
import type { Bar } from './plan';
import { Plot } from './plot';
import type { Grouping } from './scene';
import { useScene, type SceneOptions } from './use-scene';
import { useViewport } from './viewport';

const GROUPINGS = [
  ['machine', 'By machine'],
  ['job', 'By job'],
] as const;

const LEGEND = {
  machine: ['Late', 'Moved', 'Pinned', 'Setup', 'Paused', 'Down', 'Maintenance', 'Closed'],
  job: ['Late', 'Moved', 'Pinned', 'Setup', 'Paused', 'Due'],
};

interface GanttProps extends Pick<SceneOptions, 'plan' | 'baseline' | 'past' | 'supposed'> {
  /** What the plan is, as "Version 12". */
  readonly title: string;
  /** Given where the address keeps them. Otherwise the chart does. */
  readonly grouping?: Bound<Grouping>;
  readonly selection?: Bound<string | null>;
  readonly onDrop?: (bar: Bar) => void;
  readonly tools?: ReactNode;
  /** Whether a newer plan is on its way. */
  readonly outdated?: boolean;
}

export function Gantt({ title, onDrop, tools, outdated = false, ...props }: GanttProps): ReactNode {
  const { plan, past } = props;
  const shop = useShop();
  const grouping = useOwnUnless(props.grouping, 'machine');
  const selection = useOwnUnless(props.selection, null);
  const [search, setSearch] = useState('');
  const now = Date.parse(past?.now ?? shop.now);
  const viewport = useViewport(plan, now);
  const newest = useScene(
    { ...props, grouping: grouping.value, selectedJobId: selection.value, search },
    now,
    viewport.view,
  );
  // What comes ahead of a new plan waits for it. They then appear together, and thousands of bars are drawn once.
  const [scene, setScene] = useState(newest);
  const waits =
    outdated &&
    newest.plan === scene.plan &&
    newest.selectedJobId === scene.selectedJobId &&
    newest.grouping === scene.grouping;
  if (scene !== newest && !waits) setScene(newest);
  const nowLabel = past ? 'Then' : 'Now';

  return (
    <div className="gantt card">
      <div className="row wrap gantt-tools">
        <Segments label="Rows" options={GROUPINGS} {...grouping} />
        <div
          className="row"
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            selection.onChange([...(scene.found ?? [])].at(0) ?? null);
          }}
        >
          <SearchBox label="Find a job" value={search} onChange={setSearch} />
          <small role="status">{scene.found && `${count(scene.found.size, 'job')} found`}</small>
        </div>
        {tools}
        <div className="row end grow gantt-zoom">
          <button type="button" className="quiet" onClick={viewport.goToNow}>
            {nowLabel}
          </button>
          <button type="button" className="quiet" onClick={() => plan.extent && viewport.fit(plan.extent)}>
            Whole plan
          </button>
          <button type="button" className="quiet icon" aria-label="Zoom out" onClick={() => viewport.zoom(3 / 2, 0.12)}>
            <ZoomOut />
          </button>
          <button type="button" className="quiet icon" aria-label="Zoom in" onClick={() => viewport.zoom(2 / 3, 0.12)}>
            <ZoomIn />
          </button>
        </div>
      </div>
      <Plot
        scene={scene}
        viewport={viewport}
        label={`${title}: ${count(plan.bars.size, 'operation')} of ${count(plan.routes.size, 'job')}`}
        nowLabel={nowLabel}
        onSelect={(bar) => selection.onChange(bar?.jobId ?? null)}
        onDrop={onDrop}
      />
      <div className="gantt-legend">
        <ul aria-label="Legend">
          {LEGEND[grouping.value].map((name) => (
            <li key={name}>
              <span className={`swatch ${name.toLowerCase()}`} /> {name}
            </li>
          ))}
        </ul>
        <span className="gantt-hint">
          {onDrop && selection.value !== null ? 'Drag a lit bar to move it' : 'Drag to pan · Ctrl + wheel to zoom'}
        </span>
        <span className="gantt-keys">Arrows read · Enter selects · + and − zoom · Page Up and Down pan</span>
      </div>
    </div>
  );
}

function useOwnUnless<Value>(given: Bound<Value> | undefined, initial: Value): Bound<Value> {
  const [value, onChange] = useState(initial);
  return given ?? { value, onChange };
}
