import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, type Named, type ResultOf } from '../api/graphql';
import { duration } from '../time/durations';
import { Badge } from '../ui/badge';
import { Table } from '../ui/table';
import { inWords } from '../ui/words';

export const CANDIDATE = graphql(`
  fragment Candidate on Candidate {
    method
    chosen
    objectiveMinutes
    movedCount
    metrics {
      tardyJobs
      meanFlowMinutes
    }
  }
`);

interface CandidatesProps {
  readonly candidates: readonly ResultOf<typeof CANDIDATE>[];
  readonly objective: Named<'Objective'> | undefined;
}

export function Candidates({ candidates, objective }: CandidatesProps): ReactNode {
  return (
    <section className="stack tight">
      <h3>What it compared</h3>
      {candidates.length === 0 ? (
        <p className="muted">No plans were compared.</p>
      ) : (
        <Table
          label="Candidates"
          columns={['Plan', inWords(objective ?? 'OBJECTIVE'), 'Late jobs', 'Mean flow', 'Moved']}
          figuresFrom={1}
        >
          {candidates.map(({ method, chosen, objectiveMinutes, movedCount, metrics }, index) => (
            <tr key={index}>
              <th scope="row">
                {inWords(method)}{' '}
                {chosen && (
                  <Badge tone="good">
                    <Check /> Chosen
                  </Badge>
                )}
              </th>
              <td>{duration(objectiveMinutes)}</td>
              <td>{metrics.tardyJobs}</td>
              <td>{duration(metrics.meanFlowMinutes)}</td>
              <td>{movedCount}</td>
            </tr>
          ))}
        </Table>
      )}
    </section>
  );
}
