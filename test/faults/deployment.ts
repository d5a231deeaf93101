import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openEmbeddedPostgres, type EmbeddedPostgres } from '../../src/store/embedded';
import { startCli, type RunningCli } from '../support/cli';
import { Relay } from './relay';

/** A `beamshop serve` or `beamshop worker` that is started again after each kill. */
export class Member {
  /** Of a server that is ready, or of its last run. */
  url = '';
  /** Each end that the harness did not cause. */
  readonly crashes: string[] = [];
  /** The stderr of each run that has ended. */
  readonly logs: string[] = [];
  lastLines = '';
  private running?: RunningCli;

  constructor(
    private readonly args: string[],
    private readonly env: Record<string, string>,
  ) {}

  async start(): Promise<void> {
    const running = (this.running = startCli(this.args, { env: this.env }));
    running.child.stderr.on('data', (text) => (this.lastLines = `${this.lastLines}${text}`.slice(-2000)));
    void running.ended.then(({ status, stderr }) => {
      this.logs.push(stderr);
      if (this.running === running) this.crashes.push(`${this.args[0]} ended with ${status}: ${this.lastLines}`);
    });
    if (this.args[0] === 'serve') this.url = await running.printed('stdout', /http:\S+/);
    else await running.printed('stderr', /worker is ready/);
  }

  async stop(signal: 'SIGKILL' | 'SIGTERM'): Promise<void> {
    const { running } = this;
    this.running = undefined;
    running?.child.kill(signal);
    const ended = await running?.ended;
    if (signal === 'SIGTERM' && ended.status !== 0) this.crashes.push(`${this.args[0]} stopped with ${ended.status}`);
  }
}

/** Two servers and a worker on loopback, which reach one durable Postgres through a relay. */
export class Deployment {
  readonly servers: Member[];
  readonly worker: Member;

  private constructor(
    private readonly folder: string,
    readonly postgres: EmbeddedPostgres,
    readonly relay: Relay,
    env: Record<string, string>,
  ) {
    const settings = { ...env, DATABASE_URL: relay.url, BEAMSHOP_THREADS: '1', BEAMSHOP_LOG_LEVEL: 'debug' };
    this.servers = [1, 2].map(() => new Member(['serve', '--port', '0', '--no-worker'], settings));
    this.worker = new Member(['worker'], settings);
  }

  static async prepare(env: Record<string, string> = {}): Promise<Deployment> {
    const folder = mkdtempSync(join(tmpdir(), 'beamshop-faults-'));
    const postgres = await openEmbeddedPostgres({ folder, use: 'server' });
    return new Deployment(folder, postgres, await Relay.to(postgres.url), env);
  }

  get members(): Member[] {
    return [...this.servers, this.worker];
  }

  /** SIGQUIT ends every process of Postgres at once with nothing flushed, as a crash does. Its supervisor restarts it. */
  crashPostgres(): void {
    process.kill(parseInt(readFileSync(join(this.folder, 'postgres', 'postmaster.pid'), 'utf8')), 'SIGQUIT');
  }

  async close(): Promise<void> {
    await Promise.all(this.members.map((member) => member.stop('SIGKILL')));
    await this.relay.close();
    await this.postgres.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
