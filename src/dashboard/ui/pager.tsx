import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';

interface Paging {
  /** The cursor that the page ends before. Null on the newest page. */
  readonly before: string | null;
  readonly older: (cursor: string) => void;
  readonly newer: () => void;
}

/** Pages a connection from its newest end. It starts again when `filter` changes. */
export function usePaging(filter: unknown): Paging {
  const key = JSON.stringify(filter);
  const [state, setState] = useState({ key, cursors: [] as string[] });
  const cursors = state.key === key ? state.cursors : [];
  return {
    before: cursors.at(-1) ?? null,
    older: (cursor) => setState({ key, cursors: [...cursors, cursor] }),
    newer: () => setState({ key, cursors: cursors.slice(0, -1) }),
  };
}

interface PagerProps {
  readonly paging: Paging;
  readonly pageInfo: { readonly hasPreviousPage: boolean; readonly startCursor: string | null };
}

export function Pager({ paging, pageInfo: { hasPreviousPage, startCursor } }: PagerProps): ReactNode {
  if (paging.before === null && !hasPreviousPage) return null;
  return (
    <div className="row spread pager">
      <button disabled={paging.before === null} onClick={paging.newer}>
        <ChevronLeft /> Newer
      </button>
      <button disabled={!hasPreviousPage} onClick={() => startCursor && paging.older(startCursor)}>
        Older <ChevronRight />
      </button>
    </div>
  );
}
