import { definitionOf } from '../../src/shop';
import {
  advanceTo,
  at,
  breakdown,
  clock,
  finish,
  given,
  job,
  on,
  repair,
  REPORTED,
  shifts,
  start,
  Story,
} from './story';

const MACHINES = ['saw', 'drill', 'mill'].map((id) => ({ id }));
const step = (id, machineId, minutes) => on(machineId, minutes, { id });
const A = job('A', [step('10', 'saw', 60), step('20', 'drill', 30), step('30', 'mill', 20)], {
  dueAt: at('16:00'),
  quantity: 5,
});
const B = job('B', step('10', 'mill', 15), { dueAt: at('15:00') });

const importing = (jobs, more = {}, contents = {}) => ({
  type: 'ImportFiles',
  files: { fileNames: ['orders.csv'], machines: MACHINES, jobs, ...contents },
  ...more,
});
const imported = (shop = {}) => given([], shop).when(importing([A, B]));
const stepsOf = (shop, jobId) =>
  shop.job(jobId).operations.map(({ definition }) => `${definition.id} ${definition.fixedSeconds / 60}`);

test('the same files twice record nothing, even a day later and with due dates by factor', () => {
  const files = importing([job('C', on('saw', 6000))], { dueDateFactor: 1.5 });
  const shop = given([]).when(files, advanceTo('03-02 08:00'));

  expect(shop.run(files)).toMatchObject({
    events: [],
    imported: { addedJobs: [], changedJobs: [], unchangedJobs: ['C'] },
  });
});

test("only what the files changed is applied, so a planner's edits survive", () => {
  const shop = imported().when(
    { type: 'ChangeJob', jobId: 'A', dueAt: at('12:00'), weight: 3 },
    { type: 'AddRework', jobId: 'A', afterOperationId: '20', operation: on('saw', 5) },
  );

  const result = shop.run(
    importing([
      { ...A, quantity: 8, operations: A.operations.with(2, step('30', 'mill', 25)) },
      B,
      job('C', on('saw', 5)),
    ]),
  );

  expect(result.imported).toMatchObject({
    addedJobs: ['C'],
    changedJobs: [{ jobId: 'A', fields: ['quantity', 'operations'] }],
    unchangedJobs: ['B'],
  });
  expect(shop.job('A').definition).toMatchObject({ quantity: 8, weight: 3, dueAt: at('12:00').getTime() / 1000 });
  expect(stepsOf(shop, 'A')).toEqual(['10 60', '20 30', 'R1 5', '30 25']);
});

test('an empty cell clears a due date, and a missing column leaves it', () => {
  const shop = imported().when(
    importing([
      { ...A, dueAt: null },
      { ...B, dueAt: undefined },
    ]),
  );

  expect([shop.job('A'), shop.job('B')].map(({ definition }) => clock(definition.dueAt))).toEqual([null, '15:00']);
});

test('an inserted step disturbs no reported progress, and a removed one goes', () => {
  const shop = imported(REPORTED).when(start('A/10', '08:00'), finish('A/10', '09:00'), start('A/20', '09:00'));

  shop.when(
    importing([
      { ...A, operations: [A.operations[0], step('15', 'saw', 5), A.operations[1], step('25', 'saw', 7)] },
      B,
    ]),
  );

  expect([stepsOf(shop, 'A'), shop.warnings]).toEqual([['10 60', '20 30', '15 5', '25 7'], ['STEP_STARTED']]);
  expect(['A/10', 'A/20', 'A/15'].map((name) => shop.operation(name))).toEqual([
    'DONE saw 08:00-09:00',
    'RUNNING drill 09:00-',
    'PLANNED',
  ]);
});

test('a finished job stays finished', () => {
  const shop = imported()
    .when(advanceTo('08:30'))
    .when(importing([A, { ...B, quantity: 9 }]));

  expect([shop.types, shop.job('B').status]).toEqual([[], 'DONE']);
});

test('jobs that have gone are listed, and cancelled only when asked; one typed in is left alone', () => {
  const shop = imported().when({ type: 'AddJobs', jobs: [job('rush', on('saw', 5))] });

  expect(shop.run(importing([A]))).toMatchObject({
    events: [],
    imported: { missingJobs: ['B'], cancelledJobs: [] },
    warnings: [{ code: 'JOBS_MISSING' }],
  });
  shop.when(importing([A], { cancelMissing: true }));

  expect([...shop.state.jobs.keys()]).toEqual(['A', 'rush']);
});

