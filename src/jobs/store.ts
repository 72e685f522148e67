import { crc32 } from 'node:zlib';
import { Problem } from '../errors.js';
import { shareOut } from '../queue/account.js';
import type { Snapshot } from '../queue/messages/requests.js';
import { Damaged, UnknownFormat } from '../stored/codec.js';
import { decodeRecord } from './record-format.js';
import { type Callback, type Change, isFinished, type JobRecord, type Part, partsOf } from './record.js';
import { type Entry, entryOf, type Parts, type Backend, type StoreShares, type Usage } from './backend.js';

/** A result of format 1 has no checksum. Up to this size it is parsed instead. */
const LARGEST_PARSED_BYTES = 2 ** 20;

export const isUnreadable = (error: unknown): error is Problem =>
  error instanceof Damaged || error instanceof UnknownFormat;

/** Jobs on either backend. Nothing that fails its checksum gets past it. */
export class JobStore {
  /** Called after each of this process's writes, and waited for. */
  onWrite?: (before: JobRecord | undefined, after: JobRecord | undefined) => Promise<void>;
  readonly #shares: StoreShares;

  constructor(
    readonly backend: Backend,
    { jobs, bytes }: Usage,
    callers: number,
  ) {
    this.#shares = { jobs: shareOut(jobs, callers), bytes: shareOut(bytes, callers) };
  }

  /** Gives the id of the job, which is an earlier one's if the idempotency key is taken. */
  async insert(record: JobRecord, task: Uint8Array): Promise<string> {
    const entry = entryOf({ ...record, checksums: checksumsOf({ task }) });
    const id = await this.backend.insert(entry, task, this.#shares);
    if (id === undefined) throw storeFull(this.#shares);
    if (id === record.id) await this.onWrite?.(undefined, record);
    return id;
  }

  async read(id: string): Promise<JobRecord | undefined> {
    return (await this.#read(id))?.record;
  }

  /** Reads the jobs that still exist and that this version can read. */
  async readEach(ids: readonly string[]): Promise<JobRecord[]> {
    const skipUnreadable = (error: unknown) => {
      if (!isUnreadable(error)) throw error;
    };
    const records = await Promise.all(ids.map((id) => this.read(id).catch(skipUnreadable)));
    return records.filter((record) => record !== undefined);
  }

  /** The bytes may be a view of memory that others use, so they must not be handed to a thread. */
  async readPart(id: string, part: Part): Promise<Uint8Array | undefined> {
    const { record, bytes } = (await this.#read(id, part)) ?? {};
    if (!record || !partsOf(record).includes(part)) return undefined;
    if (part !== 'task' && record.snapshots === 0) return undefined;
    if (bytes && isWhole(part, bytes, record.checksums?.[part])) return bytes;
    throw new Damaged(part);
  }

  /**
   * Applies `decide`'s change to an unfinished job, deciding again if another write came between.
   * Resolves to the record as it then stands.
   */
  update(id: string, decide: (record: JobRecord) => Change | undefined, snapshot?: Snapshot) {
    return this.#untilWritten(id, async (record, previous) => {
      const change = !isFinished(record) && decide(record);
      if (!change) return record;
      const saved = snapshot && {
        snapshots: record.snapshots + 1,
        snapshotBytes: snapshot.result.length + snapshot.progress.length,
        checksums: { ...record.checksums, ...checksumsOf(snapshot) },
      };
      const next = { ...record, ...change, ...saved };
      return (await this.#replace(record, previous, next, snapshot)) && next;
    });
  }

  /** Changes the one thing that still changes once a job has finished, unless that has ended too. */
  updateCallback(id: string, change: Partial<Callback>) {
    return this.#untilWritten(id, async (record, previous) => {
      if (!record.callback || record.callback.outcome) return record;
      const next = { ...record, callback: { ...record.callback, ...change } };
      return (await this.#replace(record, previous, next)) && next;
    });
  }

  /** Removes a job, damaged or not. Gives false if there is none, or if it is not `owner`'s. */
  async remove(id: string, owner?: string): Promise<boolean> {
    const isOwn = (record?: JobRecord) => !!record && (owner ?? record.owner) === record.owner;
    try {
      const remove = async (record: JobRecord, previous: Entry) =>
        (!isOwn(record) || (await this.#replace(record, previous, undefined))) && record;
      return isOwn(await this.#untilWritten(id, remove));
    } catch (error) {
      if (error instanceof Damaged) return this.backend.discard(id, owner);
      throw error;
    }
  }

  async #replace(record: JobRecord, previous: Entry, next: JobRecord | undefined, parts?: Parts) {
    const isWritten = await this.backend.replace(previous, next && entryOf(next), parts);
    if (isWritten) await this.onWrite?.(record, next);
    return isWritten;
  }

  async #untilWritten(id: string, write: (record: JobRecord, previous: Entry) => Promise<JobRecord | false>) {
    for (let refused; ;) {
      const stored = await this.#read(id);
      if (!stored) return undefined;
      // Bytes that are not text never compare equal to what was read from them.
      if (stored.text === refused) throw new Damaged('record');
      const outcome = await write(stored.record, entryOf(stored.record, stored.text));
      if (outcome) return outcome;
      refused = stored.text;
    }
  }

  async #read(id: string, part?: Part) {
    const stored = await this.backend.read(id, part);
    return stored && { ...stored, record: recordIn(id, stored.text) };
  }
}

export function recordIn(id: string, text: string): JobRecord {
  const record = decodeRecord(text);
  if (record.id === id) return record;
  throw new Damaged('record');
}

function checksumsOf(parts: Parts): JobRecord['checksums'] {
  return Object.fromEntries(Object.entries(parts).map(([part, bytes]) => [part, crc32(bytes)]));
}

function isWhole(part: Part, bytes: Uint8Array, checksum: number | undefined): boolean {
  if (checksum !== undefined) return crc32(bytes) === checksum;
  // Its own decoder finds what it can in a task or a resume point of format 1.
  if (part === 'task' || part === 'resume') return true;
  try {
    if (bytes.length <= LARGEST_PARSED_BYTES) JSON.parse(new TextDecoder().decode(bytes));
    return String.fromCharCode(bytes[0], bytes[bytes.length - 1]) === '{}';
  } catch {
    return false;
  }
}

function storeFull({ jobs, bytes }: StoreShares): Problem {
  const kept = jobs.common < jobs.capacity ? ', of which some are kept for other API keys' : '';
  return new Problem(
    'store_unavailable',
    `The job store is full: it holds at most ${jobs.capacity} jobs and ${bytes.capacity} bytes${kept}. Delete finished jobs, or wait for them to expire.`,
  );
}
