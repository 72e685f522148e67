import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { constants, existsSync } from 'node:fs';
import { access, stat, statfs } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Logger } from 'pino';
import { Problem } from '../../../errors.js';
import { builtFile } from '../../../package.js';
import type { Part } from '../../record.js';
import { type Entry, type Parts, type Backend, storeFailed, type StoreShares } from '../../backend.js';
import type { Method, StoreAnswer, StoreCall } from './messages.js';
import type { Tables } from './tables.js';

/** A process that has died is started again no sooner than this, which doubles while it keeps dying. */
const [FIRST_RESTART_MS, LAST_RESTART_MS] = [250, 4000];
/** A disk that takes this long over one call has hung. */
const SILENCE_MS = 30_000;

interface Pending {
  resolve(result: never): void;
  reject(problem: Problem): void;
}

/** Jobs in one lmdb file, behind a child process. Both come with the first job: a service without any has neither. */
export class EmbeddedBackend implements Backend {
  readonly #path: string;
  readonly #pending: Pending[] = [];
  readonly #silence = setTimeout(
    () => this.#pending.length > 0 && this.#child?.kill('SIGKILL'),
    SILENCE_MS,
  ).unref();
  #child?: ChildProcess;
  #death?: { problem: Problem; at: number; restartMs: number };
  #isClosed = false;

  constructor(
    folder: string,
    private readonly log: Logger,
  ) {
    this.#path = resolve(folder, 'jobs.mdb');
  }

  insert(entry: Entry, task: Uint8Array, shares: StoreShares) {
    return this.#call('insert', entry, task, shares);
  }

  async read(id: string, part?: Part) {
    return this.#exists() ? this.#call('read', id, part) : undefined;
  }

  replace(previous: Entry, next: Entry | undefined, parts?: Parts) {
    return this.#call('replace', previous, next, parts);
  }

  discard(id: string, owner?: string) {
    return this.#call('discard', id, owner);
  }

  async sortKeys(owner: string, before: string | undefined, count: number) {
    return this.#exists() ? this.#call('sortKeys', owner, before, count) : [];
  }

  async finishedBefore(time: number) {
    return this.#exists() ? this.#call('finishedBefore', time) : [];
  }

  async callbacksDue(time: number) {
    return this.#exists() ? this.#call('callbacksDue', time) : [];
  }

  /** How many unfinished jobs are before this one in its lane, and how many the lane has. */
  placeInLane({ owner, lane, sortKey }: Pick<Entry, 'owner' | 'lane' | 'sortKey'>) {
    return this.#call('placeInLane', { owner, lane, sortKey });
  }

  /** In each lane of each owner, the oldest job that is not among `skippedIds`. */
  async heads(skippedIds: readonly string[]) {
    return this.#exists() ? this.#call('heads', skippedIds) : [];
  }

  now = () => Date.now();

  async usage() {
    return this.#exists() ? this.#call('usage') : { jobs: 0, bytes: 0 };
  }

  async probe(): Promise<void> {
    if (this.#exists()) return this.#call('probe');
    let folder = dirname(this.#path);
    while (!existsSync(folder)) folder = dirname(folder);
    await access(folder, constants.W_OK);
    if (!(await stat(folder)).isDirectory() || (await statfs(folder)).bavail === 0)
      throw storeFailed(`${folder} is full, or is no folder.`);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#silence);
    const child = this.#child;
    // Every write that was answered is on the disk, and lmdb survives the loss of any other.
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  }

  #exists(): boolean {
    return this.#child !== undefined || existsSync(this.#path);
  }

  #call<Name extends Method>(method: Name, ...parameters: Parameters<Tables[Name]>) {
    return new Promise<ReturnType<Tables[Name]>>((resolve, reject) => {
      if (this.#isClosed) throw storeFailed('The store is closed.');
      const child = (this.#child ??= this.#start());
      if (this.#pending.push({ resolve, reject }) === 1) this.#silence.refresh();
      // If it cannot be sent, the process has died, and its end rejects the call.
      child.send({ method, parameters } satisfies StoreCall, () => undefined);
    });
  }

  #start(): ChildProcess {
    const death = this.#death;
    if (death && performance.now() < death.at + death.restartMs) throw death.problem;
    const child = fork(builtFile('src/jobs/backends/embedded/store-process.js'), [this.#path], {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      execArgv: ['--max-semi-space-size=1'],
      env: { ...process.env, NODE_OPTIONS: '' },
    });
    const bury = (how: string) => child === this.#child && this.#bury(how);
    return child
      .on('message', (answer: StoreAnswer) => child === this.#child && this.#receive(answer))
      .on('error', ({ message }) => bury(message))
      .on('exit', (code, signal) => bury(signal ?? `exit code ${code}`));
  }

  #receive(answer: StoreAnswer): void {
    this.#silence.refresh();
    const pending = this.#pending.shift();
    if ('detail' in answer)
      pending?.reject(
        Object.assign(new Problem('store_unavailable', answer.detail), { cause: answer.cause }),
      );
    else pending?.resolve(answer.result as never);
  }

  #bury(how: string): void {
    const hint = /BUS|SEGV|ABRT/.test(how)
      ? ` ${this.#path} is cut short or damaged: restore it, or move it away.`
      : '';
    const problem = storeFailed(`The store's process ended with ${how}.${hint}`);
    const [at, before] = [performance.now(), this.#death];
    const isRepeat = before !== undefined && at - before.at < 2 * LAST_RESTART_MS;
    const restartMs = isRepeat ? Math.min(LAST_RESTART_MS, 2 * before.restartMs) : FIRST_RESTART_MS;
    this.#death = { problem, at, restartMs };
    this.#child = undefined;
    if (!isRepeat && !this.#isClosed) this.log.error({ cause: problem.cause }, 'the job store is away');
    for (const pending of this.#pending.splice(0)) pending.reject(problem);
  }
}
