// The lmdb file itself: making it whole or not at all, keeping other processes out, and keeping room to delete.
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { type Database, open, type RootDatabase } from 'lmdb';
import { storeFailed } from '../../backend.js';

/** lmdb copies each page that it changes, so even a deletion needs free ones. So many bytes are kept for that. */
const HEADROOM_BYTES = 256 * 1024;
/** More than lmdb's table of readers, which it would otherwise map without any disk behind it. */
const LOCK_BYTES = 16 * 1024;
const ZEROS = Buffer.alloc(2 ** 18);

interface Statistics {
  pageSize: number;
  treeBranchPageCount: number;
  treeLeafPageCount: number;
  overflowPages: number;
}

export class StoreFile {
  readonly index: Database<string>;
  readonly parts: Database<Uint8Array>;
  readonly #root: RootDatabase;

  static async open(path: string): Promise<StoreFile> {
    if (!statSync(path, { throwIfNoEntry: false })?.size) await create(path);
    const file = new StoreFile(path);
    try {
      file.#demandToBeAlone();
      file.#demandWhole();
      return file;
    } catch (error) {
      await file.close();
      throw error;
    }
  }

  private constructor(private readonly path: string) {
    if (!existsSync(`${path}-lock`)) writeWhole(`${path}-lock`, ZEROS.subarray(0, LOCK_BYTES));
    // Without overlapping, a commit returns only once it is on the disk.
    this.#root = open({ path, noSubdir: true, overlappingSync: false, eventTurnBatching: false });
    this.index = this.#root.openDB('index', { encoding: 'string' });
    this.parts = this.#root.openDB('parts', { encoding: 'binary' });
  }

  /** One transaction. One that adds `addedBytes` is refused if it would eat into the headroom. */
  write<Result>(change: () => Result, addedBytes?: number): Result {
    if (addedBytes !== undefined) this.makeRoom(addedBytes);
    return this.#root.transactionSync(change);
  }

  /** Lengthens the file with real blocks, which lmdb takes for pages that it has not used yet. */
  makeRoom(addedBytes: number): void {
    const size = this.#demandWhole();
    const wanted = this.#usedBytes() + addedBytes + HEADROOM_BYTES;
    if (size >= wanted) return;
    const descriptor = openSync(this.path, 'a');
    try {
      for (let end = size; end < wanted;) end += writeSync(descriptor, ZEROS);
    } finally {
      closeSync(descriptor);
    }
  }

  close(): Promise<void> {
    return this.#root.close();
  }

  /** lmdb lists every process that has read the file, and knows the living by a lock that the kernel holds for each. */
  #demandToBeAlone(): void {
    this.index.get('usage');
    this.#root.readerCheck();
    const ids = this.#root.readerList().match(/^\s*\d+/gm) ?? [];
    const other = ids.map(Number).find((id) => id !== process.pid);
    if (other === undefined) return;
    throw storeFailed(
      `DATA_DIR (${dirname(this.path)}) is in use by process ${other}. Give each process a folder of its own, or share jobs through REDIS_URL.`,
      "Another process is using this one's DATA_DIR.",
    );
  }

  #demandWhole(): number {
    const { size } = statSync(this.path);
    const usedBytes = this.#usedBytes();
    if (size >= usedBytes) return size;
    throw new Error(`${this.path} is cut short: it has ${size} bytes, and its jobs took ${usedBytes}.`);
  }

  #usedBytes(): number {
    const tables = [this.index, this.parts].map((table) => table.getStats() as Statistics);
    const pages = tables.map(
      (table) => table.treeBranchPageCount + table.treeLeafPageCount + table.overflowPages,
    );
    return tables[0].pageSize * (pages[0] + pages[1]);
  }
}

/** A disk that fills half way must not leave a file that can never be opened. */
async function create(path: string): Promise<void> {
  const draft = `${path}.${process.pid}.new`;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    // This finds a full disk in a way that says so.
    writeFileSync(draft, ZEROS);
    rmSync(draft);
    writeWhole(`${draft}-lock`, ZEROS.subarray(0, LOCK_BYTES));
    await open({ path: draft, noSubdir: true, overlappingSync: false }).close();
    if (!statSync(path, { throwIfNoEntry: false })?.size) renameSync(draft, path);
  } finally {
    for (const left of [draft, `${draft}-lock`]) rmSync(left, { force: true });
  }
}

function writeWhole(path: string, bytes: Uint8Array): void {
  try {
    writeFileSync(path, bytes, { flag: 'a' });
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  }
}
