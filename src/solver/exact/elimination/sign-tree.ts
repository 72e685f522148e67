// Maximises a small dense part by Russian doll search (Verfaillie, Lemaître and Schiex). With x = (1 + s) / 2,
//
//     4 · Σ (gain_i x_i − tax_ij x_i x_j) = 2 Σ gain − Σ tax + Σ (2 gain_i − Σ_j tax_ij) s_i − Σ tax_ij s_i s_j
//
// The kernel's bound needs the best of the last sum on each tail of the junctions, which the same search finds, shortest
// tail first. All values are whole numbers with room to spare, so it is exact.
import { Meter, SLICE_WORK, type Slices } from '../../model/slices.js';
import type { Arena } from '../../kernel/arena.js';
import { SIGN_ROW } from '../../kernel/exports.generated.js';
import type { Float64Span, Pointer, Uint8Span } from '../../kernel/spans.js';
import type { Terms } from './part.js';

const MAX_JUNCTIONS = SIGN_ROW - 2;
/** Nothing is pruned this near the root, so the longest tails, which cost the most, are left unbounded. */
const UNBOUNDED_SHARE = 0.2;
/** A shift costs time at every node, and pays where the mean tax is at least this share of the mean size. */
const LOPSIDED_SHARE = 0.25;
/** Ties defeat the bound. A search gives up at this many times its usual work, if the part is not tiny. */
const GIVE_UP = { factor: 8, least: 4e6 };

/** The usual work on a clique with random taxes, or Infinity if the part is too large. */
export function signTreeWork(size: number): number {
  return size > MAX_JUNCTIONS ? Infinity : 4000 + 60 * size ** 2 + 300 * 2 ** (0.38 * size);
}

export class SignTree {
  /** The set that was last found. */
  readonly chosen: Uint8Span;
  private readonly couplings: Float64Span;
  private readonly fields: Float64Span;
  private readonly tail: Float64Span;
  private readonly address: Pointer<'SignTree'>;
  private readonly meter = new Meter();
  private readonly taxSums = new Float64Array(SIGN_ROW);
  private size = 0;
  private shift = 0;
  private workLeft = 0;

  constructor(private readonly arena: Arena) {
    [this.couplings, this.fields] = [arena.float64(SIGN_ROW ** 2), arena.float64(SIGN_ROW ** 2)];
    [this.tail, this.chosen] = [arena.float64(SIGN_ROW), arena.uint8(SIGN_ROW)];
    this.address = arena.kernel.createSignTree(this.couplings, this.fields, this.tail, this.chosen);
  }

  /** Whether it has run out of work since `load`. If so, none of its results is complete. */
  get hasGivenUp(): boolean {
    return this.workLeft < 0;
  }

  /** Takes in the taxes, which then serve for any gains. */
  *load({ gain, from, to, tax }: Terms): Slices {
    const { couplings, fields, tail, taxSums } = this;
    const size = (this.size = gain.length);
    this.workLeft = Math.max(GIVE_UP.least, GIVE_UP.factor * signTreeWork(size));
    couplings.fill(0, 0, size * SIGN_ROW);
    taxSums.fill(0);
    for (let road = 0; road < tax.length; road++) {
      couplings[from[road] * SIGN_ROW + to[road]] -= tax[road];
      taxSums[from[road]] += tax[road];
      taxSums[to[road]] += tax[road];
    }
    const meanTax = taxSums.reduce((sum, own) => sum + own) / Math.max(1, size * (size - 1));
    const isLopsided =
      meanTax * tax.length > LOPSIDED_SHARE * tax.reduce((sum, own) => sum + Math.abs(own), 0);
    const shift = isLopsided ? 2 * Math.floor(meanTax / 2) : 0;
    this.addToCouplings(shift);
    this.shift = 0;
    tail.fill(Infinity, 0, size - 1).fill(0, size - 1);
    // Turning all the signs of a tail changes nothing, so its first is taken as plus.
    for (let first = size - 2; first > UNBOUNDED_SHARE * size; first--) {
      for (let other = first + 1; other < size; other++)
        fields[(first + 1) * SIGN_ROW + other] = couplings[first * SIGN_ROW + other];
      yield* this.explore(first + 1, tail[first + 1] - 1, (found) => (tail[first] = found));
    }
    this.addToCouplings(-shift);
    this.shift = shift;
    if (this.meter.isDue(3000 + 10 * tax.length)) yield this.meter.take();
  }

  /** Tells `onFound` of every set that earns more than `toBeat`. It answers with what later ones must beat, for `foundWork`. */
  *search(
    { constant, gain }: Terms,
    toBeat: number,
    onFound: (value: number) => number,
    foundWork = 0,
  ): Slices {
    let base = 4 * constant;
    for (let place = 0; place < this.size; place++) {
      this.fields[place] = 2 * gain[place] - this.taxSums[place];
      base += 2 * gain[place] - this.taxSums[place] / 2;
    }
    yield* this.explore(0, 4 * toBeat - base, (found) => 4 * onFound((found + base) / 4) - base, foundWork);
  }

  private addToCouplings(amount: number): void {
    for (let first = 0; amount !== 0 && first < this.size; first++)
      for (let other = first + 1; other < this.size; other++)
        this.couplings[first * SIGN_ROW + other] += amount;
  }

  private *explore(first: number, toBeat: number, onFound: (found: number) => number, foundWork = 0): Slices {
    const { kernel } = this.arena;
    kernel.startSignTree(this.address, first, this.size, this.shift);
    for (let isOpen = true; isOpen && !this.hasGivenUp;) {
      const work = kernel.exploreSignTree(this.address, toBeat, SLICE_WORK);
      const found = kernel.signTreeFound(this.address);
      if (found > -Infinity) toBeat = onFound(found);
      isOpen = found > -Infinity || work >= SLICE_WORK;
      const spent = work + 5 * this.size + (found > -Infinity ? foundWork : 0);
      this.workLeft -= spent;
      if (this.meter.isDue(spent)) yield this.meter.take();
    }
  }
}
