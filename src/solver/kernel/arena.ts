import { readFileSync } from 'node:fs';
import { builtFile } from '../../package.js';
import type { Kernel } from './exports.generated.js';

const MEBIBYTE = 2 ** 20;
const PAGE_BYTES = 2 ** 16;

/** Room for the proofs' tables, on top of what grows with the instance. Untouched pages cost nothing. */
const BASE_BYTES = 320 * MEBIBYTE;
/** The part of that which the proofs must leave to the search. */
const SEARCH_BYTES = 96 * MEBIBYTE;
const BYTES_PER_JUNCTION = 400;
const BYTES_PER_ROAD = 200;
const MAX_BYTES = 2047 * MEBIBYTE;
const SIZE_STEP_BYTES = 64 * MEBIBYTE;

/** WebAssembly memory cannot shrink, so an arena that was used beyond this is dropped, not reused. */
const REUSE_LIMIT_BYTES = 24 * MEBIBYTE;

let compiledKernel: WebAssembly.Module | undefined;
let spare: Arena | undefined;

/**
 * One solve's memory, and the kernel instance that works on it. Arrays are zeroed and last as long as the loan.
 * An array's `byteOffset` is its address in the kernel.
 */
export class Arena {
  readonly kernel: Kernel;
  private readonly buffer: ArrayBuffer;
  private readonly base: number;
  private highWater = 0;
  private claimedTop = 0;
  private searchReserveBytes = 0;

  private constructor(bytes: number) {
    const pages = bytes / PAGE_BYTES;
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    compiledKernel ??= new WebAssembly.Module(readFileSync(builtFile('kernel.wasm')));
    this.kernel = new WebAssembly.Instance(compiledKernel, { env: { memory } }).exports as unknown as Kernel;
    this.buffer = memory.buffer;
    this.base = this.mark();
  }

  /** Lends an arena that is large enough for a network of this size. */
  static lend<Result>(junctions: number, roads: number, use: (arena: Arena) => Result): Result {
    const arena = Arena.lease(junctions, roads);
    arena.searchReserveBytes = SEARCH_BYTES + 160 * junctions + 40 * roads;
    arena.dropClaims();
    const result = use(arena);
    Arena.release(arena);
    return result;
  }

  private static lease(junctions: number, roads: number): Arena {
    const wantedBytes = BASE_BYTES + BYTES_PER_JUNCTION * junctions + BYTES_PER_ROAD * roads;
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
    if (claimedTop + this.searchReserveBytes > this.buffer.byteLength) return false;
    this.claimedTop = claimedTop;
    return true;
  }

  /** For when every method that made a claim has ended or been dropped. */
  dropClaims(): void {
    this.claimedTop = 0;
  }

  uint8(length: number): Uint8Array {
    return new Uint8Array(this.buffer, this.kernel.allocate(length), length);
  }

  int32(length: number): Int32Array {
    return new Int32Array(this.buffer, this.kernel.allocate(4 * length), length);
  }

  int32Of(values: ArrayLike<number>): Int32Array {
    const copy = this.int32(values.length);
    copy.set(values);
    return copy;
  }

  float32(length: number): Float32Array {
    return new Float32Array(this.buffer, this.kernel.allocate(4 * length), length);
  }

  float64(length: number): Float64Array {
    return new Float64Array(this.buffer, this.kernel.allocate(8 * length), length);
  }
}
