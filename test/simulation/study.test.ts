import { type Experiment, resultOf } from '../../src/simulation/experiments/experiment';
import { findingsOf } from '../../src/simulation/experiments/findings';
import { studyExperiments } from '../../src/simulation/experiments/study';
import { textReport } from '../../src/simulation/reports/text';
import type { Outcome } from '../../src/simulation/run/simulate';
import type { Strategy } from '../../src/simulation/run/strategy';

const experiments = studyExperiments({ replications: 2, seed: 1, localSteps: 100 });

/** The study's results, were each outcome what `figures` says in minutes and milliseconds. */
function findingsWhere(figures: (experiment: Experiment, strategy: Strategy) => [number, number]) {
  const results = experiments.map((experiment) => {
    const row = experiment.entrants.map(({ strategy }) => {
      const [minutes, computeMs] = figures(experiment, strategy);
      return { objective: 60 * minutes, computeMs } as Outcome;
    });
    return resultOf(experiment, [row, row]);
  });
  return findingsOf(results);
}

function asPublished({ conditions: { efficiency, shop } }: Experiment, strategy: Strategy): [number, number] {
  const { policy, searchFraction, localSteps } = strategy;
  const unbroken = policy === 'DISPATCH' ? 1050 : 1000;
  const loss = efficiency === 1 ? 0 : { NO_RESPONSE: 200, PERIODIC: 180, CONTINUOUS: 160, DISPATCH: 130 }[policy];
  const extra =
    ('load' in shop && shop.load === 'nonuniform' ? 70 : 0) + 50 * (1 - searchFraction) - (localSteps > 0 ? 20 : 0);
  return [
    unbroken + loss + extra,
    searchFraction * { NO_RESPONSE: 1, PERIODIC: 4, CONTINUOUS: 9, DISPATCH: 0 }[policy],
  ];
}

test('the study has every size, load and efficiency on both objectives, and sweeps all rules and branchings', () => {
  const ofTopic = (topic: string) => experiments.filter((each) => each.topic.startsWith(topic));
  const cells = ofTopic('Policies').map(({ objective, conditions }) => JSON.stringify([objective, conditions]));
  const swept = ofTopic('Branching')[0].entrants.map(
    ({ strategy: s }) => `${s.branching} ${s.filterRule} ${s.rolloutRule}`,
  );

  expect(new Set(cells).size).toBe(4 * 2 * 3 * 2);
  expect(new Set(swept).size).toBe(2 * 9 * 9);
});

test('findings hold for results that show them, and for none that show nothing or the reverse', () => {
  const reversed = (experiment: Experiment, strategy: Strategy) =>
    asPublished(experiment, strategy).map((value) => 5000 - value) as [number, number];

  expect(findingsWhere(asPublished).map(({ holds }) => holds)).toEqual(Array(6).fill(true));
  expect(findingsWhere(() => [100, 1]).map(({ holds }) => holds)).toEqual(Array(6).fill(false));
  expect(findingsWhere(reversed).map(({ holds }) => holds)).toEqual(Array(6).fill(false));
});

test('a finding shows the means that it rests on', () => {
  const text = textReport({ experiments: [], findings: findingsWhere(asPublished) });

  expect(text).toMatch(
    /Holds: Breakdowns cost[^]*?loss of dispatch < of no-response \(min\) +130\.0 +200\.0 +-35\.0% +-70\.0\*/,
  );
});
