import type { ReactNode } from 'react';

export type Tone = 'plain' | 'good' | 'warn' | 'bad' | 'info';

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}

/** A share from 0 to 1 as a bar. It repeats a figure beside it, so screen readers skip it. */
export function Meter({ share, tone = 'info' }: { share: number | null; tone?: Tone }): ReactNode {
  return (
    <span className={`meter ${tone}`} aria-hidden>
      <span style={{ width: `${Math.min(1, share ?? 0) * 100}%` }} />
    </span>
  );
}
