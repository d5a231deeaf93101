// Runs in a folder where Beamshop has just been installed, and uses nothing from the checkout.
import { deepEqual, equal, match, ok } from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { readProblem, solve, startServer } from 'beamshop';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

const COMMAND = './node_modules/.bin/beamshop';

// Three jobs through two machines in a row. Johnson's rule gives J2, J3, J1, which ends after 100 minutes.
const FILE = { name: 'three-jobs.txt', text: '3 2\n0 40 1 10\n0 10 1 30\n0 20 1 50\n' };
writeFileSync(FILE.name, FILE.text);

async function request(url, query, variables) {
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await response.json();
  equal(errors, undefined);
  return data;
}

async function breakDownAndHear(url) {
  await request(url, 'mutation ($input: CreateShopInput!) { createShop(input: $input) { duplicate } }', {
    input: { id: 'shop', files: [FILE], settings: { clock: 'EVENT' } },
  });
  const socket = createClient({ url: `${url.replace('http', 'ws')}/graphql`, webSocketImpl: WebSocket });
  const decisions = socket.iterate({
    query: 'subscription { decisionMade(shopId: "shop", afterPosition: 0) { method reason triggers { type } } }',
  });
  await request(
    url,
    'mutation { reportBreakdown(input: { shopId: "shop", machineId: "M0", expectedRepairMinutes: 45 }) { duplicate } }',
  );

  const answers = [];
  for await (const { data } of decisions) {
    if (data.decisionMade.triggers.some(({ type }) => type === 'MachineBrokeDown')) answers.push(data.decisionMade);
    if (answers.length === 2) break;
  }
  await socket.dispose();
  equal(answers[0].method, 'RIGHT_SHIFT');
  match(answers[0].reason, /M0 broke down/);
  match(answers[1].method, /SEARCH$/);
}

async function checkPages(url) {
  const page = await (await fetch(url)).text();
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(page);
  match((await fetch(new URL(script, url))).headers.get('content-type'), /javascript/);
  const explorer = await fetch(`${url}/graphql`, { headers: { accept: 'text/html' } });
  ok(explorer.ok, 'The explorer is not served.');
}

const solved = JSON.parse(execFileSync(COMMAND, ['solve', FILE.name, '--json'], { encoding: 'utf8' }));
equal(solved.metrics.makespanMinutes, 100);
equal((await solve(await readProblem([FILE.name]))).metrics.makespanMinutes, 100);

const server = spawn(COMMAND, ['serve', '--port', '0', '--data', 'data', '--log-level', 'warn'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const exited = once(server, 'exit');
try {
  const url = String(await Promise.race([once(server.stdout, 'data'), exited])).trim();
  await breakDownAndHear(url);
  await checkPages(url);
} finally {
  server.kill('SIGTERM');
}
deepEqual(await exited, [0, null]);

const again = await startServer({ port: 0, data: 'data', logLevel: 'warn' });
try {
  const { shop } = await request(again.url, '{ shop(id: "shop") { machines { status } } }');
  equal(shop.machines[0].status, 'DOWN');
} finally {
  await again.close();
}
execFileSync(COMMAND, ['verify', '--data', 'data']);
