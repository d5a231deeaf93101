import { checkOptions } from '../../src/cli/server/check-options';

const oidc = { issuer: 'https://login.plant.example', audience: 'beamshop' };

test.each([
  [{ port: 70_000 }, 'The port is 70000, and must be a whole number from 0 to 65535.'],
  [{ threads: 0 }, 'The number of threads is 0'],
  [{ limits: { pageSize: 0 } }, 'The limit pageSize is 0'],
  [{ limits: { bodyBytes: 2 ** 30 } }, 'The limit bodyBytes is 1073741824'],
  [{ limits: { threadMemoryMb: 2 } }, 'threadMemoryMb is 2, and must be a whole number from 128'],
  [{ limits: { depth: NaN } }, 'The limit depth is NaN'],
  [{ limits: { pagesize: 5 } }, 'There is no limit "pagesize"'],
  [{ adminKey: 'secret' }, 'needs 16 or more ASCII characters'],
  [{ adminKey: 'a secret with spaces in it' }, 'no spaces'],
  [{ allowedOrigins: ['*'] }, 'The allowed origin "*" is not an origin'],
  [{ allowedOrigins: ['board.plant.example'] }, 'is not an origin'],
  [{ allowedOrigins: ['https://plant.example/board'] }, 'is not an origin'],
  [{ oidc: { ...oidc, audience: '' } }, 'both --oidc-issuer and --oidc-audience'],
  [{ oidc: { ...oidc, issuer: 'http://login.plant.example' } }, 'must be an https URL'],
  [{ oidc: { ...oidc, jwksUrl: 'keys.json' } }, 'must be an https URL'],
])('%j is refused', (options, message) => {
  expect(() => checkOptions(options)).toThrow(message);
});

test('settings as a plant would give them pass', () => {
  const allowedOrigins = ['https://board.plant.example/', 'http://localhost:5173'];

  expect(() => checkOptions({ port: 0, adminKey: '0123456789abcdef', oidc, allowedOrigins })).not.toThrow();
});
