import { nextDueAt, searchOptions } from '../../src/shop';
import { advanceTo, at, breakdown, clock, given, job, on, repair } from './story';

// The worked example of the method: MWR dispatching takes 227 minutes, and beam search 187.
const EXAMPLE = [
  job('J1', [on('M1', 13), on('M2', 53)]),
  job('J2', [on('M1', 54), on('M2', 42)]),
  job('J3', [on('M2', 1), on('M1', 9)]),
  job('J4', [on('M1', 78), on('M2', 50)]),
];
const BEAM = { improve: false, beamWidth: 2, filterWidth: 2 };
const example = (settings = {}) => given(EXAMPLE, { settings: { ...BEAM, ...settings } });
const makespanOf = (shop) => shop.state.schedule.metrics.makespanSeconds / 60;

test('a dispatching rule gives the first plan, and a search a better one with its reason', () => {
  const shop = example();
  expect([shop.decision.method, makespanOf(shop)]).toEqual(['DISPATCH', 227]);

  shop.searched();

  expect([makespanOf(shop), shop.state.owedSearch]).toEqual([187, null]);
  expect(shop.decision).toMatchObject({
    method: 'BEAM_SEARCH',
    outcome: 'PUBLISHED',
    triggers: [shop.positionOf('JobsAdded')],
  });
  expect(
    shop.decision.candidates.map(({ method, objectiveSeconds, chosen }) => [method, objectiveSeconds / 60, chosen]),
  ).toEqual([
    ['DISPATCH', 227, false],
    ['BEAM_SEARCH', 187, true],
  ]);
  expect(shop.decision.reason).toMatch(
    /^4 jobs were added: J1, J2, J3 and J4\. Keeping the order would finish 11:47; this plan finishes 11:07, 40 min sooner, and moves \d operations\.$/,
  );
});

test('on tardiness the reason counts the late jobs', () => {
  const jobs = [job('A', on('saw', 30), { dueAt: at('12:00') }), job('B', on('saw', 60), { dueAt: at('09:30') })];
  const shop = given(jobs)
    .searched()
    .when(breakdown('saw', '08:00', 45))
    .searched();

  expect(shop.decision.reason).toBe(
    'saw broke down at 08:00, expected back 08:45. Keeping the order would leave 1 job late by 45 min; this plan leaves 1, by 15 min, and moves 2 operations.',
  );
});

test('a result that gains too little leaves the plan as it is', () => {
  // 40 of 227 is 17.6%.
  expect(example({ minGainPercent: 17.7 }).searched().decision).toMatchObject({
    outcome: 'KEPT_CURRENT',
    reason: expect.stringContaining('gains 40 min (18%)'),
  });
  expect(example({ minGainPercent: 17.6 }).searched().decision.outcome).toBe('PUBLISHED');
});

test('a charge for moves can outweigh a gain', () => {
  const swapAt = (moveCostPerMinute) => {
    const shop = given([job('A', on('saw', 30)), job('B', on('saw', 30))], {
      settings: { moveCostPerMinute },
    }).searched();
    // Swapping the two gains 30 minutes of tardiness, and moves them by 60 in all.
    return shop.when({ type: 'ChangeJob', jobId: 'B', dueAt: at('08:30') }).searched().decision.outcome;
  };

  expect([swapAt(0.4), swapAt(0.6)]).toEqual(['PUBLISHED', 'KEPT_CURRENT']);
});

test('on the WALL clock the first search may replace starts that were only assumed, unless it comes far too late', () => {
  const makespanWhenAnsweredAt = (time) => {
    const shop = example({ clock: 'WALL' });
    const search = shop.startSearch();
    return shop.serverAt(time).when(search).plan['J4/1'];
  };

  expect(makespanWhenAnsweredAt('08:00:02')).toBe('M1 08:13:02-09:31:02');
  expect(makespanWhenAnsweredAt('08:30')).toBe('M1 08:00-09:18');
});

test('a burst of reports owes one search, and a result that was overtaken is still fitted and leaves another owed', () => {
  const shop = example();
  const search = shop.startSearch();
  shop.when(breakdown('M2', '08:00', 5), repair('M2', '08:00'), breakdown('M1', '08:00', 10));

  shop.when(search);
  expect([shop.decision.outcome, clock(shop.state.schedule.metrics.endsAt)]).toEqual(['PUBLISHED', '11:17']);
  expect(shop.state.owedSearch.triggers).toHaveLength(3);

  expect(shop.when(search).types).toEqual([]);
  expect(shop.searched().state.owedSearch).toBeNull();
});

