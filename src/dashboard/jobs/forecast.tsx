import { useEffect, useEffectEvent, useMemo, useRef, type ReactNode } from 'react';
import { AdviceButton } from '../advice/advice-button';
import { useAdvice, type Adviser } from '../advice/use-advice';
import { useShop } from '../shop/live-shop';
import { ErrorNote } from '../ui/states';
import { count, percent } from '../ui/words';
import type { JobSummary } from './standing';

/** A forecast of more jobs than this is long work for the server, so it waits to be asked for. */
const MOST_JOBS_UNASKED = 100;
const FUTURES_UNASKED = 25;

export interface Forecast {
  readonly adviser: Adviser;
  /** Of being on time. Null where the forecast does not cover the job with its present due date. */
  readonly chanceOf: (job: JobSummary) => number | null;
  /** The same in words, with its 95% interval. */
  readonly describeChance: (job: JobSummary) => string | null;
}

export function useForecast(): Forecast {
  const adviser = useAdvice('ON_TIME');
  const jobs = useMemo(() => new Map(adviser.advice?.jobs?.map((job) => [job.jobId, job])), [adviser.advice]);
  const forecastOf = ({ id, dueAt }: JobSummary): ReturnType<typeof jobs.get> =>
    jobs.get(id)?.dueAt === dueAt ? jobs.get(id) : undefined;
  return {
    adviser,
    chanceOf: (job) => forecastOf(job)?.chance ?? null,
    describeChance: (job) => {
      const { chance = null, interval } = forecastOf(job) ?? {};
      if (chance === null) return null;
      return interval
        ? `${percent(chance)}, likely ${percent(interval.low)} to ${percent(interval.high)}`
        : percent(chance);
    },
  };
}

/** Asks for a forecast once, when a planner opens the list and the shop has changed since the last. */
export function useFreshForecast({ adviser }: Forecast, jobs: readonly JobSummary[] | undefined): void {
  const { position, epoch, may } = useShop();
  const checked = useRef(false);
  const ready = jobs !== undefined && adviser.advice !== undefined;
  const check = useEffectEvent(() => {
    const worthIt = jobs !== undefined && jobs.length <= MOST_JOBS_UNASKED && jobs.some(({ dueAt }) => dueAt !== null);
    const stale = (adviser.advice?.position ?? 0) < position && adviser.progress === null;
    // Planners who open the list together share one simulation.
    if (worthIt && stale && may('PLANNER'))
      adviser.request({ idempotencyKey: `on-time-${epoch}-${position}`, replications: FUTURES_UNASKED });
  });
  useEffect(() => {
    if (!ready || checked.current) return;
    checked.current = true;
    check();
  }, [ready]);
}

export function ForecastBar({ adviser }: { adviser: Adviser }): ReactNode {
  const { zone, now, position, offline } = useShop();
  const { advice, progress } = adviser;
  return (
    <div className="row end forecast">
      {!offline && <ErrorNote error={adviser.error} />}
      {progress === null && advice === null && <small>No forecast of the chances yet.</small>}
      {progress === null && advice && (
        <small>
          Chances from {count(advice.replications, 'simulated future')} as of {zone.timeNear(advice.asOf, now)}
          {advice.position < position && '. The shop has changed since.'}
        </small>
      )}
      <AdviceButton adviser={adviser} label="Forecast now" />
    </div>
  );
}
