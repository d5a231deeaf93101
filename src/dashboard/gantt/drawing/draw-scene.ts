import type { Interval } from '../../time/durations';
import type { Bar, Moves } from '../plan';
import type { Row } from '../scene';
import type { Ticks } from '../ticks';
import { boxOf, fill, label, outline, polygon, type Brush } from './brush';
import { drawBar } from './draw-bar';
import { FONT } from './palette';

const DIMMED = 0.35;

export interface Overlay {
  readonly ticks: Ticks;
  /** The bar under the pointer or the keyboard. */
  readonly active: Bar | null;
  /** Where a dragged bar would land. */
  readonly dragged: Bar | null;
  /** Bars on their way from an earlier place, and the share of that way that is left. */
  readonly gliding: { readonly moves: Moves; readonly left: number } | null;
}

export function drawScene(brush: Brush, overlay: Overlay): void {
  const { context, scene, geometry, palette } = brush;
  const rows = geometry.visible(scene.rows);
  context.clearRect(0, 0, geometry.width, geometry.height);
  context.font = FONT;
  context.textBaseline = 'middle';

  if (scene.grouping === 'machine') for (const [row, index] of rows) drawClosures(brush, row, index);
  drawGrid(brush, overlay.ticks, rows);
  for (const [row, index] of rows) drawBars(brush, row, index, overlay);
  if (scene.grouping === 'job') for (const [row, index] of rows) drawDueDate(brush, row, index);
  else drawRoute(brush);

  const { active, dragged } = overlay;
  if (active) {
    const before = scene.moves.get(active.key);
    if (before) ring(brush, before, 'muted', [4, 3]);
    ring(brush, active, 'accent');
  }
  if (dragged) ring(brush, dragged, 'accent', [5, 3]);
  fill(brush, { x: geometry.x(scene.now) - 0.75, y: 0, width: 1.5, height: geometry.height }, palette.color('accent'));
}

function drawGrid(brush: Brush, { major, minor }: Ticks, rows: [Row, number][]): void {
  const { geometry, palette } = brush;
  const vertical = (at: number, color: string): void =>
    fill(brush, { x: Math.round(geometry.x(at)), y: 0, width: 1, height: geometry.height }, palette.color(color));
  for (const { at } of minor) vertical(at, 'grid');
  for (const { at } of major) vertical(at, 'line-strong');
  for (const [, index] of rows) {
    fill(brush, { x: 0, y: geometry.rowTop(index + 1) - 1, width: geometry.width, height: 1 }, palette.color('line'));
  }
}

function drawClosures(brush: Brush, row: Row, index: number): void {
  const { scene, geometry, palette } = brush;
  const { closed = [], maintenance = [], down = [] } = scene.closures.get(row.id) ?? {};
  const inSight = (intervals: readonly Interval[]): ReturnType<typeof boxOf>[] =>
    intervals
      .filter((interval) => geometry.shows(interval))
      .map((interval) => boxOf(brush, interval, geometry.rowTop(index), geometry.rowHeight));

  for (const box of inSight(closed)) fill(brush, box, palette.color('closed'));
  const stops = [
    [maintenance, 'warn', 'falling', 'Maintenance'],
    [down, 'bad', 'rising', 'Down'],
  ] as const;
  for (const [intervals, tone, slant, text] of stops) {
    for (const box of inSight(intervals)) {
      fill(brush, box, palette.color(`${tone}-soft`));
      fill(brush, box, palette.hatch(tone, slant));
      fill(brush, { ...box, width: 1.5 }, palette.color(tone));
      const x = Math.max(0, box.x) + 5;
      const width = brush.context.measureText(text).width;
      if (x + width + 4 > box.x + box.width) continue;
      fill(brush, { x: x - 2, y: box.y + 2, width: width + 4, height: 14 }, palette.color(`${tone}-soft`), 3);
      label(brush, [text], x, box.x + box.width, box.y + 9.5, palette.color(tone));
    }
  }
}

function drawBars(brush: Brush, row: Row, index: number, { gliding }: Overlay): void {
  const { context, scene, geometry } = brush;
  for (const bar of row.bars) {
    if (!geometry.shows(bar)) continue;
    const lit =
      scene.selectedJobId === null ? (scene.found?.has(bar.jobId) ?? true) : bar.jobId === scene.selectedJobId;
    context.globalAlpha = lit ? 1 : DIMMED;
    const before = gliding?.moves.get(bar.key);
    if (gliding && before) {
      context.save();
      const rowsAway = scene.rowOf(before) - index;
      context.translate(
        (geometry.x(before.from) - geometry.x(bar.from)) * gliding.left,
        rowsAway * geometry.rowHeight * gliding.left,
      );
      drawBar(brush, bar, geometry.barTop(index));
      context.restore();
    } else {
      drawBar(brush, bar, geometry.barTop(index));
    }
  }
  context.globalAlpha = 1;
}

function drawDueDate(brush: Brush, row: Row, index: number): void {
  const { scene, geometry, palette } = brush;
  const dueAt = scene.jobs.get(row.id)?.dueAt;
  if (dueAt == null) return;
  const [x, y] = [geometry.x(dueAt), geometry.rowTop(index) + 5];
  const color = palette.color(scene.lateMs.has(row.id) ? 'bad' : 'text');
  polygon(brush, color, [x, y - 5], [x + 4.5, y], [x, y + 5], [x - 4.5, y]);
  fill(brush, { x: x - 0.5, y, width: 1, height: geometry.rowHeight - 7 }, color);
}

/** Joins the steps of the selected job, from machine to machine. */
function drawRoute({ context, scene, geometry, palette }: Brush): void {
  const route = scene.selectedJobId === null ? [] : (scene.plan.routes.get(scene.selectedJobId) ?? []);
  const middleOf = (bar: Bar): number => geometry.barTop(scene.rowOf(bar)) + geometry.barHeight / 2;
  context.strokeStyle = palette.color('text');
  context.lineWidth = 1.25;
  context.beginPath();
  for (let step = 1; step < route.length; step++) {
    const [earlier, later] = [route[step - 1], route[step]];
    const [x1, y1, x2, y2] = [geometry.x(earlier.to) - 1, middleOf(earlier), geometry.x(later.from), middleOf(later)];
    const bend = Math.max(14, Math.min(60, (x2 - x1) / 2));
    context.moveTo(x1, y1);
    context.bezierCurveTo(x1 + bend, y1, x2 - bend, y2, x2, y2);
  }
  context.stroke();
}

function ring(brush: Brush, bar: Bar, color: string, dash?: number[]): void {
  const { scene, geometry, palette } = brush;
  if (!geometry.shows(bar) || scene.rowOf(bar) < 0) return;
  const box = boxOf(brush, bar, geometry.barTop(scene.rowOf(bar)) - 2, geometry.barHeight + 4);
  outline(brush, { ...box, x: box.x - 2, width: box.width + 3 }, palette.color(color), 2, dash);
}
