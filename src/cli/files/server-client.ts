import { InvalidArgumentError, Option, type Command } from 'commander';
import { Refusal, type InputProblem, type RefusalCode } from '../../shop';

export interface ServerFlags {
  readonly url: URL;
  readonly key?: string;
}

interface Failure {
  readonly code?: RefusalCode;
  readonly problems?: readonly InputProblem[];
}

interface Answer<Data> extends Failure {
  readonly data?: Data;
  readonly errors?: readonly { readonly extensions?: Failure }[];
}

const DEFAULT_URL = 'http://127.0.0.1:4000';

export function addServerFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--url <url>', 'of a running server')
        .env('BEAMSHOP_URL')
        .argParser(baseUrl)
        .default(baseUrl(DEFAULT_URL), DEFAULT_URL),
    )
    .addOption(new Option('--key <key>', 'an API key or a token, where the server asks for one').env('BEAMSHOP_KEY'));
}

/** A running server, as the commands that talk to one see it. What it refuses is thrown as a Refusal. */
export class ServerClient {
  constructor(private readonly flags: ServerFlags) {}

  async graphql<Data>(query: string, variables: object): Promise<Data> {
    const body = JSON.stringify({ query, variables });
    const response = await this.send('graphql', { method: 'POST', body }, { 'content-type': 'application/json' });
    const answer = await this.answerOf<Data>(response);
    if (answer.errors || answer.data == null) throw this.failure(response, answer);
    return answer.data;
  }

  async download(path: string): Promise<AsyncIterable<Uint8Array>> {
    const response = await this.send(path, {}, {});
    if (response.ok && response.body && response.headers.has('content-disposition')) return response.body;
    throw this.failure(response, await this.answerOf(response));
  }

  private async send(path: string, request: RequestInit, headers: Record<string, string>): Promise<Response> {
    const { url, key } = this.flags;
    // The error for a bad header would quote the key.
    if (key && /[^!-~]/.test(key.trim()))
      throw Refusal.because('BAD_USER_INPUT', 'It holds a character that no key has.', '--key');
    try {
      const authorization = key ? { authorization: `Bearer ${key.trim()}` } : undefined;
      return await fetch(new URL(path, url), {
        ...request,
        headers: { ...headers, ...authorization },
        redirect: 'manual',
      });
    } catch (error) {
      const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      throw new Error(
        `No server answers at ${url.href} (${code ?? message}). Start one with "beamshop serve", or give --url.`,
        { cause: error },
      );
    }
  }

  private async answerOf<Data>(response: Response): Promise<Answer<Data>> {
    return ((await response.json().catch(() => null)) ?? {}) as Answer<Data>;
  }

  private failure(response: Response, answer: Answer<unknown>): Error {
    const { code, problems } = answer.errors?.[0]?.extensions ?? answer;
    if (code === undefined || !problems?.length) {
      const moved = response.headers.get('location');
      return new Error(
        `${this.flags.url.href} answered ${response.status}${moved ? `, pointing to ${moved}` : ''}, and not as Beamshop does. Check --url.`,
      );
    }
    if (code !== 'UNAUTHENTICATED' || this.flags.key) return new Refusal(code, problems);
    return Refusal.because(code, 'The server asks for a key. Give it as --key or BEAMSHOP_KEY.');
  }
}

/** People paste the address of the explorer as well as that of the server. */
function baseUrl(text: string): URL {
  const written = text === '' ? DEFAULT_URL : text.includes('://') ? text : `http://${text}`;
  const url = URL.canParse(written) ? new URL(written) : null;
  if (url === null || !/^https?:$/.test(url.protocol) || url.password !== '')
    throw new InvalidArgumentError(`Write it as ${DEFAULT_URL}.`);
  return new URL(`${url.origin}${url.pathname.replace(/\/(graphql)?\/?$/, '')}/`);
}