test("a machine's calendar that a planner changed survives, until the files change it", () => {
  const withSaw = (to) =>
    importing([A], {}, { machines: [{ id: 'saw', calendar: shifts(['08:00', to]) }, ...MACHINES.slice(1)] });
  const shop = given([]).when(withSaw('16:00'), {
    type: 'SaveMachines',
    machines: [{ id: 'saw', calendar: shifts(['08:00', '18:00']) }],
  });
  const closesAt = () => shop.view.machine('saw').definition.calendar.shifts[0].to;

  shop.when(withSaw('16:00'));
  expect(closesAt()).toBe('18:00');
  shop.when(withSaw('17:00'));
  expect(closesAt()).toBe('17:00');
});

test('a problem is placed in the files, and nothing of the import is kept', () => {
  const places = new Map([
    ['jobs[1]', 'orders.csv, row 4'],
    ['jobs[1].operations[0]', 'routings.csv, row 14'],
  ]);

  expect(given([]).refusalOf(importing([A, job('B', on('sav', 5))], {}, { places })).message).toBe(
    'routings.csv, row 14: There is no machine "sav". Did you mean "saw"?',
  );
});

test('past reports load in time order with one decision, and only once', () => {
  const reports = [
    finish('B/10', '10:20', 'mill'),
    start('B/10', '09:30', 'mill'),
    repair('mill', '10:10'),
    breakdown('mill', '09:35'),
  ];
  const history = importing([A, B], {}, { reports });
  const shop = given([], REPORTED).when(history);

  expect([clock(shop.now), shop.operation('B/10')]).toEqual(['10:20', 'DONE mill 09:30-10:20']);
  expect(shop.closedJobs().get('B').runs[0].pauses.map(clock)).toEqual(['09:35', '10:10']);
  expect(shop.types.filter((type) => type === 'DecisionMade')).toHaveLength(1);
  expect(shop.when(history).types).toEqual([]);
});

test('a long history of stops all shows in the work that they interrupted', () => {
  const minute = (count) => new Date(at('09:00').getTime() + count * 60_000).toISOString();
  const stops = Array.from({ length: 100 }, (_, index) => [
    breakdown('mill', minute(2 * index)),
    repair('mill', minute(2 * index + 1)),
  ]);
  const reports = [start('B/10', '08:30', 'mill'), ...stops.flat(), finish('B/10', '13:00', 'mill')];

  expect(
    given([], REPORTED)
      .when(importing([B], {}, { reports }))
      .closedJobs()
      .get('B').runs[0].pauses,
  ).toHaveLength(200);
});

test("a shop's definition makes the same shop again, and changes nothing when imported into it", () => {
  const machines = [
    { id: 'saw', name: 'Band saw', workCenters: ['cut'], changeovers: [{ toFamily: 'x', minutes: 1.5 }] },
    { id: 'drill', calendar: shifts(['22:00', '06:00']) },
  ];
  const operations = [
    { workCenter: 'cut', minutesPerUnit: 0.07, waitMinutes: 5 },
    { alternatives: [{ machineId: 'saw' }, { machineId: 'drill', minutes: 3 }], minutes: 9, pausable: false },
  ];
  const maintenance = [{ machineId: 'saw', from: at('10:00'), to: at('11:00') }];
  const shop = given([job('A', operations, { quantity: 70, family: 'x' }), job('B', on('saw', 1), { after: ['A'] })], {
    machines,
    maintenance,
    calendar: shifts(['06:00', '14:00']),
  });
  const definition = definitionOf(shop.state, shop.now);

  const copy = new Story(shop.serverTimeMs).when({ type: 'CreateShop', ...definition });

  expect([definitionOf(copy.state, copy.now), copy.plan]).toEqual([definition, shop.plan]);
  expect(shop.when({ type: 'ImportFiles', files: { fileNames: ['shop.json'], ...definition } }).types).toEqual([
    'FilesImported',
  ]);
});
