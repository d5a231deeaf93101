import { MINUTE_MS } from '../../time/durations';
import type { Bar } from '../plan';
import { boxOf, fill, label, outline, polygon, type Box, type Brush } from './brush';

/** A bar narrower than this is a plain stroke of colour. */
const DETAIL_PIXELS = 7;

export function drawBar(brush: Brush, bar: Bar, y: number): void {
  const { scene, geometry, palette } = brush;
  const late = scene.lateMs.has(bar.jobId);
  const color = late ? palette.color('late-bar') : palette.ofJob(bar.jobId);
  const whole = boxOf(brush, bar, y, geometry.barHeight);

  let boxes = [whole];
  if (whole.width < DETAIL_PIXELS) {
    fill(brush, whole, color);
    if (late) fill(brush, { ...whole, height: 3 }, palette.color('bad'));
  } else {
    boxes = drawSpans(brush, bar, y, color);
    for (const box of boxes) drawLabel(brush, bar, box, late);
  }
  if (scene.moves.has(bar.key)) {
    for (const box of boxes) fill(brush, { ...box, y: y + box.height + 1, height: 2.5 }, palette.color('accent'));
  }
  if (scene.pins.has(bar.key)) drawPin(brush, geometry.x(bar.from) + 4, y);
}

/** Gives the boxes of the spans that are in sight. */
function drawSpans(brush: Brush, bar: Bar, y: number, color: string): Box[] {
  const { scene, geometry, palette, context } = brush;
  const height = geometry.barHeight;
  context.fillStyle = palette.color('muted');
  for (let next = 1; next < bar.spans.length; next++) {
    const { x, width } = boxOf(brush, { from: bar.spans[next - 1].to, to: bar.spans[next].from }, y, height);
    for (let dot = x + 1; dot < x + width - 1; dot += 5) context.fillRect(dot, y + height / 2, 2, 1);
  }
  const boxes: Box[] = [];
  let setupLeftMs = bar.setupMinutes * MINUTE_MS;
  for (const span of bar.spans) {
    const setup = { from: span.from, to: Math.min(span.to, span.from + setupLeftMs) };
    setupLeftMs -= setup.to - setup.from;
    if (!geometry.shows(span)) continue;
    const exact = boxOf(brush, span, y, height);
    const box = { ...exact, width: Math.max(1.5, exact.width - 1) };
    fill(brush, box, color, 4);
    if (setup.to > setup.from && geometry.shows(setup)) {
      fill(brush, boxOf(brush, setup, y + height - 6, 6), palette.hatch('text', 'rising'));
    }
    if (bar.jobId === scene.selectedJobId) outline(brush, box, palette.color('text'), 1.5);
    else if (scene.lateMs.has(bar.jobId)) outline(brush, box, palette.color('bad'), 1);
    boxes.push(box);
  }
  return boxes;
}

function drawLabel(brush: Brush, bar: Bar, box: Box, late: boolean): void {
  const { scene, palette, geometry } = brush;
  const middle = box.y + box.height / 2;
  const end = Math.min(geometry.width, box.x + box.width) - 2;
  const x = Math.max(0, box.x) + 4;
  if (end - x < 8) return;
  const texts =
    scene.grouping === 'job'
      ? [scene.machineName(bar.machineId), bar.machineId]
      : jobLabels(bar.jobId, scene.jobs.get(bar.jobId)?.name);
  const write = (from: number): boolean => label(brush, texts, from, end, middle + 0.5, palette.color('text'));
  // Where there is room for the name or the sign, the name wins: the outline says that it is late.
  if (!late || scene.grouping === 'job') write(x);
  else if (write(x + 11) || !write(x)) {
    polygon(brush, palette.color('bad'), [x, middle + 3.5], [x + 4, middle - 4], [x + 8, middle + 3.5]);
  }
}

/** From the longest to the shortest. Order numbers differ at their end, so that is what a short bar keeps. */
function jobLabels(jobId: string, name: string | null | undefined): string[] {
  const number = /\d+$/.exec(jobId)?.[0];
  return [...(name ? [`${jobId}  ${name}`] : []), jobId, ...(number ? [number] : [])];
}

function drawPin({ context, palette }: Brush, x: number, y: number): void {
  context.fillStyle = palette.color('text');
  context.fillRect(x - 0.75, y - 1, 1.5, 9);
  context.beginPath();
  context.arc(x, y - 1, 3.5, 0, 2 * Math.PI);
  context.fill();
}
