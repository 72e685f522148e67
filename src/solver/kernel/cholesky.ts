// Proves that sᵀ A s ≥ −error for all signs s, where A is symmetric and its last diagonal entry is free.
//
// A factorisation that runs to its end gives L Lᵀ = A + E with |E_ab| ≤ γ √(A_aa A_bb) / (1 − γ), in whatever order its
// sums are taken (Higham, Accuracy and Stability of Numerical Algorithms, lemma 8.4 and chapter 10). There γ stands for
// n + 1 roundings; multiplying by an inverse adds one. So sᵀ A s ≥ −sᵀ E s ≥ −n · trace A · γ / (1 − γ). That leaves out
// underflow, whose errors are far below any margin for a model, as its size is at least 1.
//
// The factor also says how much more sᵀ A s is once one sign is forced. Its last column is 0. Solve the other rows of
// L z = e_a, and let the last entry of L z be −c. Then z · Lᵀ s = s_a − c s_last, so |Lᵀ s|² ≥ (s_a − c s_last)² / |z|². The
// solve's residual in row b is at most γ √A_bb |z|, which takes up to twice the error above off that floor.
import type { Arena } from './arena.js';
import type { Float64Span } from './spans.js';
import { roundingMargin } from '../model/rounding.js';
import { Meter, SLICE_WORK, type Slices } from '../model/slices.js';

/** So many panels of four rows are finished together. They stay in the cache while the rows above stream past. */
const PANELS_AT_ONCE = 4;
const WORK = { perTile: 20, perTileAndColumn: 1.6 };

export class Cholesky {
  /** The lower triangle, at `Cholesky.index`. A factorisation overwrites it. */
  readonly entries: Float64Span;
  private readonly rows: Float64Span;
  private readonly squares: Float64Span;
  private readonly lasts: Float64Span;

  constructor(
    private readonly arena: Arena,
    maxSize: number,
  ) {
    this.entries = arena.float64(entryCount(maxSize));
    this.rows = arena.float64(4 * (maxSize + 3));
    [this.squares, this.lasts] = [arena.float64(maxSize + 3), arena.float64(maxSize + 3)];
  }

  static bytes(maxSize: number): number {
    return 8 * entryCount(maxSize) + 48 * maxSize + 512;
  }

  static work(size: number): number {
    return (size ** 2 / 32) * (WORK.perTile + (WORK.perTileAndColumn * size) / 3);
  }

  /** `column` is at most `row`. The next column is 4 places on. */
  static index(row: number, column: number): number {
    return entryCount(row & ~3) + 4 * column + (row & 3);
  }

  /** The error in sᵀ A s, where `trace` includes the last diagonal entry. */
  static margin(size: number, trace: number): number {
    return roundingMargin(size * (size + 2), trace);
  }

  /** Copies the rows `first` to `end` − 1 of a lower triangle that is packed by rows, all but the diagonal. */
  load(packed: Float64Span, first: number, end: number): void {
    this.arena.kernel.tileRows(this.entries, packed, first, end);
  }

  /**
   * Factorises the first `size` rows, with `diagonal(row)` on the diagonal of all but the last. That one gets whatever
   * makes its pivot zero. Returns the whole trace, or Infinity if the factorisation fails.
   */
  *leastTrace(size: number, diagonal: (row: number) => number): Slices<number> {
    const { entries } = this;
    const { kernel } = this.arena;
    let trace = 0;
    for (let row = 0; row < size; row++)
      trace += entries[Cholesky.index(row, row)] = row < size - 1 ? diagonal(row) : 0;
    // The rows that fill the last panel change nothing, but what is left in them could shrink to slow subnormals.
    for (let row = size; row & 3; row++)
      for (let column = 0; column <= row; column++) entries[Cholesky.index(row, column)] = 0;

    const meter = new Meter();
    const panels = Math.ceil(size / 4);
    let pivot = 0;
    for (let firstPanel = 0; firstPanel < panels && !Number.isNaN(pivot); firstPanel += PANELS_AT_ONCE) {
      const endPanel = Math.min(panels, firstPanel + PANELS_AT_ONCE);
      const columnWork = (at: number) =>
        (endPanel - firstPanel) * (WORK.perTile + 4 * WORK.perTileAndColumn * at);
      const stride = Math.ceil(SLICE_WORK / 2 / columnWork(endPanel));
      for (let first = 0; first < endPanel && !Number.isNaN(pivot); first += stride) {
        const end = Math.min(endPanel, first + stride);
        pivot = kernel.factorTiles({ entries, size, firstPanel, endPanel, first, end });
        if (meter.isDue((end - first) * columnWork((first + end - 1) / 2))) yield meter.take();
      }
    }
    yield meter.take();
    return Number.isFinite(trace - pivot) ? trace - pivot : Infinity;
  }

  /** After a factorisation that passed: tells `found` a floor for sᵀ A s if a row's sign is the last one's, and if it is not. */
  *floors(size: number, found: (row: number, alike: number, opposite: number) => void): Slices {
    const { entries, rows, squares, lasts } = this;
    const meter = new Meter();
    entries[Cholesky.index(size - 1, size - 1)] = 1;
    for (let panel = 0; 4 * panel < size - 1; panel++) {
      this.arena.kernel.solveUnitRows({ entries, size, panel, rows, squares, lasts });
      const tiles = size / 4 - panel;
      if (meter.isDue(tiles * (WORK.perTile + 2 * WORK.perTileAndColumn * tiles))) yield meter.take();
    }
    for (let row = 0; row < size - 1; row++) {
      const length = Math.sqrt(squares[row]);
      found(row, ((1 - lasts[row]) / length) ** 2, ((1 + lasts[row]) / length) ** 2);
    }
    yield meter.take();
  }
}

function entryCount(size: number): number {
  const panels = (size + 3) >> 2;
  return 8 * panels * (panels + 1);
}
