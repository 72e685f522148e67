// Merges junctions that some best set treats alike, or oppositely, where there is no limit on the count. In signs s = ±1,
// with an anchor that is always 1, four times the profit is a constant plus Σ w_ab s_a s_b. Turning every sign changes
// nothing, so the anchor is a junction like any other. Let σ be the sign of w_ab, and take a set with s_a ≠ σ s_b.
//
//     Turning a gains at least 2 |w_ab| − 2 Σ_c |w_ac|, over the other junctions c. The same holds for b.
//     The gains of turning a and of turning b add up to at least 4 |w_ab| − 2 Σ_c |w_ac − σ w_bc|.
//
// If one of those is not negative, some best set has s_a = σ s_b. What is left after merging them is of the same form.
import type { Model } from '../../model/model.js';
import { Meter, type Slices } from '../../model/slices.js';
import type { Arena } from '../../kernel/arena.js';
import type { Float64Span } from '../../kernel/spans.js';
import type { Terms } from '../elimination/part.js';

const WORK = { perArc: 4, perLook: 5, perMerge: 8, perTerm: 20 };

export class Merger {
  /** The junctions that have not been merged into another. The anchor is not listed. */
  rest: number[] = [];
  private readonly anchor: number;
  private readonly couplings: Float64Span[];
  private merges: { readonly junction: number; readonly into: number; readonly isOpposite: boolean }[] = [];

  constructor(arena: Arena, n: number) {
    const matrix = arena.float64((n + 1) ** 2);
    this.anchor = n;
    this.couplings = Array.from({ length: n + 1 }, (_, row) =>
      matrix.subarray(row * (n + 1), (row + 1) * (n + 1)),
    );
  }

  static bytes(n: number): number {
    return 8 * (n + 1) ** 2 + 200 * n + 128;
  }

  /** Starts afresh, and merges until no road allows it. The model's sums must have room to be four times as large. */
  *contract({ n, gain, firstArc, neighbour, tax }: Model): Slices {
    const { couplings, anchor } = this;
    const meter = new Meter();
    for (let junction = 0; junction < n; junction++) {
      const row = couplings[junction].fill(0);
      let field = 2 * gain[junction];
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
        row[neighbour[arc]] -= tax[arc];
        field -= tax[arc];
      }
      row[anchor] = couplings[anchor][junction] = field;
      if (meter.isDue(n + WORK.perArc * (firstArc[junction + 1] - firstArc[junction]))) yield meter.take();
    }
    this.merges = [];
    this.rest = Array.from({ length: n }, (_, junction) => junction);
    // It goes round until it has looked at every junction since the last merge.
    for (let place = 0, looks = 0; looks < this.rest.length; place++, looks++) {
      place %= this.rest.length;
      const junction = this.rest[place];
      const partner = this.heaviestRoadOf(junction);
      if (this.isSettled(junction, partner)) {
        this.rest.splice(place--, 1);
        this.merge(junction, partner);
        meter.add(WORK.perMerge * this.rest.length);
        looks = -1;
      }
      if (meter.isDue(WORK.perLook * this.rest.length)) yield meter.take();
    }
    yield meter.take();
  }

  /** The rest as a network. A set of it earns as much more than its empty one as their expansions do. */
  *terms(): Slices<Omit<Terms, 'constant'>> {
    const { rest, couplings, anchor } = this;
    const [from, to, taxes]: number[][] = [[], [], []];
    const gain = new Float64Array(rest.length);
    const meter = new Meter();
    for (const [place, junction] of rest.entries()) {
      const row = couplings[junction];
      gain[place] = rest.reduce((sum, other) => sum - row[other], row[anchor]) / 2;
      for (let earlier = 0; earlier < place; earlier++) {
        if (row[rest[earlier]] === 0) continue;
        from.push(earlier);
        to.push(place);
        taxes.push(-row[rest[earlier]]);
      }
      if (meter.isDue(WORK.perTerm * place)) yield meter.take();
    }
    yield meter.take();
    return { gain, from, to, tax: Float64Array.from(taxes) };
  }

  /** Writes the set of the whole that a set of the rest stands for. */
  expand(part: Uint8Array, whole: Uint8Array): void {
    this.rest.forEach((junction, place) => (whole[junction] = part[place]));
    for (const { junction, into, isOpposite } of this.merges.toReversed())
      whole[junction] = (into === this.anchor ? 1 : whole[into]) ^ Number(isOpposite);
  }

  private heaviestRoadOf(junction: number): number {
    const row = this.couplings[junction];
    let heaviest = this.anchor;
    for (const other of this.rest) if (Math.abs(row[other]) > Math.abs(row[heaviest])) heaviest = other;
    return heaviest;
  }

  private isSettled(first: number, second: number): boolean {
    const [firstRow, secondRow] = [this.couplings[first], this.couplings[second]];
    const sign = firstRow[second] > 0 ? 1 : -1;
    let [firstRest, secondRest, difference] = [0, 0, 0];
    for (let place = 0; place <= this.rest.length; place++) {
      const other = place < this.rest.length ? this.rest[place] : this.anchor;
      if (other === first || other === second) continue;
      firstRest += Math.abs(firstRow[other]);
      secondRest += Math.abs(secondRow[other]);
      difference += Math.abs(firstRow[other] - sign * secondRow[other]);
    }
    return Math.abs(firstRow[second]) >= Math.min(firstRest, secondRest, difference / 2);
  }

  private merge(junction: number, into: number): void {
    const { couplings } = this;
    const sign = couplings[junction][into] > 0 ? 1 : -1;
    for (const other of [...this.rest, this.anchor]) {
      if (other !== into)
        couplings[other][into] = couplings[into][other] += sign * couplings[junction][other];
    }
    this.merges.push({ junction, into, isOpposite: sign < 0 });
  }
}
