import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { CHANGE_SHOP } from '../actions/commands';
import { useCommand } from '../actions/use-command';
import { useShop } from '../shop/live-shop';
import { duration } from '../time/durations';
import { Badge } from '../ui/badge';
import { Empty, ErrorNote } from '../ui/states';
import { Table } from '../ui/table';
import { useAttempt } from '../ui/toasts';
import { count, decimal, inWords } from '../ui/words';
import { AdviceButton } from './advice-button';
import { POLICIES, withPolicyNames } from './policies';
import { useAdvice, type Advice } from './use-advice';

export function PolicyAdvice(): ReactNode {
  const { zone, may } = useShop();
  const adviser = useAdvice('POLICY_RANKING');
  const { advice } = adviser;
  return (
    <section className="card stack padded" aria-label="Policy advice">
      <div className="row spread wrap">
        <h2>Which policy suits this shop?</h2>
        <AdviceButton adviser={adviser} label="Compare the policies" />
      </div>
      <ErrorNote error={adviser.error} />
      {advice === null && (
        <Empty title="No comparison yet.">
          {may('PLANNER') ? 'Compare the policies' : 'A planner can compare the policies'} to simulate the open work
          under each, with breakdowns like those in the shop&rsquo;s log.
        </Empty>
      )}
      {advice && (
        <>
          <p>{advice.summary && withPolicyNames(advice.summary)}</p>
          <Ranking advice={advice} />
          <small>
            From {count(advice.replications, 'simulated future')} of the shop as of {zone.dayAndTime(advice.asOf)}.
            Lower is better.
          </small>
        </>
      )}
    </section>
  );
}

function Ranking({ advice }: { advice: Advice }): ReactNode {
  const { settings, may } = useShop();
  const send = useCommand();
  const attempt = useAttempt();
  const policies = (advice.policies ?? []).map((ranked) => ({
    ...ranked,
    // An objective is never below zero, though a t-interval may reach there.
    low: Math.max(0, ranked.interval?.low ?? ranked.meanMinutes),
    high: ranked.interval?.high ?? ranked.meanMinutes,
  }));
  const x = scaleLinear(
    [Math.min(...policies.map(({ low }) => low)), Math.max(...policies.map(({ high }) => high))],
    [6, 174],
  );
  const columns = [
    'Policy',
    inWords(advice.objective ?? 'OBJECTIVE'),
    '95% interval',
    'Against the best',
    'Operations moved',
    'In use',
  ];

  return (
    <Table label="Policies, the best first" columns={columns}>
      {policies.map(({ policy, meanMinutes, low, high, behindBest, operationsMoved }) => (
        <tr key={policy}>
          <th scope="row">{POLICIES[policy]}</th>
          <td>{duration(meanMinutes)}</td>
          <td>
            <svg className="interval" width={180} height={12} aria-hidden>
              <path d={`M${x(low)} 2v8m0-4H${x(high)}m0-4v8`} />
              <circle cx={x(meanMinutes)} cy={6} r={4} />
            </svg>
            <small>
              {duration(low)} to {duration(high)}
            </small>
          </td>
          <td>
            {behindBest === null
              ? 'The best'
              : behindBest.significant
                ? `${duration(behindBest.meanMinutes)} worse`
                : 'No clear difference'}
          </td>
          <td>{decimal(operationsMoved)}</td>
          <td>
            {policy === settings.policy ? (
              <Badge tone="info">In use</Badge>
            ) : (
              may('PLANNER') && (
                <button className="small" onClick={() => attempt(() => send(CHANGE_SHOP, { settings: { policy } }))}>
                  Use this
                </button>
              )
            )}
          </td>
        </tr>
      ))}
    </Table>
  );
}
