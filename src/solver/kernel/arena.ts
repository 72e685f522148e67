import { readFileSync } from 'node:fs';
import { builtFile } from '../../package.js';
import { arenaBytes, leastBytes, treeBytes, type NetworkSize } from '../memory.js';
import { SLICE_WORK, type Slices } from '../model/slices.js';
import { bindKernel, type Kernel } from './exports.generated.js';
import type { Float32Span, Float64Span, Int32Span, Uint8Span } from './spans.js';

const MEBIBYTE = 2 ** 20;
/** So many are zeroed in a slice. */
const SLICE_BYTES = 2 * MEBIBYTE;
const PAGE_BYTES = 2 ** 16;

/** What the optional methods must leave free, since the search and the cores allocate as they go. */
const RESERVE = { fixed: MEBIBYTE, perJunction: 160, perRoad: 40 };
/** Untouched pages cost nothing, and memories of a few sizes are easier to reuse. */
const SIZE_STEP_BYTES = 512 * MEBIBYTE;
const MAX_BYTES = 2047 * MEBIBYTE;
/** An annex usually takes this share of what is free, and leaves the rest to the methods that ask later. */
const ANNEX_SHARE = 1 / 2;

/** WebAssembly memory cannot shrink, so an arena that was used beyond this is dropped, not reused. */
const REUSE_LIMIT_BYTES = 24 * MEBIBYTE;

let compiledKernel: WebAssembly.Module | undefined;
let spare: Arena | undefined;

/** One solve's memory, and the kernel instance that works on it. Arrays are zeroed and last as long as the loan. */
export class Arena {
  readonly kernel: Kernel;
  /** What a tree may keep of its open nodes, outside the arena. */
  treeBytes = 0;
  private readonly buffer: ArrayBuffer;
  private base: number;
  private end: number;
  private touchedBytes = 0;
  private claimedTop = 0;
  private claimLimit = 0;
  /** Those in use come first, from the end of the region downwards. The others are kept for their kernel instances. */
  private readonly annexes: Arena[] = [];
  private annexCount = 0;
  private annexedBytes = 0;

  private constructor(private readonly memory: WebAssembly.Memory) {
    compiledKernel ??= new WebAssembly.Module(readFileSync(builtFile('kernel.wasm')));
    this.kernel = bindKernel(new WebAssembly.Instance(compiledKernel, { env: { memory } }).exports);
    this.buffer = memory.buffer;
    [this.base, this.end] = [this.mark(), this.buffer.byteLength];
    this.kernel.setRegion(this.base, this.end);
  }

  /** Lends an arena that is large enough for a network of this size. */
  static lend<Result>(size: NetworkSize & { memoryBytes?: number }, use: (arena: Arena) => Result): Result {
    const capacity = arenaBytes(size, size.memoryBytes);
    const arena = Arena.lease(capacity);
    arena.claimLimit = capacity - reserveBytes(size);
    arena.treeBytes = treeBytes(size, capacity);
    const result = use(arena);
    if (arena.footprint() <= REUSE_LIMIT_BYTES) spare = arena;
    return result;
  }

  private static lease(wantedBytes: number): Arena {
    const bytes = Math.min(MAX_BYTES, Math.ceil(wantedBytes / SIZE_STEP_BYTES) * SIZE_STEP_BYTES);
    const pages = bytes / PAGE_BYTES;
    if (spare?.buffer.byteLength !== bytes)
      return new Arena(new WebAssembly.Memory({ initial: pages, maximum: pages }));
    Arena.tidy();
    const arena = spare;
    spare = undefined;
    return arena;
  }

  /** Zeroes what the last loan used. The next loan does it if need be, but between two it delays nobody. */
  static tidy(): void {
    spare?.clear();
  }

  mark(): number {
    return this.kernel.memoryTop();
  }

  /** Frees all that was allocated since `mark`, by anyone: never across a yield. */
  freeSince(mark: number): void {
    this.touchedBytes = Math.max(this.touchedBytes, this.mark() - this.base);
    this.kernel.freeFrom(mark);
  }

  /** Frees back to `mark` a slice at a time, for as long as nobody allocates meanwhile. */
  *release(mark: number): Slices {
    for (let top = this.mark(); top > mark && top === this.mark();) {
      const bytes = Math.min(top - mark, SLICE_BYTES);
      this.freeSince((top -= bytes));
      yield (SLICE_WORK * bytes) / SLICE_BYTES;
    }
  }

  /**
   * Running out traps, so a method that the solve can do without asks first. What it is granted is held for it, since it
   * may allocate over many slices while other methods ask too.
   */
  claim(bytes: number): boolean {
    if (bytes > this.freeBytes()) return false;
    this.claimedTop = Math.max(this.claimedTop, this.mark()) + bytes;
    return true;
  }

  /** For when every method that made a claim, or took an annex, has ended or been dropped. */
  dropClaims(): void {
    for (const annex of this.annexes.slice(0, this.annexCount)) annex.clear();
    this.claimedTop = this.annexCount = this.annexedBytes = 0;
    this.kernel.setRegion(this.mark(), this.end);
  }

  /** For when every method that started since `mark` has ended or been dropped. */
  rewind(mark: number): void {
    this.dropClaims();
    this.freeSince(mark);
  }

  /** A region of the same memory for one method alone, which can therefore empty it between slices. See `renew`. */
  annex(share = ANNEX_SHARE): Arena {
    const annex = (this.annexes[this.annexCount++] ??= new Arena(this.memory));
    const pages = Math.floor((share * Math.max(0, this.freeBytes())) / PAGE_BYTES);
    annex.end = this.end - this.annexedBytes;
    annex.base = annex.end - pages * PAGE_BYTES;
    // Its two trees' nodes come out of its share.
    annex.treeBytes = (pages * PAGE_BYTES) / 8;
    annex.kernel.setRegion(annex.base, annex.end);
    this.annexedBytes += pages * PAGE_BYTES;
    this.kernel.setRegion(this.mark(), annex.base);
    return annex;
  }

  /** Empties an annex, and says whether it has room for a network of this size. */
  renew(size: NetworkSize): boolean {
    this.clear();
    const end = this.end - 2 * this.treeBytes;
    this.claimLimit = end - reserveBytes(size);
    return leastBytes(size) <= end - this.base;
  }

  private clear(): void {
    this.rewind(this.base);
  }

  freeBytes(): number {
    return this.claimLimit - this.annexedBytes - Math.max(this.claimedTop, this.mark());
  }

  private footprint(): number {
    const own = Math.max(this.touchedBytes, this.mark() - this.base);
    return this.annexes.reduce((sum, annex) => sum + annex.footprint(), own);
  }

  uint8(length: number): Uint8Span {
    return new Uint8Array(this.buffer, this.kernel.allocate(length), length) as Uint8Span;
  }

  int32(length: number): Int32Span {
    return new Int32Array(this.buffer, this.kernel.allocate(4 * length), length) as Int32Span;
  }

  int32Of(values: ArrayLike<number>): Int32Span {
    const copy = this.int32(values.length);
    copy.set(values);
    return copy;
  }

  float32(length: number): Float32Span {
    return new Float32Array(this.buffer, this.kernel.allocate(4 * length), length) as Float32Span;
  }

  float64(length: number): Float64Span {
    return new Float64Array(this.buffer, this.kernel.allocate(8 * length), length) as Float64Span;
  }
}

function reserveBytes({ n, m }: NetworkSize): number {
  return RESERVE.fixed + RESERVE.perJunction * n + RESERVE.perRoad * m;
}
