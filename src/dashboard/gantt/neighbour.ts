import type { Bar } from './plan';
import type { Scene } from './scene';

/** Where a key takes the keyboard's cursor. Undefined for a key that does not move it. */
export function neighbour(scene: Scene, bar: Bar | null, key: string, viewFrom: number): Bar | null | undefined {
  if (!/^(Arrow|Home$|End$)/.test(key)) return undefined;
  const row = bar === null ? -1 : scene.rowOf(bar);
  if (bar === null || row < 0) {
    const bars = scene.rows.find(({ bars }) => bars.length > 0)?.bars ?? [];
    return bars.find(({ to }) => to > viewFrom) ?? bars.at(-1) ?? null;
  }
  const { bars } = scene.rows[row];
  if (key === 'Home') return bars[0];
  if (key === 'End') return bars.at(-1);
  if (key === 'ArrowLeft') return bars[bars.indexOf(bar) - 1] ?? bar;
  if (key === 'ArrowRight') return bars[bars.indexOf(bar) + 1] ?? bar;

  const onward = key === 'ArrowUp' ? scene.rows.slice(0, row).reverse() : scene.rows.slice(row + 1);
  const candidates = onward.find(({ bars }) => bars.length > 0)?.bars ?? [bar];
  const distance = ({ from }: Bar): number => Math.abs(from - bar.from);
  return candidates.reduce((nearest, each) => (distance(each) < distance(nearest) ? each : nearest));
}
