// Makes a recorded decision again from the log, and compares.
import { repeatSearch, SOLVER_VERSION } from '../../solver';
import type { EventOf } from '../model/events';
import type { ShopState } from '../model/state';
import { checkPlan, redecide } from '../planning/redecide';
import { searchProblem } from '../planning/search-input';
import { applyChanges } from '../plans/changes';
import { diffPlans } from '../plans/diff';
import { planInForce } from '../plans/placements';
import { sameJson } from '../same-json';
import { sentences } from '../wording/reasons';
import { nameOperation } from '../wording/summaries';
import { counted } from '../wording/words';

interface ReplayInput {
  readonly decision: EventOf<'DecisionMade'>;
  /** The state at the position before the decision. */
  readonly before: ShopState;
  /** For a search, the state that it set out from. */
  readonly basis: ShopState | null;
}

export interface Replay {
  /** Null where this release cannot repeat it. */
  readonly identical: boolean | null;
  /** Whether the stored schedule passes the feasibility check. Null where the decision stored none. */
  readonly feasible: boolean | null;
  readonly detail: string | null;
}

type Verdict = ReturnType<typeof redecide>;

export function replayDecision(input: ReplayInput): Replay {
  const { decision, before } = input;
  const { result } = decision.data;
  const faults =
    result && checkPlan(before, decision.now, applyChanges(planInForce(before), result.changes, decision.now));
  const feasible = faults && faults.length === 0;
  const infeasible = feasible === false ? `The stored schedule is not feasible: ${faults?.[0]}` : '';

  const unrepeatable = (why: string): Replay => {
    const checked = feasible ? 'The stored schedule was checked, and is feasible.' : infeasible;
    return { identical: null, feasible, detail: sentences(why, checked) };
  };

  const { search, solverVersion } = decision.data;
  const isCurrent = solverVersion === SOLVER_VERSION;
  const versions = `Solver version ${solverVersion} made this decision. This release has version ${SOLVER_VERSION}, which cannot repeat it.`;
  if (search?.trace === null)
    return unrepeatable('The search failed before it had a result, so there is nothing to repeat.');
  if (search !== null && !isCurrent) return unrepeatable(versions);

  // Another version's right shift mostly comes out the same. Where it does not, that is no fault of the log.
  const difference = differenceFrom(input, decideAgain(input));
  if (difference !== null && !isCurrent) return unrepeatable(versions);
  return { identical: difference === null, feasible, detail: sentences(difference ?? '', infeasible) || null };
}

function decideAgain({ decision, before, basis }: ReplayInput): Verdict {
  const { search } = decision.data;
  if (basis === null || !search?.trace) return redecide(before, decision, null);
  const result = repeatSearch(searchProblem(basis, search.now, search.options), search.options, search.trace);
  return redecide(before, decision, { basis, result });
}

function differenceFrom({ decision: { data: stored, now }, before }: ReplayInput, again: Verdict): string | null {
  if (again.method !== stored.method || again.outcome !== stored.outcome) {
    return `It was ${stored.outcome} by ${stored.method}, and is now ${again.outcome} by ${again.method}.`;
  }
  if (!sameJson(again.result, stored.result)) {
    const [was, is] = [stored, again].map(({ result }) =>
      result === null ? planInForce(before) : applyChanges(planInForce(before), result.changes, now),
    );
    const { changes } = diffPlans(was, is);
    const first = changes.at(0)?.before ?? changes.at(0)?.after;
    if (!first) return 'Its operations start and end as recorded, but their details or the metrics differ.';
    return `It differs in ${counted(changes.length, 'operation')}, the first being ${nameOperation(first)}.`;
  }
  return sameJson(again.candidates, stored.candidates)
    ? null
    : 'It ends the same, but the plans that it compared differ.';
}
