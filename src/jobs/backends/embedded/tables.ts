// Jobs in lmdb. `parts` has the keys `[id, part]`. `index` has text under these:
//   ['record', id]   ['owner', owner, sortKey]   ['idempotency', key]   ['finished', time, id]   ['callback', time, id]
//   ['lane', owner, lane, sortKey]   ['usage'] and ['usage', owner]   ['format']
import type { Key } from 'lmdb';
import type { Part } from '../../record.js';
import { COUNTED_PARTS, type Entry, hasRoom, PARTS, droppedFrom, type Parts } from '../../backend.js';
import type { StoreShares, Usage } from '../../backend.js';
import type { StoreFile } from './file.js';

export const LAST = '~';
/** More than a record and its entries in the index take. */
const RECORD_BYTES = 4096;

export class Tables {
  constructor(private readonly file: StoreFile) {}

  insert(entry: Entry, task: Uint8Array, shares: StoreShares): string | undefined {
    const { index, parts } = this.file;
    const earlier = entry.idempotencyKey && index.get(['idempotency', entry.idempotencyKey]);
    if (earlier && index.doesExist(['record', earlier])) return earlier;
    if (!hasRoom(shares, this.usage(), this.usage(entry.owner), task.length)) return undefined;
    this.file.write(() => {
      parts.putSync([entry.id, 'task'], task);
      this.#add(entry);
    }, task.length + RECORD_BYTES);
    return entry.id;
  }

  read(id: string, part?: Part): { text: string; bytes?: Uint8Array } | undefined {
    const text = this.file.index.get(['record', id]);
    return text === undefined ? undefined : { text, bytes: part && this.file.parts.get([id, part]) };
  }

  replace(previous: Entry, next: Entry | undefined, given: Parts = {}): boolean {
    const { index, parts } = this.file;
    if (index.get(['record', previous.id]) !== previous.text) return false;
    const dropped = droppedFrom(next);
    const kept = Object.entries(given).filter(([part]) => !dropped.includes(part as Part));
    const addedBytes = kept.reduce((sum, [, bytes]) => sum + bytes.length, 0);
    const change = () => {
      for (const [part, bytes] of kept) parts.putSync([previous.id, part], bytes);
      for (const part of dropped) parts.removeSync([previous.id, part]);
      for (const [key] of keysOf(previous)) index.removeSync(key);
      this.#count(previous, -1);
      if (next) this.#add(next);
    };
    this.file.write(change, kept.length > 0 ? addedBytes : undefined);
    return true;
  }

  discard(id: string, owner?: string): boolean {
    const { index, parts } = this.file;
    const keys = [...index.getRange().filter(({ value }) => value === id)].map(({ key }) => key as string[]);
    const foundOwner = keys.find(([table]) => table === 'owner')?.[1];
    if (foundOwner === undefined || (owner ?? foundOwner) !== foundOwner) return false;
    const bytes = COUNTED_PARTS.reduce(
      (sum, part) => sum + (parts.getBinaryFast([id, part])?.length ?? 0),
      0,
    );
    this.file.write(() => {
      for (const part of PARTS) parts.removeSync([id, part]);
      for (const key of [...keys, ['record', id]]) index.removeSync(key);
      this.#count({ owner: foundOwner, bytes }, -1);
    });
    return true;
  }

  sortKeys(owner: string, before: string | undefined, count: number): string[] {
    const range = { start: ['owner', owner, before ?? LAST], end: ['owner', owner, ''], limit: count };
    const keys = this.file.index.getKeys({ ...range, reverse: true, exclusiveStart: true });
    return [...keys].map((key) => (key as string[])[2]);
  }

  finishedBefore(time: number): string[] {
    return [...this.file.index.getRange({ start: ['finished'], end: ['finished', time] })].map(
      ({ value }) => value,
    );
  }

  callbacksDue(time: number): string[] {
    return [...this.file.index.getRange({ start: ['callback'], end: ['callback', time] })].map(
      ({ value }) => value,
    );
  }

  placeInLane(entry: Pick<Entry, 'owner' | 'lane' | 'sortKey'>): { ahead: number; length: number } {
    const start = laneKeyOf(entry);
    const countUpTo = (end: string) => this.file.index.getKeysCount({ start, end: [...start, end] });
    return { ahead: countUpTo(entry.sortKey), length: countUpTo(LAST) };
  }

  heads(skippedIds: readonly string[]): { sortKey: string; text: string }[] {
    const { index } = this.file;
    const skipped = new Set(skippedIds);
    const heads = [];
    for (let start: Key = ['lane']; ;) {
      const [head] = index
        .getRange({ start, end: ['lane', LAST] })
        .filter(({ value }) => !skipped.has(value));
      if (!head) break;
      const key = head.key as string[];
      heads.push({ sortKey: key[key.length - 1], text: index.get(['record', head.value]) ?? '' });
      start = [...key.slice(0, -1), LAST];
    }
    return heads;
  }

  usage(owner?: string): Usage {
    const json = this.file.index.get(owner === undefined ? ['usage'] : ['usage', owner]);
    // A damaged counter starts again from nothing, which costs less than a store that takes no job.
    const [, jobs = 0, bytes = 0] = /^\{"jobs":(\d+),"bytes":(\d+)\}$/.exec(json ?? '') ?? [];
    return { jobs: Number(jobs), bytes: Number(bytes) };
  }

  probe(): void {
    this.file.write(() => this.file.index.putSync(['probe'], ''), RECORD_BYTES);
  }

  /** Writes a record and its place in the indexes. */
  put(entry: Entry): void {
    for (const [key, value] of keysOf(entry)) this.file.index.putSync(key, value);
  }

  /** Adds to an owner's counters, or without one to those of the whole store. */
  count(owner: string | undefined, jobs: number, bytes: number): void {
    const before = this.usage(owner);
    const after = { jobs: Math.max(0, before.jobs + jobs), bytes: Math.max(0, before.bytes + bytes) };
    this.file.index.putSync(owner === undefined ? ['usage'] : ['usage', owner], JSON.stringify(after));
  }

  #add(entry: Entry): void {
    this.put(entry);
    this.#count(entry, 1);
  }

  #count({ owner, bytes }: Pick<Entry, 'owner' | 'bytes'>, sign: 1 | -1): void {
    for (const whose of [undefined, owner]) this.count(whose, sign, sign * bytes);
  }
}

const laneKeyOf = ({ owner, lane }: Pick<Entry, 'owner' | 'lane'>) => ['lane', owner, lane];

function keysOf(entry: Entry): [Key, string][] {
  const { id, text, owner, sortKey, finishedAt, idempotencyKey, callbackDueAt } = entry;
  const waiting = [...laneKeyOf(entry), sortKey];
  const keys: [Key, string][] = [
    [['record', id], text],
    [['owner', owner, sortKey], id],
    [finishedAt === undefined ? waiting : ['finished', finishedAt, id], id],
  ];
  if (callbackDueAt !== undefined) keys.push([['callback', callbackDueAt, id], id]);
  return idempotencyKey ? [...keys, [['idempotency', idempotencyKey], id]] : keys;
}
