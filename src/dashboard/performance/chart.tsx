import { scaleBand, scaleLinear } from 'd3-scale';
import { useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useSize } from '../ui/use-size';

const HEIGHT = 170;
const MARGIN = { top: 8, right: 6, bottom: 22, left: 46 };
const LABEL_PIXELS = 58;

export interface Series {
  readonly name: string;
  readonly values: readonly (number | null)[];
  /** Drawn in red, and striped where it must be told from another. */
  readonly bad?: boolean;
}

export interface ChartProps {
  readonly title: string;
  readonly series: readonly Series[];
  readonly format: (value: number | null) => string;
  /** The axis counts in this many of the values' unit, under this sign. */
  readonly unit: { readonly size: number; readonly sign: string; readonly least: number };
  /** For each bucket: under the axis, and in full. */
  readonly labels: readonly (readonly [string, string])[];
}

/** Stacked columns, one per bucket. The pointer or the arrow keys read a column out. */
export function Chart({ title, series, format, unit, labels }: ChartProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useSize(frame);
  const stripes = useId();
  const [active, setActive] = useState<number | null>(null);

  const upTo = (index: number, count: number): number =>
    series.slice(0, count).reduce((sum, { values }) => sum + (values[index] ?? 0), 0) / unit.size;
  const indexes = labels.map((_, index) => index);
  const highest = Math.max(unit.least, ...indexes.map((index) => upTo(index, series.length)));
  const x = scaleBand(indexes, [MARGIN.left, Math.max(MARGIN.left, width - MARGIN.right)]);
  const y = scaleLinear([0, highest], [HEIGHT - MARGIN.bottom, MARGIN.top]).nice(4);
  const barWidth = Math.min(34, x.step() * 0.7);
  const labelEvery = Math.ceil(LABEL_PIXELS / Math.max(1, x.step()));

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    setActive(Math.max(0, Math.min(labels.length - 1, (active ?? -1) + step)));
  };

  return (
    <figure className="card padded chart">
      <figcaption>
        <h3>{title}</h3>
        <small className="row" aria-live="polite" aria-atomic>
          {active !== null && <strong>{labels[active]?.[1]}</strong>}
          {series.map(({ name, values, bad }) => (
            <span key={name} className="row">
              {series.length > 1 && <span className={bad ? 'swatch down' : 'swatch column'} />}
              {(active === null || series.length > 1) && name} {active !== null && format(values[active] ?? null)}
            </span>
          ))}
        </small>
      </figcaption>
      <div
        ref={frame}
        role="application"
        aria-label={`${title}. The arrow keys read each column.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onBlur={() => setActive(null)}
        onPointerLeave={() => setActive(null)}
      >
        <svg width="100%" height={HEIGHT} aria-hidden>
          <pattern id={stripes} width={4} height={4} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
            <rect width={4} height={4} fill="var(--bad-soft)" />
            <rect width={2} height={4} fill="var(--bad)" />
          </pattern>
          {y.ticks(4).map((tick) => (
            <g key={tick} transform={`translate(0 ${y(tick)})`}>
              <line x1={MARGIN.left} x2={x.range()[1]} />
              <text x={MARGIN.left - 6} dy="0.32em" textAnchor="end">
                {tick}
                {unit.sign}
              </text>
            </g>
          ))}
          {indexes.map((index) => (
            <g
              key={index}
              transform={`translate(${(x(index) ?? 0) + x.step() / 2} 0)`}
              onPointerEnter={() => setActive(index)}
            >
              <rect
                className={index === active ? 'lane active' : 'lane'}
                x={-x.step() / 2}
                width={x.step()}
                height={y(0)}
              />
              {series.map(({ name, bad }, level) => (
                <rect
                  key={name}
                  x={-barWidth / 2}
                  width={barWidth}
                  y={y(upTo(index, level + 1))}
                  height={y(upTo(index, level)) - y(upTo(index, level + 1))}
                  rx={2}
                  fill={!bad ? 'var(--column)' : series.length > 1 ? `url(#${stripes})` : 'var(--bad-column)'}
                />
              ))}
              {index % labelEvery === 0 && (
                <text y={HEIGHT - 5} textAnchor="middle">
                  {labels[index][0]}
                </text>
              )}
            </g>
          ))}
        </svg>
      </div>
    </figure>
  );
}
