import { createHash } from 'node:crypto';
import { OBJECTIVES } from '../../src/solver';
import { searchBySteps, SOLVER_VERSION } from '../../src/solver/search';
import { ALL_FEATURES, randomProblem } from '../support/random-problem';
import { optionsFor } from '../support/search-options';

// Stored decisions are repeated from their traces. Where this test fails, they would now lead to other schedules:
// raise SOLVER_VERSION and add its digest. Never change the digest of a version that was released.
const DIGESTS = { 1: 'efd76d5ef6b39d41' };

test('this solver version finds what it always found', () => {
  const hash = createHash('sha256');
  for (const objective of OBJECTIVES) {
    for (const features of [[], ['alternatives', 'waits'], ALL_FEATURES] as const) {
      const problem = randomProblem(12, { jobs: 24, machines: 8, operationsPerJob: 10, features });
      const { beam, improved } = searchBySteps(problem, optionsFor(objective), 15_000);
      for (const { machine, start } of [beam, improved]) hash.update(`${machine} ${start}`);
    }
  }
  expect(hash.digest('hex').slice(0, 16)).toBe(DIGESTS[SOLVER_VERSION]);
});
