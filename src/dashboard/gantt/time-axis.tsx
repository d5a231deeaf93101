import type { ReactNode } from 'react';
import type { Geometry } from './scene';
import type { Ticks } from './ticks';

const MAJOR_LABEL_PIXELS = 80;
const NOW_LABEL_PIXELS = 34;

interface TimeAxisProps {
  readonly ticks: Ticks;
  readonly geometry: Geometry;
  readonly now: number;
  readonly nowLabel: string;
}

export function TimeAxis({ ticks: { major, minor }, geometry, now, nowLabel }: TimeAxisProps): ReactNode {
  const nowX = geometry.x(now);
  return (
    <div className="gantt-axis" aria-hidden style={{ width: geometry.width }}>
      {major.map(({ at, label }, index) => {
        const left = Math.max(0, geometry.x(at));
        const end = index + 1 < major.length ? geometry.x(major[index + 1].at) : geometry.width;
        return end - left < MAJOR_LABEL_PIXELS ? null : (
          <strong key={at} style={{ left }}>
            {label}
          </strong>
        );
      })}
      {minor.map(({ at, label }) => {
        const left = geometry.x(at);
        const hidden = Math.abs(left - nowX) < NOW_LABEL_PIXELS + 4 || left < 20 || left > geometry.width - 20;
        return hidden ? null : (
          <span key={at} style={{ left }}>
            {label}
          </span>
        );
      })}
      {nowX >= 0 && nowX <= geometry.width && <mark style={{ left: nowX }}>{nowLabel}</mark>}
    </div>
  );
}
