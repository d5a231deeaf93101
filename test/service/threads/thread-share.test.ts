import { ThreadShare } from '../../../src/service/threads/thread-share';

const FAIR_TURN_MS = 2000;

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** Stands in for a search: its threads end when they are told to. */
function claim() {
  const running = new Set<() => void>();
  let isOver = false;
  return {
    running,
    wantsHelper: () => !isOver,
    start() {
      let stop: () => void;
      const finished = new Promise<void>((resolve) => (stop = () => void (running.delete(stop), resolve())));
      running.add(stop);
      return { finished, stop };
    },
    finish() {
      isOver = true;
      for (const stop of running) stop();
    },
  };
}

async function sharesAfter(ms: number, ...claims) {
  await jest.advanceTimersByTimeAsync(ms);
  return claims.map(({ running }) => running.size);
}

test('a search alone gets every thread, newcomers get even shares, and freed threads are taken up again', async () => {
  const share = new ThreadShare(6, FAIR_TURN_MS);
  const [a, b, c] = [claim(), claim(), claim()];

  share.add(a);
  expect(await sharesAfter(1, a)).toEqual([6]);
  share.add(b);
  expect(await sharesAfter(1, a, b)).toEqual([3, 3]);
  share.add(c);
  expect(await sharesAfter(1, a, b, c)).toEqual([2, 2, 2]);
  a.finish();
  expect(await sharesAfter(1, a, b, c)).toEqual([0, 3, 3]);
});

test('with more searches than threads, the oldest gives way once it has had a fair turn', async () => {
  const share = new ThreadShare(2, FAIR_TURN_MS);
  const [a, b, c] = [claim(), claim(), claim()];

  share.add(a);
  await sharesAfter(500);
  share.add(b);
  share.add(c);
  expect(await sharesAfter(1400, a, b, c)).toEqual([1, 1, 0]);
  expect(await sharesAfter(200, a, b, c)).toEqual([0, 1, 1]);
  expect(await sharesAfter(60_000, a, b, c)).toEqual([0, 1, 1]);
});

test('work that cannot be cut short is passed over when a thread is called back', async () => {
  const share = new ThreadShare(2, FAIR_TURN_MS);
  const [b, c] = [claim(), claim()];
  share.add({ start: () => ({ finished: new Promise(() => {}), stop: null }), wantsHelper: () => false });
  share.add(b);
  share.add(c);

  expect(await sharesAfter(FAIR_TURN_MS, b, c)).toEqual([0, 1]);
});

test('a withdrawn search never starts', async () => {
  const share = new ThreadShare(1, FAIR_TURN_MS);
  const [a, b, c] = [claim(), claim(), claim()];
  for (const each of [a, b, c]) share.add(each);

  share.withdraw(b);
  a.finish();
  expect(await sharesAfter(1, a, b, c)).toEqual([0, 0, 1]);
});
