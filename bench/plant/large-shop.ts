import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { whole, type Row, type Stage } from './stage';

/** On a server that has just started, with the default time limit of a second. */
export async function measureLargeShop(stage: Stage, data: string): Promise<Row[]> {
  const files = [{ name: 'bel00.txt', text: readFileSync(join(data, 'jobshop', 'bel00.txt'), 'utf8') }];
  const ask = () => stage.ask('{ shops { totalCount } }');
  await ask();

  const answerMs: number[] = [];
  let creating = true;
  const asking = (async () => {
    for (; creating; await sleep(50)) {
      const start = performance.now();
      await ask();
      answerMs.push(performance.now() - start);
    }
  })();
  const start = performance.now();
  await stage
    .mutate('createShop', { id: 'bel00', files })
    .then(() => stage.settled('bel00'))
    .finally(() => (creating = false));
  const seconds = (performance.now() - start) / 1000;
  await asking;

  return [
    [
      'bel00 (5,372 operations), from createShop until its search is answered',
      `${seconds.toFixed(1)} s`,
      '3 s',
      seconds <= 3,
    ],
    [`The slowest of ${answerMs.length} queries meanwhile`, `${whole(Math.max(...answerMs))} ms`, '', null],
  ];
}
