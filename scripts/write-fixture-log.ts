// node -r @swc-node/register scripts/write-fixture-log.ts test/fixtures/logs/<release>.jsonl
// Records a morning in which every kind of event happens. The file of a release is never written again: a release
// that adds a kind of event, or changes one, extends the story and adds a file.
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EVENT_TYPES, openService, searchOptions, searchProblem, type Command, type Service } from '../src/service';
import { searchBySteps } from '../src/solver';
import { openEmbeddedPostgres } from '../src/store/embedded';
import { exportLog } from '../src/store/upkeep';

const SHOP_ID = 'fixture';
const at = (time: string): Date => new Date(`2027-03-01T${time}Z`);
const on = (machineId: string, minutes: number) => ({ machineId, minutes });
const step = (jobId: string, operationId = '1') => ({ jobId, operationId });

let serverTimeMs = at('08:00').getTime();

async function tellStory(service: Service): Promise<void> {
  const send = (command: Command, idempotencyKey?: string) => {
    serverTimeMs += 60_000;
    return service.execute(SHOP_ID, command, { actor: 'planner', idempotencyKey });
  };
  const search = async () => {
    const { state: basis, now } = (await send({ type: 'Reschedule', note: 'Look again.' })).shop;
    const options = searchOptions(basis, null);
    const result = searchBySteps(searchProblem(basis, now, options), options, 100);
    return send({ type: 'FinishSearch', basis, now, options, computeMs: 1, result });
  };

  await send({
    type: 'CreateShop',
    id: SHOP_ID,
    name: 'Werk Süd',
    timeZone: 'Europe/Berlin',
    startsAt: at('08:00'),
    calendar: { shifts: [{ days: ['MONDAY', 'TUESDAY'], from: '09:00', to: '19:00' }], holidays: ['2027-03-08'] },
    settings: { clock: 'EVENT', progress: 'REPORTED', minStopMinutes: 10, requireApproval: true },
    machines: [
      { id: 'saw', workCenters: ['cutting'], changeovers: [{ toFamily: 'brass', minutes: 5 }] },
      { id: 'lathe' },
      { id: 'mill' },
      { id: 'spare', workCenters: ['cutting'] },
    ],
    jobs: [
      { id: 'A', dueAt: at('10:00'), operations: [{ workCenter: 'cutting', minutes: 60 }, on('lathe', 30)] },
      { id: 'B', dueAt: at('12:00'), operations: [on('mill', 45)] },
    ],
  });
  await send({ type: 'ReportOperationStarted', ...step('A'), machineId: 'saw', at: at('08:00') });
  await send({ type: 'ReportBreakdown', machineId: 'saw', at: at('08:20'), expectedRepairMinutes: 15 }, 'stop-1');
  await send({ type: 'ReportOperationStarted', ...step('B'), at: at('08:20') });
  await send({ type: 'ReportBreakdown', machineId: 'lathe', at: at('08:21'), note: 'Cause unknown.' });
  await send({ type: 'AdvanceClock', to: at('08:40') });
  await send({ type: 'ReleaseOperation', ...step('A'), note: 'Free to run elsewhere.' });
  await send({ type: 'ReportRepair', machineId: 'lathe', at: at('08:45') });
  await send({ type: 'ReportRepair', machineId: 'saw', at: at('08:50') });
  await send({ type: 'ReportOperationStarted', ...step('A'), machineId: 'spare', at: at('08:50') });
  await send({ type: 'ReportOperationProgress', ...step('A'), at: at('09:00'), remainingMinutes: 30 });
  await send({ type: 'AdvanceClock', to: at('09:15') });

  const mistake = await send({ type: 'ReportOperationFinished', ...step('B'), at: at('09:15') });
  await send({ type: 'RetractReport', position: mistake.events[0].position, note: 'Wrong order scanned.' });
  await send({ type: 'ReportOperationFinished', ...step('B'), at: at('09:20') });
  await send({ type: 'ReportOperationFinished', ...step('A'), at: at('09:30') });
  await send({ type: 'ReportOperationFinished', ...step('A', '2'), at: at('10:10') });
  await send({ type: 'ReportOperationStarted', ...step('A', '2'), at: at('09:35') });

  const cutting = { workCenter: 'cutting', setupMinutes: 5, minutesPerUnit: 2, waitMinutes: 10, pausable: false };
  const jobs = [
    { id: 'C', releaseAt: at('11:00'), dueAt: at('17:00'), operations: [on('mill', 120)] },
    { id: 'D', releaseAt: at('11:00'), quantity: 10, family: 'brass', operations: [cutting] },
  ];
  await send({ type: 'ImportFiles', files: { fileNames: ['orders.csv'], jobs } });
  const either = { alternatives: [on('mill', 30), on('lathe', 600)] };
  await send({
    type: 'AddJobs',
    jobs: [{ id: 'E', releaseAt: at('11:00'), dueAt: at('11:30'), operations: [either] }],
  });
  const { proposal } = (await search()).shop.state;
  await send({ type: 'AcceptProposal', decisionPosition: proposal.position, note: 'E first.' });

  await send({ type: 'ChangeJob', jobId: 'C', weight: 2 });
  await send({ type: 'HoldJob', jobId: 'D' });
  await send({ type: 'ReleaseJob', jobId: 'D' });
  await send({ type: 'PinOperation', ...step('D'), machineId: 'saw', startsAt: at('12:00') });
  await send({ type: 'UnpinOperation', ...step('D') });
  await send({ type: 'MoveOperation', ...step('C'), startsAt: at('13:00') });
  await send({ type: 'CancelJob', jobId: 'D' });
  await send({ type: 'PlanMaintenance', id: 'oil', machineId: 'lathe', from: at('14:00'), to: at('15:00') });
  await send({ type: 'MoveMaintenance', maintenanceId: 'oil', from: at('15:00'), to: at('16:00') });
  await send({ type: 'CancelMaintenance', maintenanceId: 'oil' });
  await send({ type: 'PlanOvertime', id: 'late', from: at('18:00'), to: at('20:00') });
  await send({ type: 'CancelOvertime', overtimeId: 'late' });
  await send({ type: 'RetireMachine', machineId: 'spare' });
  await send({ type: 'ChangeShop', settings: { requireApproval: false } });
  await search();
  await send({ type: 'ArchiveShop' });
}

async function main(file: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'beamshop-fixture-'));
  chmodSync(folder, 0o755);
  const postgres = await openEmbeddedPostgres({ folder: join(folder, 'data'), use: 'server', durable: false });
  const service = await openService({ databaseUrl: postgres.url, clock: () => serverTimeMs });
  try {
    await tellStory(service);
    let text = '';
    for await (const line of exportLog(service.database, SHOP_ID)) text += `${line}\n`;
    const missing = EVENT_TYPES.filter((type) => !text.includes(`"type":"${type}"`));
    if (missing.length > 0) throw new Error(`The story has no ${missing.join(', ')}.`);
    writeFileSync(file, text, { flag: 'wx' });
  } finally {
    await service.close();
    await postgres.close();
    rmSync(folder, { recursive: true });
  }
}

main(process.argv[2]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
