import { CircleAlert, CircleCheck, RotateCcw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useClient } from 'urql';
import { dataOf } from '../api/failure';
import { graphql } from '../api/graphql';
import { useShop } from '../shop/live-shop';
import { ErrorNote } from '../ui/states';
import { useTask } from '../ui/use-task';

const REPLAY = graphql(`
  query Replay($shopId: ID!, $decisionId: ID!) {
    shop(id: $shopId) {
      decision(id: $decisionId) {
        replay {
          identical
          feasible
          detail
        }
      }
    }
  }
`);

interface Replay {
  readonly identical: boolean | null;
  readonly feasible: boolean | null;
  readonly detail: string | null;
}

export function ReplayButton({ decisionId }: { decisionId: string }): ReactNode {
  const client = useClient();
  const { id: shopId } = useShop();
  const { busy, error, run } = useTask();
  const [replay, setReplay] = useState<Replay | null>(null);
  const start = (): void =>
    run(async () => {
      setReplay(null);
      setReplay(dataOf(await client.query(REPLAY, { shopId, decisionId }).toPromise()).shop?.decision?.replay ?? null);
    });
  return (
    <>
      <button
        className="replay"
        aria-disabled={busy}
        title="Make this decision again from the log, and compare"
        onClick={start}
      >
        <RotateCcw /> {busy ? 'Replaying…' : 'Replay'}
      </button>
      <div className="replay-result" role="status" aria-label="Replay">
        <ErrorNote error={error} />
        {replay && <Verdict {...replay} />}
      </div>
    </>
  );
}

function Verdict({ identical, feasible, detail }: Replay): ReactNode {
  const tone = identical === false || feasible === false ? 'bad' : identical === null ? 'warn' : 'good';
  return (
    <p className={`note ${tone}`}>
      {tone === 'good' ? <CircleCheck /> : <CircleAlert />}
      <span>
        {identical === null && 'This release cannot repeat it. '}
        {identical !== null &&
          `Made again from the log, it ${identical ? 'comes out identical' : 'comes out differently'}. `}
        {feasible !== null && `Its schedule ${feasible ? 'passes' : 'fails'} the feasibility check. `}
        {detail}
      </span>
    </p>
  );
}
