// A week in Berlin, from Monday 22 March 2027 to the Sunday on which the clocks go forward.
// The saw is open from 08:00 to 16:00 on weekdays, and the oven always.
import type { TestServer } from '../../support/server';

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun', 'next'];

/** "Tue 14:00" in Berlin, as the API writes it. "next" is the following Monday. */
export function berlin(dayAndTime: string) {
  const [day, time] = dayAndTime.split(' ');
  const offset = day === 'next' || (day === 'Sun' && time >= '03:00') ? '+02:00' : '+01:00';
  return new Date(`2027-03-${22 + DAYS.indexOf(day)}T${time}${offset}`).toISOString();
}

export async function playWeek(server: TestServer) {
  const send = async (name: string, input: object) => {
    const { events } = await server.mutate(name, { shopId: 'week', ...input }, 'events { position type }');
    await server.settled('week');
    return events;
  };
  const position = async (): Promise<number> => (await server.shop('week', 'position')).position;
  const report = (kind: string, jobId: string, operationId: string, at: string) =>
    send(`reportOperation${kind}`, { jobId, operationId, at: berlin(at) });
  const breakdown = (machineId: string, at: string, expectedRepairMinutes: number) =>
    send('reportBreakdown', { machineId, at: berlin(at), expectedRepairMinutes });
  const on = (machineId: string, minutes: number) => ({ machineId, minutes });
  const weekdays = ['MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY'];

  // Version 1 runs the short job B first, and A is 60 minutes late. The search's version 2 moves all three operations.
  await server.mutate('createShop', {
    id: 'week',
    timeZone: 'Europe/Berlin',
    startsAt: berlin('Mon 00:00'),
    settings: {
      clock: 'EVENT',
      policy: 'NO_RESPONSE',
      objective: 'MEAN_TARDINESS',
      improve: false,
      timeLimitMs: 60_000,
    },
    machines: [{ id: 'saw', calendar: { shifts: [{ days: weekdays, from: '08:00', to: '16:00' }] } }, { id: 'oven' }],
    jobs: [
      {
        id: 'A',
        releaseAt: berlin('Mon 08:00'),
        dueAt: berlin('Mon 11:00'),
        operations: [{ ...on('saw', 100), setupMinutes: 20 }, on('oven', 60)],
      },
      { id: 'B', releaseAt: berlin('Mon 08:00'), dueAt: berlin('Mon 16:00'), operations: [on('saw', 60)] },
    ],
  });
  await server.settled('week');

  // Versions 3 and 4 each move A's second step and B. B starts 20 minutes after its plan, which is version 5.
  await report('Started', 'A', '1', 'Mon 08:00');
  await breakdown('saw', 'Mon 09:00', 60);
  await send('reportRepair', { machineId: 'saw', at: berlin('Mon 09:45') });
  await report('Finished', 'A', '1', 'Mon 10:45');
  await report('Started', 'B', '1', 'Mon 11:05');
  await report('Finished', 'B', '1', 'Mon 12:05');

  // A was taken to leave the oven at 11:45. On Tuesday it turns out to have been 12:00.
  await send('advanceClock', { to: berlin('Tue 09:00') });
  const beforeLateReport = await position();
  await report('Finished', 'A', '2', 'Mon 12:00');

  // Versions 6 to 8. C has 90 minutes on Tuesday, and the other 150 from the repair on Wednesday until 11:00.
  const c = { id: 'C', dueAt: berlin('Wed 09:00'), weight: 3, operations: [on('saw', 240)] };
  await send('addJobs', { at: berlin('Tue 14:00'), jobs: [c] });
  await breakdown('saw', 'Tue 15:30', 1050);
  await send('reportRepair', { machineId: 'saw', at: berlin('Wed 08:30') });

  // Versions 9 to 12: two jobs, a breakdown that never was, its retraction, and E's cancellation after four hours.
  const thursday = [
    { id: 'D', operations: [on('saw', 60)] },
    { id: 'E', operations: [on('oven', 600)] },
  ];
  await send('addJobs', { at: berlin('Thu 08:00'), jobs: thursday });
  await send('advanceClock', { to: berlin('Thu 10:30') });
  const [falseAlarm] = await breakdown('oven', 'Thu 10:00', 120);
  const beforeRetraction = await position();
  await send('retractReport', { position: falseAlarm.position });
  await send('cancelJob', { jobId: 'E', at: berlin('Thu 12:00') });

  // Version 13. F is still in the oven when the week ends.
  await send('planMaintenance', { machineId: 'saw', from: berlin('Fri 08:00'), to: berlin('Fri 10:00') });
  await send('addJobs', { at: berlin('Sat 20:00'), jobs: [{ id: 'F', operations: [on('oven', 2880)] }] });
  await send('advanceClock', { to: berlin('next 00:00') });
  return { beforeLateReport, beforeRetraction };
}
