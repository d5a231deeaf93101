import type { Interval } from '../../time/durations';
import type { Geometry, Scene } from '../scene';
import type { Palette } from './palette';

/** All that one frame is drawn with. */
export interface Brush {
  readonly context: CanvasRenderingContext2D;
  readonly scene: Scene;
  readonly geometry: Geometry;
  readonly palette: Palette;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Cut a little outside the canvas: far zoomed in, a bar is millions of pixels long. */
export function boxOf({ geometry }: Brush, { from, to }: Interval, y: number, height: number): Box {
  const x = Math.max(-20, geometry.x(from));
  const end = Math.min(geometry.width + 20, geometry.x(to));
  return { x, y, width: Math.max(1.5, end - x), height };
}

export function fill(
  { context }: Brush,
  { x, y, width, height }: Box,
  style: string | CanvasPattern,
  radius = 0,
): void {
  context.fillStyle = style;
  if (radius === 0 || width < 2 * radius) return context.fillRect(x, y, width, height);
  context.beginPath();
  context.roundRect(x, y, width, height, radius);
  context.fill();
}

export function outline({ context }: Brush, box: Box, color: string, lineWidth: number, dash: number[] = []): void {
  context.strokeStyle = color;
  context.lineWidth = lineWidth;
  context.setLineDash(dash);
  context.beginPath();
  const inset = lineWidth / 2;
  context.roundRect(box.x + inset, box.y + inset, Math.max(0, box.width - lineWidth), box.height - lineWidth, 4);
  context.stroke();
  context.setLineDash([]);
}

export function polygon({ context }: Brush, color: string, ...points: (readonly [number, number])[]): void {
  context.fillStyle = color;
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.fill();
}

/** Writes the first of the texts that fits between two places, and says whether one did. */
export function label(
  { context }: Brush,
  texts: string[],
  from: number,
  to: number,
  y: number,
  color: string,
): boolean {
  const text = texts.find((each) => context.measureText(each).width <= to - from);
  if (text === undefined) return false;
  context.fillStyle = color;
  context.fillText(text, from, y);
  return true;
}
