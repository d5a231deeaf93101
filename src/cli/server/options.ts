import type { Limits } from '../../api/limits';
import type { Provider } from '../../service/access/tokens';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export const DEFAULT_PORT = 4000;
export const DEFAULT_HOST = '127.0.0.1';

/** The settings of `beamshop serve`. Here they come from nowhere else: the environment is not read. */
export interface ServerOptions {
  /** Default 4000. 0 picks a free one. */
  readonly port?: number;
  /** Default 127.0.0.1. Any address beyond loopback needs a key or a provider. */
  readonly host?: string;
  /** The folder of the embedded database. Default `.beamshop`. */
  readonly data?: string;
  /** A PostgreSQL 15 or newer to use instead. */
  readonly databaseUrl?: string;
  /** Whether to run the demo shop. */
  readonly demo?: boolean;
  /** False leaves searches and simulations to other processes. Default true. */
  readonly worker?: boolean;
  /** For searches. */
  readonly threads?: number;
  /** Turns access control on, with this key as an admin of every shop. */
  readonly adminKey?: string;
  /** Turns access control on, with tokens from this OpenID provider. */
  readonly oidc?: Provider;
  /** Web pages on other origins that may call the API, as `https://board.example.com`. */
  readonly allowedOrigins?: readonly string[];
  readonly limits?: Partial<Limits>;
  /** Of the JSON log on stderr. Default `info`. */
  readonly logLevel?: (typeof LOG_LEVELS)[number];
}

export interface RunningServer {
  /** As `http://127.0.0.1:4000`. */
  readonly url: string;
  /** Finishes the requests in hand, hands searches back, closes the sockets and stops the embedded database. */
  close(): Promise<void>;
}
