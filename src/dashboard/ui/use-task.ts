import { useState } from 'react';

interface Task {
  readonly busy: boolean;
  /** What the last run threw. */
  readonly error: unknown;
  readonly run: (work: () => Promise<unknown>) => void;
}

/** The state of work that a button starts. */
export function useTask(): Task {
  const [state, setState] = useState<Omit<Task, 'run'>>({ busy: false, error: undefined });
  const run = (work: () => Promise<unknown>): void => {
    if (state.busy) return;
    setState({ busy: true, error: undefined });
    Promise.resolve()
      .then(work)
      .then(
        () => setState({ busy: false, error: undefined }),
        (error: unknown) => setState({ busy: false, error }),
      );
  };
  return { ...state, run };
}
