import { constants } from 'node:buffer';
import { LIMITS, type LimitName } from '../../api/limits';
import type { Provider } from '../../service/access/tokens';
import { UsageError } from '../usage-error';
import type { ServerOptions } from './options';

const MIN_ADMIN_KEY_LENGTH = 16;

/** A body is read into one string, and a thread must be able to load its code. */
const LIMIT_RANGES: Partial<Record<LimitName, { least?: number; most?: number }>> = {
  bodyBytes: { most: constants.MAX_STRING_LENGTH },
  threadMemoryMb: { least: 128 },
};

/** Refuses settings that cannot work, before anything is started. */
export function checkOptions({ port, threads, adminKey, oidc, allowedOrigins = [], limits = {} }: ServerOptions): void {
  checkWholeNumber('The port', port, 0, 65_535);
  checkWholeNumber('The number of threads', threads, 1, 256);
  for (const [name, value] of Object.entries(limits)) {
    if (!Object.hasOwn(LIMITS, name)) {
      throw new UsageError(`There is no limit "${name}". The limits are ${Object.keys(LIMITS).join(', ')}.`);
    }
    const { least = 1, most = 2 ** 31 - 1 } = LIMIT_RANGES[name as LimitName] ?? {};
    checkWholeNumber(`The limit ${name}`, value, least, most);
  }
  if (adminKey !== undefined && (adminKey.length < MIN_ADMIN_KEY_LENGTH || /[^!-~]/.test(adminKey))) {
    throw new UsageError(
      `The admin key (BEAMSHOP_ADMIN_KEY) needs ${MIN_ADMIN_KEY_LENGTH} or more ASCII characters and no spaces. ` +
        '"openssl rand -hex 24" makes one.',
    );
  }
  allowedOrigins.forEach(checkOrigin);
  if (oidc) checkProvider(oidc);
}

export function isLoopback(address: string): boolean {
  return /^(localhost|(::ffff:)?127(\.\d+){3}|::1|\[::1\])$/i.test(address);
}

function checkWholeNumber(what: string, value: number | undefined, min: number, max: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= min && value <= max)) return;
  throw new UsageError(`${what} is ${value}, and must be a whole number from ${min} to ${max}.`);
}

function checkOrigin(origin: string): void {
  if (/^https?:\/\/[^/?#*@]+\/?$/i.test(origin) && URL.canParse(origin)) return;
  throw new UsageError(
    `The allowed origin ${JSON.stringify(origin)} is not an origin. Write each in full, as https://board.example.com.`,
  );
}

function checkProvider({ issuer, audience, jwksUrl }: Provider): void {
  if (!issuer || !audience) {
    throw new UsageError('Tokens need both --oidc-issuer and --oidc-audience, or those meant for others would get in.');
  }
  const source = jwksUrl ?? issuer;
  const url = URL.canParse(source) ? new URL(source) : null;
  if (url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url.hostname))) return;
  throw new UsageError(`Signing keys would come from ${JSON.stringify(source)}, which must be an https URL.`);
}
