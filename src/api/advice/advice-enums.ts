import type * as service from '../../service/advice';
import { defineEnum } from '../common/define-enum';

export const AdviceKind = defineEnum<service.AdviceKind>('AdviceKind', 'What the simulator is asked.', {
  RELIABILITY: 'How often does each machine fail, and for how long? It only reads the log.',
  POLICY_RANKING: 'Which policy suits this shop? Its open work is simulated under each.',
  ON_TIME: "Will each order be on time? Its open work is simulated under the shop's own settings.",
});

export const AdviceStatus = defineEnum<service.AdviceStatus>('AdviceStatus', 'How far a request for advice has come.', {
  QUEUED: 'It waits for a worker.',
  RUNNING: 'A worker has it.',
  DONE: 'Its answer is there, and is kept.',
  CANCELLED: 'It was cancelled, and has no answer.',
  FAILED: 'It has no answer, and `failure` says why.',
});
