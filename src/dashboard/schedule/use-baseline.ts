import { useState } from 'react';
import type { Version } from '../gantt/use-version';

/** A right shift and the search that follows it are one change to someone who is watching. */
const ONE_CHANGE_MS = 8000;

interface Watched {
  readonly shown: Version;
  readonly baseline: Version | null;
  readonly changedAt: number;
}

/** The version that was on the screen before the latest change, and a function that forgets it. */
export function useBaseline(shown: Version): [Version | null, () => void] {
  const [watched, setWatched] = useState<Watched>({ shown, baseline: null, changedAt: -Infinity });
  if (watched.shown.version !== shown.version) {
    const continues = performance.now() - watched.changedAt < ONE_CHANGE_MS && watched.baseline !== null;
    setWatched(continues ? { ...watched, shown } : { shown, baseline: watched.shown, changedAt: performance.now() });
  }
  return [watched.baseline, () => setWatched({ ...watched, baseline: null })];
}
