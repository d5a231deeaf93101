import { errors, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from 'jose';
import { ROLES, type Caller } from './caller';
import { providerKeys } from './provider-keys';
import { AccessError, type Session } from './session';

/** Public-key algorithms only: with a shared secret, whoever can check a token can also make one. */
const ALGORITHMS = ['RS', 'PS', 'ES']
  .flatMap((kind) => [`${kind}256`, `${kind}384`, `${kind}512`])
  .concat('EdDSA', 'Ed25519');

/** For a provider whose clock runs ahead. Expiry is held to the second. */
const CLOCK_TOLERANCE_SECONDS = 30;

/** A longer delay overflows `setTimeout`, which then fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

const EXPIRED = 'The token has expired.';

/** An OpenID provider whose tokens are accepted. */
export interface Provider {
  readonly issuer: string;
  readonly audience: string;
  /** Default: as the issuer's discovery document says. */
  readonly jwksUrl?: string;
  /** A claim's name, or a dotted path to it. Default `roles`. */
  readonly roleClaim?: string;
  /** Once named, every token must have it. Default `shops`, and a token without that holds for every shop. */
  readonly shopsClaim?: string;
}

export class Tokens {
  private readonly keys: JWTVerifyGetKey;

  constructor(
    private readonly provider: Provider,
    warn: (message: string) => void,
  ) {
    this.keys = providerKeys(provider.issuer, provider.jwksUrl, warn);
  }

  async authenticate(token: string): Promise<Session> {
    const claims = await this.verify(token);
    const expiresAtMs = (claims.exp ?? 0) * 1000;
    if (expiresAtMs <= Date.now()) throw refuse(EXPIRED);
    const caller = this.callerOf(claims);
    return { caller, rateKey: caller.actor, onEnd: (listener) => at(expiresAtMs, () => listener(EXPIRED)) };
  }

  private async verify(token: string): Promise<JWTPayload> {
    const { issuer, audience } = this.provider;
    try {
      const { payload } = await jwtVerify(token, this.keys, {
        issuer,
        audience,
        algorithms: ALGORITHMS,
        requiredClaims: ['exp', 'sub'],
        clockTolerance: CLOCK_TOLERANCE_SECONDS,
      });
      return payload;
    } catch (error) {
      if (error instanceof AccessError) throw error;
      if (error instanceof errors.JWTExpired) throw refuse(EXPIRED);
      if (error instanceof errors.JWTClaimValidationFailed) {
        throw refuse(
          `The token's "${error.claim}" claim is ${error.reason === 'missing' ? 'missing' : 'not accepted here'}.`,
        );
      }
      throw refuse("The token is not signed by this server's sign-in provider.");
    }
  }

  private callerOf(claims: JWTPayload): Caller {
    const { roleClaim = 'roles', shopsClaim } = this.provider;
    if (typeof claims.sub !== 'string' || !/^[^\p{Cc}\p{Cs}]{1,255}$/u.test(claims.sub)) {
      throw refuse('The token\'s "sub" claim is not accepted here.');
    }

    const granted = namesIn(readClaim(claims, roleClaim)).map((name) => name.toLowerCase());
    const role = ROLES.findLast((name) => granted.includes(name));
    if (!role) throw refuse(`The token's "${roleClaim}" claim holds none of the roles ${ROLES.join(', ')}.`);

    const listed = readClaim(claims, shopsClaim ?? 'shops');
    if (listed === undefined && shopsClaim !== undefined) throw refuse(`The token's "${shopsClaim}" claim is missing.`);
    const shops = listed === undefined || namesIn(listed).includes('*') ? null : namesIn(listed);
    return { actor: `user:${claims.sub}`, role, shops };
  }
}

/** Some providers name a claim by a URL, dots and all, and others nest it. */
function readClaim(claims: JWTPayload, path: string): unknown {
  if (Object.hasOwn(claims, path)) return claims[path];
  return path
    .split('.')
    .reduce<unknown>((value, name) => (value as Record<string, unknown> | null | undefined)?.[name], claims);
}

function namesIn(claim: unknown): string[] {
  return [claim].flat().filter((name) => typeof name === 'string');
}

/** Returns the function that cancels it. */
function at(timeMs: number, action: () => void): () => void {
  const arm = (): NodeJS.Timeout =>
    setTimeout(
      () => {
        if (Date.now() >= timeMs) action();
        else timer = arm();
      },
      Math.min(Math.max(timeMs - Date.now(), 0), MAX_TIMER_MS),
    ).unref();
  let timer = arm();
  return () => clearTimeout(timer);
}

function refuse(message: string): AccessError {
  return new AccessError('UNAUTHENTICATED', message);
}
