import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { setParameters, useParameters } from '../app/address';
import { useShop } from '../shop/live-shop';

/** Goes through the versions, and so through the decisions that published them. */
export function VersionSlider({ version, cause }: { version: number; cause: string }): ReactNode {
  const newest = useShop().schedule?.version ?? 1;
  // The address is ahead of the chart while a version loads.
  const chosen = Number(useParameters().get('version')) || null;
  const value = chosen ?? version;
  const bar = useRef<HTMLDivElement>(null);
  const choose = (next: number): void => setParameters({ version: next, decision: null });
  // The chart is at the end of the decision, and may be out of sight.
  useLayoutEffect(() => {
    const decision = bar.current?.parentElement;
    if (chosen !== null) decision?.scrollTo(0, decision.scrollHeight);
  }, [chosen, version]);
  return (
    <div className="card row version-slider" ref={bar}>
      <strong>
        Version {value} <span className="muted">of {newest}</span>
      </strong>
      <button
        className="quiet icon"
        aria-label="Earlier version"
        aria-disabled={value <= 1}
        onClick={() => choose(Math.max(1, value - 1))}
      >
        <ChevronLeft />
      </button>
      <input
        className="grow"
        type="range"
        aria-label="Version"
        min={1}
        max={newest}
        value={value}
        onChange={(event) => choose(event.target.valueAsNumber)}
      />
      <button
        className="quiet icon"
        aria-label="Later version"
        aria-disabled={value >= newest}
        onClick={() => choose(Math.min(newest, value + 1))}
      >
        <ChevronRight />
      </button>
      <small className="clipped">{cause}</small>
    </div>
  );
}
