// What a flood of what-ifs and replays costs a live search.
import { Stage, whole } from '../plant/stage';
import { percentile, printTable } from '../table';

const CLIENTS_OF_EACH_KIND = 8;
const SEARCH_MS = 1000;

export async function measureFlood(samples: number): Promise<void> {
  const rows: string[][] = [];
  await Stage.run(async (stage) => {
    const [live, asked] = await stage.createShops(2, 20, 20, { timeLimitMs: SEARCH_MS });
    rows.push(['None', ...(await timeSearches(stage, live, samples))]);
    const stop = flood(stage, asked);
    const timings = await timeSearches(stage, live, samples);
    const { whatIfs, replays } = await stop();
    rows.push([`${whatIfs} what-ifs and ${replays} replays`, ...timings]);
    return [];
  });
  printTable(
    'A live search beside what-ifs and replays',
    `One \`beamshop serve\`, and a shop of 400 operations whose searches have ${whole(SEARCH_MS)} ms. The time runs from ` +
      `sending a breakdown to the recording of its search's decision, ${samples} times. In the second row ` +
      `${CLIENTS_OF_EACH_KIND} clients ask for what-ifs with a search and ${CLIENTS_OF_EACH_KIND} for replays of a search, ` +
      'each without pause. The steps show how much of the cores the live search kept.',
    ['Answered meanwhile', 'Median', 'Slowest', 'Steps of the search (median)'],
    rows,
  );
}

async function timeSearches(stage: Stage, shopId: string, samples: number): Promise<string[]> {
  const times: number[] = [];
  const steps: number[] = [];
  while (times.length < samples) {
    const machineId = `M${times.length % 20}`;
    const sentAtMs = Date.now();
    await stage.breakDown(shopId, machineId);
    await stage.settled(shopId);
    const { shop } = await stage.ask(`{ shop(id: "${shopId}") { events(types: ["DecisionMade"], last: 1) {
      nodes { recordedAt ... on DecisionMade { decision { search { threads { steps } } } } }
    } } }`);
    const [{ recordedAt, decision }] = shop.events.nodes;
    times.push(Date.parse(recordedAt) - sentAtMs);
    steps.push(decision.search.threads.reduce((total, thread) => total + thread.steps, 0));
    await stage.mutate('reportRepair', { shopId, machineId });
    await stage.settled(shopId);
  }
  return [`${whole(percentile(times, 0.5))} ms`, `${whole(Math.max(...times))} ms`, whole(percentile(steps, 0.5))];
}

/** Returns what stops it, and says how many were answered. */
function flood(stage: Stage, shopId: string): () => Promise<{ whatIfs: number; replays: number }> {
  const questions = {
    whatIfs: 'whatIf(input: { breakdowns: [{ machineId: "M0" }], search: true }) { method }',
    replays: 'decisions(last: 1) { nodes { replay { identical } } }',
  };
  const answered = { whatIfs: 0, replays: 0 };
  let flooding = true;
  const askAgainAndAgain = async (kind: string): Promise<void> => {
    for (; flooding; answered[kind]++) await stage.ask(`{ shop(id: "${shopId}") { ${questions[kind]} } }`);
  };
  const clients = Object.keys(questions).flatMap((kind) =>
    Array.from({ length: CLIENTS_OF_EACH_KIND }, () => askAgainAndAgain(kind)),
  );
  return async () => {
    flooding = false;
    const meanwhile = { ...answered };
    await Promise.all(clients);
    return meanwhile;
  };
}
