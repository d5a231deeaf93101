import { version } from '../../package.json';
import { COMMANDS } from '../../src/cli/commands';
import { chooseDatabase } from '../../src/cli/database-options';
import { runCli } from '../support/cli';

test('--version and --help answer on stdout', async () => {
  const help = await runCli(['--help']);

  expect(await runCli(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(help.status).toBe(0);
  for (const name of Object.keys(COMMANDS)) expect(help.stdout).toMatch(new RegExp(`^  ${name} +[A-Z]`, 'm'));
});

test('a mistyped command is wrong input, and gets a suggestion', async () => {
  expect(await runCli(['sevre'])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('Did you mean serve?'),
  });
});

describe('the choice of database', () => {
  const url = 'postgresql://127.0.0.1/plant';

  test.each([
    ['--data beats DATABASE_URL', { data: '/srv/shop' }, { DATABASE_URL: url }, { data: '/srv/shop' }],
    ['--database-url beats DATABASE_URL', { databaseUrl: url }, { DATABASE_URL: `${url}2` }, { databaseUrl: url }],
    ['DATABASE_URL beats BEAMSHOP_DATA', {}, { DATABASE_URL: url, BEAMSHOP_DATA: '/data' }, { databaseUrl: url }],
    ['an empty variable is not set', {}, { DATABASE_URL: '', BEAMSHOP_DATA: '/data' }, { data: '/data' }],
  ])('%s', (_, flags, env, expected) => {
    expect(chooseDatabase(flags, env)).toEqual(expected);
  });

  test('both flags at once are refused', () => {
    expect(() => chooseDatabase({ data: 'here', databaseUrl: url }, {})).toThrow('not both');
  });

  test.each(['mysql://app:hunter2@127.0.0.1/plant', 'postgresql://app:hunter2#x@127.0.0.1/plant'])(
    '%s is refused without its password',
    (DATABASE_URL) => {
      expect(() => chooseDatabase({}, { DATABASE_URL })).toThrow(/^DATABASE_URL is not a Postgres URL(?!.*hunter2)/);
    },
  );
});
