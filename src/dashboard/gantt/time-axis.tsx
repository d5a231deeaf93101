import type { ReactNode } from 'react';
import type { Geometry } from './scene';
import type { Ticks } from './ticks';

const MAJOR_LABEL_PIXELS = 80;
const NOW_LABEL_PIXELS = 36;
const HALF_LABEL_PIXELS = 22;

interface TimeAxisProps {
  readonly ticks: Ticks;
  readonly geometry: Geometry;
  readonly now: number;
  readonly nowLabel: string;
}

export function TimeAxis({ ticks: { major, minor, ofDays }, geometry, now, nowLabel }: TimeAxisProps): ReactNode {
  const nowX = geometry.x(now);
  return (
    <div className={ofDays ? 'gantt-axis of-days' : 'gantt-axis'} aria-hidden style={{ width: geometry.width }}>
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
        const middle = ofDays ? left + HALF_LABEL_PIXELS : left;
        const hidden =
          Math.abs(middle - nowX) < NOW_LABEL_PIXELS + 4 ||
          middle < HALF_LABEL_PIXELS ||
          middle > geometry.width - HALF_LABEL_PIXELS;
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
