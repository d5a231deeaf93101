import { DEFAULT_SETTINGS, type Policy, quoted, Refusal } from '../../shop';
import type { Strategy } from '../run/strategy';

export type PolicyChoice = Pick<Strategy, 'policy' | 'period'>;

const BY_NAME = new Map<string, Policy>([
  ['no-response', 'NO_RESPONSE'],
  ['periodic', 'PERIODIC'],
  ['continuous', 'CONTINUOUS'],
  ['dispatch', 'DISPATCH'],
]);
const MOST_PERIODS = 100_000;

/** Reads `no-response`, `periodic:F`, `continuous` or `dispatch`, in any case. `name` is its usual spelling. */
export function readPolicy(text: string): PolicyChoice & { name: string } {
  const [word, ...rest] = text.trim().toLowerCase().replaceAll('_', '-').split(':');
  const policy = BY_NAME.get(word);
  if (policy === undefined || rest.length > Number(policy === 'PERIODIC')) {
    const message = `There is no policy ${quoted(text)}. The policies are no-response, periodic:F, continuous and dispatch.`;
    throw Refusal.because('BAD_USER_INPUT', message);
  }
  const count = rest.length === 0 ? DEFAULT_SETTINGS.periodCount : Number(rest[0]);
  if (!Number.isInteger(count) || count < 1 || count > MOST_PERIODS) {
    const message = `In ${quoted(text)}, the number of periods must be a whole number from 1 to ${MOST_PERIODS}, as in periodic:4.`;
    throw Refusal.because('BAD_USER_INPUT', message);
  }
  return { name: policy === 'PERIODIC' ? `periodic:${count}` : word, policy, period: { of: 'total work', count } };
}
