import { address, advanceTo, at, breakdown, either, given, job, on } from './story';

const JOBS = [job('A', [on('saw', 60), on('drill', 30)]), job('B', on('saw', 40))];

describe('times', () => {
  test('an operation takes setup + fixed + quantity x unit time, to the second', () => {
    const shop = given([job('A', on('saw', 2, { setupMinutes: 10.5, minutesPerUnit: 0.0125 }), { quantity: 1000 })]);

    expect(shop.plan).toEqual({ 'A/1': 'saw 08:00-08:25' });
  });

  test('the closest changeover wins, and the family carries over from a job that has left', () => {
    const changeovers = [
      { minutes: 5 },
      { toFamily: 'white', minutes: 30 },
      { fromFamily: 'grey', toFamily: 'white', minutes: 12 },
    ];
    const shop = given([job('A', on('booth', 20), { family: 'black' })], {
      machines: [{ id: 'booth', changeovers }],
    }).when(advanceTo('09:00'));
    const add = (id, family) =>
      shop.when({ type: 'AddJobs', jobs: [job(id, on('booth', 20), { family })] }).plan[`${id}/1`];

    expect([add('B', 'white'), add('C', 'grey'), add('D', 'white'), add('E', 'white')]).toEqual([
      'booth 09:00-09:50',
      'booth 09:50-10:15',
      'booth 10:15-10:47',
      'booth 10:47-11:07',
    ]);
  });

  test('a due date factor gives release + floor(factor x work)', () => {
    const shop = given([job('A', [on('saw', 20), on('drill', 15)])], { dueDateFactor: 1.5 });

    expect(shop.job('A').definition.dueAt * 1000).toBe(at('08:52').getTime());
  });
});

test('metrics weigh tardiness over the jobs that have a due date', () => {
  const jobs = [
    job('A', on('saw', 60), { dueAt: at('08:30'), weight: 3 }),
    job('B', on('drill', 20), { dueAt: at('12:00') }),
    job('C', on('mill', 40)),
  ];

  expect(given(jobs).state.schedule.metrics).toEqual({
    endsAt: at('09:00').getTime() / 1000,
    makespanSeconds: 3600,
    meanTardinessSeconds: (3 * 1800) / 4,
    maxTardinessSeconds: 1800,
    meanFlowSeconds: 2400,
    tardyJobs: 1,
    utilization: 120 / 180,
  });
});

test('utilization counts from when the version was made', () => {
  const shop = given([job('A', on('saw', 240)), job('B', on('drill', 60)), job('C', on('drill', 120))]);

  // At 11:00 the saw has an hour to go, and the drill has nothing.
  expect(
    shop.when({ type: 'ChangeJob', jobId: 'A', weight: 2, at: at('11:00') }).state.schedule.metrics.utilization,
  ).toBe(0.5);
});

test('an assembly waits for its parts and their last wait, also once they have left', () => {
  const shop = given([
    job('leg', on('saw', 30, { waitMinutes: 60 })),
    job('top', on('mill', 50)),
    job('table', on('bench', 20), { after: ['leg', 'top'] }),
  ]);
  expect(shop.plan['table/1']).toBe('bench 09:30-09:50');

  shop.when(advanceTo('09:00'), { type: 'ChangeJob', jobId: 'table', weight: 2 });

  expect(shop.plan).toEqual({ 'table/1': 'bench 09:30-09:50' });
});

test('a new job goes into a gap, or else at the end, and moves nothing', () => {
  const shop = given(JOBS).when({ type: 'AddJobs', jobs: [job('C', [on('drill', 45), on('saw', 10)])] });

  expect(shop.plan).toMatchObject({ 'C/1': 'drill 08:00-08:45', 'C/2': 'saw 09:40-09:50' });
  expect(shop.decision.result.movedCount).toBe(0);
});

test('cancelling a running job frees its machine, and its id is never used again', () => {
  const shop = given(JOBS).when({ type: 'CancelJob', jobId: 'A', at: at('08:25') });

  expect(shop.plan).toEqual({ 'B/1': 'saw 08:25-09:05' });
  expect(shop.refusalOf({ type: 'AddJobs', jobs: [job('A', on('saw', 5))] }).code).toBe('CONFLICT');
});

test('a new due date makes a version with new figures, and the automatic objective follows', () => {
  const shop = given(JOBS);
  expect(shop.view.settings).toMatchObject({ objective: 'MAKESPAN', objectiveIsAutomatic: true, rolloutRule: 'MWR' });

  shop.when({ type: 'ChangeJob', jobId: 'B', dueAt: at('09:00') });

  expect([shop.version, shop.state.schedule.metrics.maxTardinessSeconds]).toEqual([2, 2400]);
  expect(shop.view.settings).toMatchObject({ objective: 'MEAN_TARDINESS', rolloutRule: 'SPT' });
  expect(shop.when({ type: 'ChangeJob', jobId: 'B', dueAt: null }).job('B').definition.dueAt).toBeNull();
});

test('a job that is released later does not hold up the work behind it', () => {
  const shop = given(JOBS).when({ type: 'ChangeJob', jobId: 'A', releaseAt: at('12:00') });

  expect(shop.plan).toEqual({ 'B/1': 'saw 08:00-08:40', 'A/1': 'saw 12:00-13:00', 'A/2': 'drill 13:00-13:30' });
});

