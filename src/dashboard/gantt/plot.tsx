import { useEffect, useEffectEvent, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useShop } from '../shop/live-shop';
import { useSize } from '../ui/use-size';
import { BarTooltip } from './bar-tooltip';
import { neighbour } from './neighbour';
import type { Bar } from './plan';
import { RowLabels } from './row-labels';
import { Geometry, type Scene } from './scene';
import { SceneCanvas } from './scene-canvas';
import { ticksOf } from './ticks';
import { TimeAxis } from './time-axis';
import { usePointer } from './use-pointer';
import type { Viewport } from './viewport';

const ROW_PIXELS = { least: 30, most: 52 };

interface PlotProps {
  readonly scene: Scene;
  readonly viewport: Viewport;
  readonly label: string;
  readonly nowLabel: string;
  readonly onSelect: (bar: Bar | null) => void;
  readonly onDrop?: (bar: Bar) => void;
}

/** The axis, the rows and the bars. Only the rows in sight are drawn, on a canvas that stays put while they scroll. */
export function Plot({ scene, viewport, label, nowLabel, onSelect, onDrop }: PlotProps): ReactNode {
  const { zone } = useShop();
  const helpId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const plot = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  const { width } = useSize(plot);
  const [scrollTop, setScrollTop] = useState(0);
  const [activeKey, setActiveKey] = useState<string | null>(null);

  const { view } = viewport;
  const rowHeight = Math.max(ROW_PIXELS.least, Math.min(ROW_PIXELS.most, Math.floor(height / scene.rows.length)));
  const geometry = useMemo(
    () => new Geometry(view, width, height, rowHeight, scrollTop),
    [view, width, height, rowHeight, scrollTop],
  );
  const ticks = useMemo(() => ticksOf(view, width, zone), [view, width, zone]);
  const active = (activeKey !== null && scene.plan.bars.get(activeKey)) || null;
  const onHover = (bar: Bar | null): void => setActiveKey(bar?.key ?? null);
  const { handlers, dragged } = usePointer({ plot, scene, geometry, viewport, onHover, onSelect, onDrop });

  const reveal = (bar: Bar): void => {
    viewport.reveal(bar);
    const top = geometry.rowTop(scene.rowOf(bar));
    scroller.current?.scrollBy(0, Math.min(0, top) + Math.max(0, top + rowHeight - height));
  };

  // A job that is chosen elsewhere, or found by a search, may be out of sight.
  const soughtJobId = scene.selectedJobId ?? (scene.found?.size === 1 ? [...scene.found][0] : null);
  const revealJob = useEffectEvent((jobId: string) => {
    const route = scene.plan.routes.get(jobId) ?? [];
    const inSight = geometry
      .visible(scene.rows)
      .some(([{ bars }]) => bars.some((bar) => bar.jobId === jobId && geometry.shows(bar)));
    if (!inSight && route.length > 0) reveal(route.find(({ to }) => to > scene.now) ?? route[0]);
  });
  const measured = height > 0;
  useEffect(() => {
    if (soughtJobId !== null && measured) revealJob(soughtJobId);
  }, [soughtJobId, measured, scene.grouping]);

  const commands: Record<string, (() => void) | undefined> = {
    '+': () => viewport.zoom(2 / 3),
    '=': () => viewport.zoom(2 / 3),
    '-': () => viewport.zoom(3 / 2),
    PageUp: () => viewport.pan(-0.5),
    PageDown: () => viewport.pan(0.5),
    n: viewport.goToNow,
    N: viewport.goToNow,
    Enter: () => onSelect(active),
    Escape: scene.selectedJobId === null ? undefined : () => onSelect(null),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const next = neighbour(scene, active, event.key, view.from);
    const command = commands[event.key];
    if (next === undefined && command === undefined) return;
    event.preventDefault();
    command?.();
    if (next) {
      setActiveKey(next.key);
      reveal(next);
    }
  };

  const described = dragged ?? active;
  return (
    <div className={`gantt-plot by-${scene.grouping}`}>
      <TimeAxis ticks={ticks} geometry={geometry} now={scene.now} nowLabel={nowLabel} />
      <div className="gantt-scroller" ref={scroller} onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}>
        <div style={{ height: Math.max(height, scene.rows.length * rowHeight) }}>
          <div className="gantt-window" style={{ height }}>
            <RowLabels scene={scene} geometry={geometry} onSelect={onSelect} />
            <div
              ref={plot}
              className={active ? 'gantt-bars on-bar' : 'gantt-bars'}
              role="application"
              aria-label={label}
              aria-describedby={helpId}
              aria-busy={!scene.complete}
              tabIndex={0}
              onKeyDown={onKeyDown}
              onBlur={() => setActiveKey(null)}
              {...handlers}
            >
              <SceneCanvas scene={scene} geometry={geometry} ticks={ticks} active={active} dragged={dragged} />
              <div aria-live="polite" aria-atomic>
                {described && <BarTooltip bar={described} scene={scene} geometry={geometry} />}
              </div>
            </div>
          </div>
        </div>
      </div>
      <p id={helpId} hidden>
        The arrow keys go from operation to operation, and Enter selects its job. Plus and minus zoom, Page Up and Page
        Down pan, and N goes to now.
      </p>
    </div>
  );
}
