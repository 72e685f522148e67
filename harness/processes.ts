// Real processes on loopback, for the benchmark and for the tests that kill them.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { builtFile } from '../src/package.js';

const running = new Set<ChildProcess>();
const folders: string[] = [];

/** Ends every process started here, and removes every scratch folder. */
export function cleanUp(): void {
  for (const child of running) child.kill('SIGKILL');
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
process.on('exit', cleanUp);

export function scratchFolder(): string {
  folders.push(mkdtempSync(join(tmpdir(), 'leafwatch-')));
  return folders[folders.length - 1];
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export interface Command {
  readonly argv: readonly string[];
  /** Matches the line of output which says that the program is ready. */
  readonly ready: RegExp;
  readonly env?: Record<string, string | number>;
  readonly cwd?: string;
}

/** A program that can be started, killed and started again. */
export class Program {
  /** The latest lines of its output. */
  readonly output: string[] = [];
  #child?: ChildProcess;
  #exit: Promise<number | null> = Promise.resolve(null);

  constructor(private readonly command: Command) {}

  start(): Promise<this> {
    const { argv, ready, env = {}, cwd } = this.command;
    const variables = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, String(value)]));
    const child = spawn(argv[0], argv.slice(1), { env: { PATH: process.env.PATH, ...variables }, cwd });
    running.add((this.#child = child));
    this.#exit = new Promise((resolve) => child.on('close', resolve));
    void this.#exit.then(() => running.delete(child));

    return new Promise((resolve, reject) => {
      for (const input of [child.stdout, child.stderr]) {
        createInterface({ input }).on('line', (line) => {
          if (this.output.push(line) > 2000) this.output.splice(0, 1000);
          if (ready.test(line)) resolve(this);
        });
      }
      child.on('error', reject);
      void this.#exit.then((code) => reject(new Error(`Exit code ${code}:\n${this.output.join('\n')}`)));
    });
  }

  get pid(): number | undefined {
    return this.#child?.pid;
  }

  signal(signal: NodeJS.Signals): void {
    this.#child?.kill(signal);
  }

  /** Resolves to the exit code, which is null if a signal itself ended the program. */
  get exited(): Promise<number | null> {
    return this.#exit;
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.signal(signal);
    return this.#exit;
  }

  async crashAndRestart(): Promise<void> {
    await this.stop('SIGKILL');
    await this.start();
  }

  /** A line of Linux's `/proc/PID/status` in megabytes: resident now, at its peak, or without mapped files. */
  memoryMb(field: 'VmRSS' | 'VmHWM' | 'RssAnon' = 'VmRSS'): number {
    const status = readFileSync(`/proc/${this.pid}/status`, 'utf8');
    return (Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) * 1024) / 1e6;
  }
}

export type Server = Program & { readonly url: string };

/** The built service, on a port and in a data folder of its own, which it keeps when restarted. */
export async function startLeafwatch(env: Command['env'] = {}, how: Partial<Command> = {}): Promise<Server> {
  const port = await freePort();
  const program = new Program({
    argv: [process.execPath, builtFile('src/main.js')],
    ready: /"msg":"ready"/,
    env: { PORT: port, DATA_DIR: scratchFolder(), ...env },
    ...how,
  });
  return Object.assign(await program.start(), { url: `http://127.0.0.1:${port}` });
}

export function startWorker(env: Command['env']): Promise<Server> {
  return startLeafwatch(env, { argv: [process.execPath, builtFile('src/worker.js')] });
}

/** The first of Valkey and Redis that is on the PATH. */
export function findValkey(): string | undefined {
  return ['valkey-server', 'redis-server'].find((name) => spawnSync(name, ['--version']).status === 0);
}

/** With the same durability as in deploy/compose.yaml. */
export async function startValkey(overrides: Record<string, string | number> = {}): Promise<Server> {
  const name = findValkey();
  if (!name) throw new Error('This needs valkey-server or redis-server on the PATH.');
  const port = await freePort();
  const options = { port, bind: '127.0.0.1', dir: scratchFolder(), appendonly: 'yes', appendfsync: 'always' };
  const argv = [
    name,
    ...Object.entries({ ...options, ...overrides }).flatMap(([option, value]) => [`--${option}`, `${value}`]),
  ];
  const program = new Program({ argv, ready: /Ready to accept connections/ });
  return Object.assign(await program.start(), { url: `redis://127.0.0.1:${port}` });
}
