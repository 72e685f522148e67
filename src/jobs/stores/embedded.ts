import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Database, Key, RootDatabase } from 'lmdb';
import type { Snapshot } from '../../queue/orders.js';
import { decodeRecord, isFinished, type JobRecord, storedBytes } from '../record.js';
import type { JobStore, Part, RunJob, Usage } from '../store.js';
import { PARTS, PARTS_OF_UNFINISHED, storeFailed, storeFull } from '../store.js';
import { Backlog } from './backlog.js';

/**
 * The keys of `index`, whose values are text:
 * `['record', id]`, `['owner', owner, position]`, `['idempotency', key]`, `['unfinished', position]`,
 * `['finished', time, id]` and `['usage']`. The keys of `parts` are `[id, part]`.
 */
interface Tables {
  readonly root: RootDatabase;
  readonly index: Database<string>;
  readonly parts: Database<Uint8Array>;
}

const LAST = '~';
const EMPTY: Usage = { jobs: 0, bytes: 0 };

/** Jobs in one lmdb file. The file is made with the first job, so a service that gets none writes nothing. */
export class EmbeddedStore implements JobStore {
  readonly #file: string;
  readonly #backlog = new Backlog();
  #tables?: Promise<Tables>;

  constructor(
    private readonly folder: string,
    private readonly capacity: Usage,
  ) {
    this.#file = join(folder, 'jobs.mdb');
  }

  async insert(record: JobRecord, task: Uint8Array): Promise<string> {
    const id = await this.#write(({ index, parts }) => {
      const earlier = record.idempotency && index.get(['idempotency', record.idempotency.key]);
      if (earlier) return earlier;
      const { jobs, bytes } = usageIn(index);
      if (jobs >= this.capacity.jobs || bytes + task.length > this.capacity.bytes) return undefined;
      parts.putSync([record.id, 'task'], task);
      swapRecord(index, undefined, record);
      return record.id;
    });
    if (id === undefined) throw storeFull(this.capacity);
    if (id === record.id) this.#backlog.add(id);
    return id;
  }

  read(id: string): Promise<JobRecord | undefined> {
    return this.#read(({ index }) => recordIn(index, id));
  }

  readPart(id: string, part: Part): Promise<Uint8Array | undefined> {
    return this.#read(({ parts }) => parts.get([id, part]));
  }

  replace(previous: JobRecord, next: JobRecord, snapshot?: Snapshot): Promise<boolean> {
    return this.#swap(previous, next, isFinished(next) ? PARTS_OF_UNFINISHED : [], snapshot);
  }

  remove(previous: JobRecord): Promise<boolean> {
    return this.#swap(previous, undefined, PARTS);
  }

  async positions(owner: string, before: string | undefined, count: number): Promise<string[]> {
    const range = { start: ['owner', owner, before ?? LAST], end: ['owner', owner, ''], limit: count };
    const keys = await this.#read(({ index }) => [
      ...index.getKeys({ ...range, reverse: true, exclusiveStart: true }),
    ]);
    return (keys ?? []).map((key) => (key as string[])[2]);
  }

  finishedBefore(time: number): Promise<string[]> {
    return this.#ids(['finished'], ['finished', time]);
  }

  async usage(): Promise<Usage> {
    return (await this.#read(({ index }) => usageIn(index))) ?? EMPTY;
  }

  async dispatch(run: RunJob, concurrency: number, stop: AbortSignal): Promise<void> {
    for (const id of await this.#ids(['unfinished'], ['unfinished', LAST])) this.#backlog.add(id);
    await this.#backlog.serve(run, concurrency, stop);
  }

  async close(): Promise<void> {
    const tables = await this.#tables?.catch(() => undefined);
    await tables?.root.close();
  }

  async #swap(previous: JobRecord, next: JobRecord | undefined, drop: readonly Part[], snapshot?: Snapshot) {
    const swapped = await this.#write(({ index, parts }) => {
      if (recordIn(index, previous.id)?.revision !== previous.revision) return false;
      for (const [part, bytes] of Object.entries(snapshot ?? {})) parts.putSync([previous.id, part], bytes);
      for (const part of drop) parts.removeSync([previous.id, part]);
      swapRecord(index, previous, next);
      return true;
    });
    if (swapped && (!next || isFinished(next))) this.#backlog.delete(previous.id);
    return swapped;
  }

  async #ids(start: Key, end: Key): Promise<string[]> {
    return (
      (await this.#read(({ index }) => [...index.getRange({ start, end }).map(({ value }) => value)])) ?? []
    );
  }

  async #read<T>(query: (tables: Tables) => T): Promise<T | undefined> {
    return this.#tables || existsSync(this.#file) ? this.#use(query) : undefined;
  }

  #write<T>(change: (tables: Tables) => T): Promise<T> {
    return this.#use((tables) => tables.root.childTransaction(() => change(tables)));
  }

  async #use<T>(action: (tables: Tables) => T | Promise<T>): Promise<T> {
    try {
      this.#tables ??= this.#open();
      const tables = await this.#tables.catch((error: unknown) => {
        this.#tables = undefined;
        throw error;
      });
      return await action(tables);
    } catch (error) {
      // lmdb gives the reason for a failed commit as a second promise, which must not go unhandled.
      const { commitError } = error as { commitError?: Promise<never> };
      throw storeFailed((await commitError?.catch((reason: unknown) => reason)) ?? error);
    }
  }

  async #open(): Promise<Tables> {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    const { open } = await import('lmdb');
    // Without overlapping, a commit resolves only once it is on the disk.
    const root = open({ path: this.#file, overlappingSync: false, eventTurnBatching: false });
    return {
      root,
      index: root.openDB('index', { encoding: 'string' }),
      parts: root.openDB('parts', { encoding: 'binary' }),
    };
  }
}

function recordIn(index: Tables['index'], id: string): JobRecord | undefined {
  const json = index.get(['record', id]);
  return json === undefined ? undefined : decodeRecord(json);
}

function usageIn(index: Tables['index']): Usage {
  const json = index.get(['usage']);
  return json === undefined ? EMPTY : (JSON.parse(json) as Usage);
}

function entriesOf(record: JobRecord): [Key, string][] {
  const { id, owner, position, finishedAt, idempotency } = record;
  const entries: [Key, string][] = [
    [['record', id], JSON.stringify(record)],
    [['owner', owner, position], id],
    [finishedAt === undefined ? ['unfinished', position] : ['finished', finishedAt, id], id],
  ];
  return idempotency ? [...entries, [['idempotency', idempotency.key], id]] : entries;
}

function swapRecord(index: Tables['index'], previous?: JobRecord, next?: JobRecord): void {
  let { jobs, bytes } = usageIn(index);
  if (previous) {
    for (const [key] of entriesOf(previous)) index.removeSync(key);
    [jobs, bytes] = [jobs - 1, bytes - storedBytes(previous)];
  }
  if (next) {
    for (const [key, value] of entriesOf(next)) index.putSync(key, value);
    [jobs, bytes] = [jobs + 1, bytes + storedBytes(next)];
  }
  index.putSync(['usage'], JSON.stringify({ jobs, bytes }));
}
