import { createRemoteJWKSet, errors, type JWTVerifyGetKey } from 'jose';
import { z } from 'zod';
import { AccessError } from './session';

const TIMEOUT_MS = 5000;

const DISCOVERY = z.object({ issuer: z.string(), jwks_uri: z.url() });

/**
 * Finds the provider's signing key for a token. The key set is fetched when first needed, so a provider that is
 * away does not stop the server from starting, or API keys from working.
 */
export function providerKeys(
  issuer: string,
  jwksUrl: string | undefined,
  warn: (message: string) => void,
): JWTVerifyGetKey {
  let keySet: Promise<JWTVerifyGetKey> | undefined;
  const open = async (): Promise<JWTVerifyGetKey> =>
    createRemoteJWKSet(new URL(jwksUrl ?? (await discover(issuer))), { timeoutDuration: TIMEOUT_MS });

  return async (header, token) => {
    try {
      keySet ??= open().catch((error: unknown) => {
        keySet = undefined;
        throw error;
      });
      return await (
        await keySet
      )(header, token);
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys) throw error;
      warn(`Could not fetch the signing keys of ${issuer}: ${reasonOf(error as Error)}`);
      throw new AccessError('UNAVAILABLE', 'The sign-in provider cannot be reached. Try again shortly.');
    }
  };
}

/** `fetch` says only "fetch failed", and keeps an untrusted certificate or a refused connection in the cause. */
function reasonOf({ message, cause }: Error): string {
  const { message: reason, code } = (cause ?? {}) as Partial<NodeJS.ErrnoException>;
  return reason || code || message;
}

async function discover(issuer: string): Promise<string> {
  const url = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  const document = DISCOVERY.parse(await response.json());
  if (document.issuer !== issuer) throw new Error(`it calls itself ${document.issuer}, and the two must be equal.`);
  if (issuer.startsWith('https:') && !document.jwks_uri.startsWith('https:')) throw new Error('they are not on https.');
  return document.jwks_uri;
}
