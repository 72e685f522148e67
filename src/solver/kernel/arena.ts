import { readFileSync } from 'node:fs';
import { builtFile } from '../../package.js';
import { arenaBytes, treeBytes, type NetworkSize } from '../memory.js';
import { bindKernel, type Kernel } from './exports.generated.js';
import type { Float32Span, Float64Span, Int32Span, Uint8Span } from './spans.js';

const MEBIBYTE = 2 ** 20;
const PAGE_BYTES = 2 ** 16;

/** What the optional methods must leave free, since the search and the cores allocate as they go. */
const RESERVE = { fixed: MEBIBYTE, perJunction: 160, perRoad: 40 };
/** Untouched pages cost nothing, and memories of a few sizes are easier to reuse. */
const SIZE_STEP_BYTES = 512 * MEBIBYTE;
const MAX_BYTES = 2047 * MEBIBYTE;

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
  private readonly base: number;
  private highWater = 0;
  private claimedTop = 0;
  private claimLimit = 0;

  private constructor(bytes: number) {
    const pages = bytes / PAGE_BYTES;
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    compiledKernel ??= new WebAssembly.Module(readFileSync(builtFile('kernel.wasm')));
    this.kernel = bindKernel(new WebAssembly.Instance(compiledKernel, { env: { memory } }).exports);
    this.buffer = memory.buffer;
    this.base = this.mark();
  }

  /** Lends an arena that is large enough for a network of this size. */
  static lend<Result>(size: NetworkSize & { memoryBytes?: number }, use: (arena: Arena) => Result): Result {
    const capacity = arenaBytes(size, size.memoryBytes);
    const arena = Arena.lease(capacity);
    arena.claimLimit = capacity - (RESERVE.fixed + RESERVE.perJunction * size.n + RESERVE.perRoad * size.m);
    arena.treeBytes = treeBytes(size, capacity);
    arena.dropClaims();
    const result = use(arena);
    Arena.release(arena);
    return result;
  }

  private static lease(wantedBytes: number): Arena {
    const bytes = Math.min(MAX_BYTES, Math.ceil(wantedBytes / SIZE_STEP_BYTES) * SIZE_STEP_BYTES);
    if (spare?.buffer.byteLength !== bytes) return new Arena(bytes);
    Arena.tidy();
    const arena = spare;
    spare = undefined;
    return arena;
  }

  private static release(arena: Arena): void {
    if (Math.max(arena.highWater, arena.mark()) <= REUSE_LIMIT_BYTES) spare = arena;
  }

  /** Zeroes what the last loan used. The next loan does it if need be, but between two it delays nobody. */
  static tidy(): void {
    spare?.freeSince(spare.base);
  }

  mark(): number {
    return this.kernel.memoryTop();
  }

  /** Frees all that was allocated since `mark`, by anyone: never across a yield. */
  freeSince(mark: number): void {
    this.highWater = Math.max(this.highWater, this.mark());
    this.kernel.freeFrom(mark);
  }

  /**
   * Running out traps, so a method that the solve can do without asks first. What it is granted is held for it, since it
   * may allocate over many slices while other methods ask too.
   */
  claim(bytes: number): boolean {
    const claimedTop = Math.max(this.claimedTop, this.mark()) + bytes;
    if (claimedTop > this.claimLimit) return false;
    this.claimedTop = claimedTop;
    return true;
  }

  /** For when every method that made a claim has ended or been dropped. */
  dropClaims(): void {
    this.claimedTop = 0;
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