test('a change of quantity or routing touches only the unstarted part', () => {
  const perUnit = (machineId) => ({ machineId, minutesPerUnit: 10 });
  const shop = given([job('A', [perUnit('saw'), perUnit('drill')], { quantity: 3 })]).when(advanceTo('08:10'));

  expect(shop.when({ type: 'ChangeJob', jobId: 'A', quantity: 5 }).plan).toEqual({
    'A/1': 'saw 08:00-08:30',
    'A/2': 'drill 08:30-09:20',
  });
  expect(shop.when({ type: 'ChangeJob', jobId: 'A', operations: [on('saw', 5), on('drill', 7)] }).plan).toEqual({
    'A/1': 'saw 08:00-08:30',
    'A/2': 'saw 08:30-08:35',
    'A/3': 'drill 08:35-08:42',
  });
});

test('rework comes straight after the started work', () => {
  const shop = given(JOBS).when(advanceTo('08:30'), { type: 'AddRework', jobId: 'A', operation: on('drill', 15) });

  expect(shop.plan).toMatchObject({ 'A/R1': 'drill 09:00-09:15', 'A/2': 'drill 09:15-09:45' });
});

test('a held job finishes what it has started, and what waits for it is held too', () => {
  const shop = given([...JOBS, job('C', on('drill', 10), { after: ['A'] })]).when(advanceTo('08:30'), {
    type: 'HoldJob',
    jobId: 'A',
  });
  expect(shop.plan).toEqual({ 'A/1': 'saw 08:00-09:00', 'B/1': 'saw 09:00-09:40' });
  expect(shop.job('C')).toMatchObject({ held: true, endsAt: null });

  shop.when(advanceTo('09:20'), { type: 'ReleaseJob', jobId: 'A' });

  expect(shop.plan).toMatchObject({ 'A/2': 'drill 09:20-09:50', 'C/1': 'drill 09:50-10:00' });
});

describe('machines', () => {
  test('a machine that joins a work centre gets work from the next search, and gives it back when retired', () => {
    const turn = { workCenter: 'lathes', minutes: 60 };
    const shop = given([job('A', turn), job('B', turn)], { machines: [{ id: 'L1', workCenters: ['lathes'] }] });

    shop.when({ type: 'SaveMachines', machines: [{ id: 'L2', workCenters: ['lathes'] }] }).searched();
    expect(Object.values(shop.plan).sort()).toEqual(['L1 08:00-09:00', 'L2 08:00-09:00']);

    shop.when({ type: 'RetireMachine', machineId: 'L1' });
    expect(Object.values(shop.plan)).toEqual(['L2 08:00-09:00', 'L2 09:00-10:00']);
    expect(shop.refusalOf({ type: 'RetireMachine', machineId: 'L2' }).message).toMatch(
      /^machineId: No machine in service could do A step 1\./,
    );
  });

  test('a search moves unstarted work off a broken machine', () => {
    const shop = given([job('A', either({ L1: 30, L2: 45 }))]).when(breakdown('L1', '08:00', 240));
    expect(shop.plan).toEqual({ 'A/1': 'L1 12:00-12:30' });

    expect(shop.searched().plan).toEqual({ 'A/1': 'L2 08:00-08:45' });
  });

  test("a released operation runs its remainder elsewhere, at that machine's pace and with a new setup", () => {
    const shop = given([job('A', either({ L1: 60, L2: 90 }, { setupMinutes: 10 }))]).when(
      breakdown('L1', '08:30', 600),
    );

    shop.when({ type: 'ReleaseOperation', ...address('A') });

    // 20 of 60 minutes were worked, which leaves 60 of L2's 90.
    expect([shop.plan, shop.job('A').status]).toEqual([{ 'A/1': 'L2 08:30-09:40' }, 'IN_PROGRESS']);
  });

  test('the machine that an operation is released from stays set up for its family', () => {
    const changeovers = [{ fromFamily: 'red', toFamily: 'blue', minutes: 20 }];
    const jobs = [
      { ...job('A', either({ L1: 60, L2: 90 })), family: 'red' },
      { ...job('B', either({ L1: 10 })), family: 'blue', releaseAt: at('08:30') },
    ];
    const shop = given(jobs, { machines: [{ id: 'L1', changeovers }, { id: 'L2' }] }).when(
      breakdown('L1', '08:20', 280),
      { type: 'ReleaseOperation', ...address('A') },
    );
    expect(shop.plan).toEqual({ 'A/1': 'L2 08:20-09:20', 'B/1': 'L1 13:00-13:30' });

    // A is complete by now, and has left the working state.
    shop.when(advanceTo('10:00'), breakdown('L1', '10:00', 240));
    expect(shop.plan).toEqual({ 'B/1': 'L1 14:00-14:30' });
  });

  test('work that a late report undoes on a retired machine is left out of the plan, with the reason', () => {
    const shop = given(JOBS).when(
      advanceTo('10:00'),
      { type: 'RetireMachine', machineId: 'drill' },
      breakdown('saw', '08:30', 120),
    );

    expect(Object.keys(shop.plan)).toEqual(['A/1', 'B/1']);
    expect(shop.decision.reason).toContain('No machine in service can do a step of A');
    expect(shop.refusalOf({ type: 'PinOperation', ...address('A/2') }).message).toMatch(
      /No machine in service can do A step 2/,
    );
  });
});
