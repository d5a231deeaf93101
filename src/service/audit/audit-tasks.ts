// What runs on the task pool's threads.
import { type InputProblem, Refusal, type RefusalCode } from '../../shop';
import { type Forecast, forecast, type Scenario } from '../../shop/audit';

export { replayDecision } from '../../shop/audit';

/** An error loses its class between threads, so a refusal comes back as a value. */
export function tryScenario(scenario: Scenario): Forecast | { code: RefusalCode; problems: readonly InputProblem[] } {
  try {
    return forecast(scenario, () => performance.now());
  } catch (error) {
    if (error instanceof Refusal) return { code: error.code, problems: error.problems };
    throw error;
  }
}
