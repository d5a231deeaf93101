import { lookup } from 'node:dns/promises';
import { UsageError } from '../usage-error';

const REASONS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'another program is using that port. Choose another, or 0 for any free one',
  EACCES: 'this user may not use that port. Choose one above 1023',
  EADDRNOTAVAIL: 'this machine does not have that address',
};

/** The address that a name stands for. It is judged and bound as one, so a name cannot pass for loopback. */
export async function resolveHost(host: string): Promise<string> {
  const found = host === '' ? null : await lookup(host).catch(() => null);
  if (found) return found.address;
  throw new UsageError(
    `The host ${JSON.stringify(host)} is not an address of this machine. Give one as 127.0.0.1 or 0.0.0.0.`,
  );
}

export function explainListenError(host: string, port: number, error: unknown): unknown {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''];
  return reason ? new Error(`Cannot listen on ${host} port ${port}: ${reason}.`) : error;
}
