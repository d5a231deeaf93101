import { Hourglass } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { Link } from 'wouter';
import { shopAddress } from '../app/address';
import { movesBetween } from '../gantt/plan';
import type { Version } from '../gantt/use-version';
import { useShop } from '../shop/live-shop';
import { Badge } from '../ui/badge';
import { count } from '../ui/words';

interface ReasonNoteProps {
  readonly shown: Version;
  readonly baseline: Version | null;
  readonly onClear: () => void;
}

/** Why the plan is as it is. It keeps its height, so the chart below never jumps. */
export function ReasonNote({ shown, baseline, onClear }: ReasonNoteProps): ReactNode {
  const { id, zone, now, settled } = useShop();
  const changed = useMemo(() => movesBetween(baseline?.plan ?? null, shown.plan).size, [baseline, shown]);
  return (
    <section className={baseline ? 'card reason fresh' : 'card reason'} aria-label="Why the plan changed">
      <div className="reason-version">
        <strong>Version {shown.version}</strong>
        {settled ? (
          <small>{zone.timeNear(shown.validFrom, now)}</small>
        ) : (
          <small className="row">
            <Hourglass /> Searching
          </small>
        )}
      </div>
      <p className="grow" aria-live="polite" title={shown.decision.reason}>
        {shown.decision.reason}
      </p>
      {baseline && (
        <div className="reason-marks">
          <Badge tone="info">
            {count(changed, 'change')} since version {baseline.version}
          </Badge>
          <button className="quiet small" onClick={onClear}>
            Clear marks
          </button>
        </div>
      )}
      <Link className="button" href={shopAddress(id, 'audit', { decision: shown.decision.id })}>
        Why?
      </Link>
    </section>
  );
}