test('a search that throws, or fails the checker, is recorded as FAILED and the plan stays', () => {
  const crashed = example();
  crashed.when({ ...crashed.startSearch(), result: { failure: 'out of memory' } });
  const broken = example();
  const search = broken.startSearch();
  search.result.beam.start[1] = 0;
  broken.when(search);

  for (const shop of [crashed, broken])
    expect([shop.decision.outcome, shop.version, shop.state.owedSearch]).toEqual(['FAILED', 1, null]);
  expect(broken.decision.reason).toMatch(/did not pass the feasibility check \(J1 step 2/);
});

test('NO_RESPONSE only shifts, until a planner asks', () => {
  const shop = example({ policy: 'NO_RESPONSE' })
    .searched()
    .when(breakdown('M1', '08:05', 60));
  expect([shop.state.owedSearch, shop.decision.followUp]).toEqual([null, { search: 'NEVER' }]);

  shop.when({ type: 'Reschedule', timeLimitMs: 5000 });

  expect(searchOptions(shop.state, null).timeLimitMs).toBe(5000);
  expect(shop.searched().decision.cause).toBe('A planner asked for a new schedule.');
});

test('a search with nothing to plan is answered', () => {
  const shop = given([]).when({ type: 'Reschedule' }).searched();

  expect([shop.decision.outcome, shop.state.owedSearch, shop.state.schedule]).toEqual(['KEPT_CURRENT', null, null]);
});

describe('PERIODIC', () => {
  // Two machines, each busy for four hours: 480 minutes of work, two of them a minute.
  const jobs = ['saw', 'drill'].flatMap((machine) =>
    [1, 2, 3, 4].map((number) => job(`${machine}${number}`, on(machine, 60))),
  );
  const periodic = (settings) => given(jobs, { settings: { policy: 'PERIODIC', ...BEAM, ...settings } }).searched();

  test.each([
    // 80 minutes are done by 08:40. The drill alone does 20 more by 09:00, and both the last 20 by 09:10.
    [{ periodCount: 4 }, '09:10'],
    [{ periodWorkMinutes: 90 }, '08:50'],
    [{ periodMinutes: 45 }, '08:45'],
  ])('with %j holds the search until %s', (settings, until) => {
    const shop = periodic(settings).when(breakdown('saw', '08:40', 20), repair('saw', '09:00'));
    const [held] = shop.latest.filter(({ type }) => type === 'DecisionMade');
    expect(held.data.reason).toContain(`The PERIODIC policy holds the search back until ${until}.`);

    shop.when(advanceTo('09:15'));

    expect(clock(shop.events.find(({ type }) => type === 'SearchRequested').now)).toBe(until);
    expect(shop.state.owedSearch.triggers).toContain(shop.positionOf('MachineBrokeDown'));
  });

  test('skips a period with no disruption', () => {
    expect(periodic({ periodMinutes: 45 }).when(advanceTo('11:00')).types).not.toContain('SearchRequested');
  });

  test('sets a timer on the WALL clock', () => {
    const shop = periodic({ periodMinutes: 45, clock: 'WALL' })
      .serverAt('08:10')
      .when(breakdown('saw', '08:10', 600));

    expect(clock(nextDueAt(shop.state))).toBe('08:45');
  });
});

test("DISPATCH never searches, and its plan is the rule's forecast from the present", () => {
  const shop = given([job('A', on('saw', 30)), job('B', on('saw', 60))], {
    settings: { policy: 'DISPATCH', rolloutRule: 'SPT' },
  });

  shop.when({ type: 'AddJobs', jobs: [job('C', on('saw', 10))], at: at('08:10') });

  expect([shop.decision.method, shop.state.owedSearch, shop.view.next('saw').jobId]).toEqual(['DISPATCH', null, 'C']);
  expect(shop.plan).toEqual({ 'A/1': 'saw 08:00-08:30', 'C/1': 'saw 08:30-08:40', 'B/1': 'saw 08:40-09:40' });
});

test('a partial schedule is whole, and is searched again when its searched part has run', () => {
  const jobs = [1, 2, 3, 4].map((number) => job(`J${number}`, on('saw', 30)));
  const shop = given(jobs, { settings: { ...BEAM, searchFraction: 0.5 } }).searched();
  expect(Object.keys(shop.plan)).toHaveLength(4);

  expect(shop.when(advanceTo('08:59')).state.owedSearch).toBeNull();
  shop.when(advanceTo('09:00'));

  expect(shop.latest.find(({ type }) => type === 'SearchRequested').data.by).toBe('PARTIAL_SCHEDULE');
  expect(shop.searched().state.searchedUpTo).toBeNull();
});

describe('with approval', () => {
  const proposed = () => example({ requireApproval: true }).searched();
  const answer = (shop, type) => ({ type, decisionPosition: shop.state.proposal.position, note: 'Asked the floor.' });

  test('a result waits for a planner, who accepts it', () => {
    const shop = proposed();
    expect([shop.decision.outcome, makespanOf(shop), shop.state.proposal.metrics.makespanSeconds / 60]).toEqual([
      'PROPOSED',
      227,
      187,
    ]);

    const accept = answer(shop, 'AcceptProposal');
    const { triggers } = shop.decision;
    shop.when(accept);

    expect(shop.decision).toMatchObject({
      outcome: 'PUBLISHED',
      triggers: [...triggers, accept.decisionPosition],
      answer: { proposal: accept.decisionPosition, accepted: true, note: 'Asked the floor.' },
    });
    expect([makespanOf(shop), shop.refusalOf(accept).code]).toEqual([187, 'CONFLICT']);
  });

  test('or rejects it', () => {
    const shop = proposed();

    expect([shop.when(answer(shop, 'RejectProposal')).decision.outcome, shop.version, shop.state.proposal]).toEqual([
      'REJECTED',
      1,
      null,
    ]);
  });

  test('a right shift still publishes at once, and the proposal is fitted to it', () => {
    const shop = proposed().when(breakdown('M1', '08:00', 10));
    expect(shop.version).toBe(2);

    expect(clock(shop.when(answer(shop, 'AcceptProposal')).state.schedule.metrics.endsAt)).toBe('11:17');
  });

  test('a proposal that no longer helps says so', () => {
    const shop = proposed().when(advanceTo('11:00'));

    expect(shop.when(answer(shop, 'AcceptProposal')).decision).toMatchObject({
      outcome: 'SUPERSEDED',
      reason: expect.stringContaining('no better than the plan in force'),
    });
  });
});
