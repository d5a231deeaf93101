import { LOCAL_CALLER, type Caller } from './caller';

export interface Session {
  readonly caller: Caller;
  /** Whom a rate limit counts for. */
  readonly rateKey: string;
  /**
   * For a connection that outlasts a request: calls the listener once when the token expires or the key is revoked.
   * Returns the function that stops watching.
   */
  onEnd(listener: (reason: string) => void): () => void;
}

export interface SignInOptions {
  /** Goes by the keys as last read, however long ago. Only for what shows nothing of any shop. */
  readonly throughOutage?: boolean;
}

export interface Access {
  /** False while there is no key and no provider. It turns true, for good, when the first key is made. */
  readonly required: boolean;
  /** Takes the value of an Authorization header, and throws an `AccessError`. */
  authenticate(authorization: string | undefined, options?: SignInOptions): Promise<Session>;
}

/** Its message is for the caller, and never holds the token. */
export class AccessError extends Error {
  override readonly name = 'AccessError';

  constructor(
    readonly code: 'UNAUTHENTICATED' | 'UNAVAILABLE',
    message: string,
  ) {
    super(message);
  }
}

export const LOCAL_SESSION: Session = { caller: LOCAL_CALLER, rateKey: LOCAL_CALLER.actor, onEnd: () => () => {} };

/** Lets everyone in as the local administrator. */
export const OPEN_ACCESS: Access = { required: false, authenticate: () => Promise.resolve(LOCAL_SESSION) };
