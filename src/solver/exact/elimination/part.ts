// A part of the forest as a network of its own. Each child hangs from at most two of its junctions, so the child's message
// m is exactly m(00) + (m(10) − m(00)) a + (m(01) − m(00)) b − tax · a b, with tax = m(10) + m(01) − m(11) − m(00).
import type { Order } from './order.js';

/** A network without a limit on the count. A set earns `constant` more than its gains and taxes. */
export interface Terms {
  readonly constant: number;
  readonly gain: Float64Array;
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly tax: Float64Array;
}

export interface Child {
  readonly position: number;
  /** The places, in the part, of its scope. */
  readonly ends: readonly number[];
  readonly road: number;
}

export class Part {
  /** Its own junctions, the most heavily taxed first, then its root's scope. */
  readonly junctions: readonly number[];
  readonly size: number;
  readonly children: Child[] = [];
  /** For each setting of the root's scope, the best set of the last pass. */
  readonly bestSets: Uint8Array[];
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  private readonly tax: number[] = [];

  /** `placeOf` is scratch space, by junction. */
  constructor(
    private readonly order: Order,
    readonly root: number,
    /** A sign tree has failed on it, or would. */
    public isHard: boolean,
    placeOf: Int32Array,
  ) {
    const { positive, negative, firstArc, neighbour, tax } = order.model;
    const [members, hanging]: number[][] = [[root], []];
    for (const position of members) {
      for (let child = order.firstChild[position]; child >= 0; child = order.nextSibling[child])
        (order.partRoot[child] === root ? members : hanging).push(child);
    }
    const own = members
      .map((position) => order.junctions[position])
      .sort((a, b) => positive[b] + negative[b] - positive[a] - negative[a]);
    this.size = own.length;
    this.junctions = [...own, ...order.scopeOf(root)];
    this.junctions.forEach((junction, place) => (placeOf[junction] = place));
    for (const junction of own) {
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
        if (order.positions[neighbour[arc]] > order.positions[junction])
          this.addRoad(placeOf[junction], placeOf[neighbour[arc]], tax[arc]);
      }
    }
    this.hang(hanging, placeOf);
    this.bestSets = Array.from({ length: 1 << order.scopeSize(root) }, () => new Uint8Array(this.size));
  }

  /** The part's terms for each setting of its root's scope. They differ only in their gains. */
  termsBySetting(messageOf: (position: number) => Float64Array): Terms[] {
    const { size, junctions, from, to } = this;
    const gain = new Float64Array(junctions.length);
    const tax = Float64Array.from(this.tax);
    let constant = 0;
    for (let place = 0; place < size; place++) gain[place] = this.order.model.gain[junctions[place]];
    for (const { position, ends, road } of this.children) {
      const message = messageOf(position);
      constant += message[0];
      ends.forEach((end, bit) => (gain[end] += message[1 << bit] - message[0]));
      if (ends.length === 2) tax[road] += message[1] - message[0] + (message[2] - message[3]);
    }
    const terms = this.bestSets.map((_, setting) => {
      const outer = (setting & 1 ? gain[size] : 0) + (setting & 2 ? gain[size + 1] : 0);
      return { constant: constant + outer, gain: gain.slice(0, size), from, to, tax };
    });
    // A road to the scope becomes part of a gain, and is left with no tax.
    for (let road = 0; road < tax.length; road++) {
      if (to[road] < size) continue;
      for (let setting = 0; setting < terms.length; setting++)
        terms[setting].gain[from[road]] -= tax[road] * ((setting >> (to[road] - size)) & 1);
      tax[road] = 0;
    }
    return terms;
  }

  /** The lower place comes first. */
  private addRoad(first: number, second: number, tax: number): number {
    this.from.push(Math.min(first, second));
    this.to.push(Math.max(first, second));
    return this.tax.push(tax) - 1;
  }

  private hang(positions: readonly number[], placeOf: Int32Array): void {
    const keyOf = (first: number, second: number) =>
      Math.min(first, second) * this.junctions.length + Math.max(first, second);
    let roads: Map<number, number> | undefined;
    for (const position of positions) {
      const ends = Array.from(this.order.scopeOf(position), (junction) => placeOf[junction]);
      let road = -1;
      if (ends.length === 2) {
        roads ??= new Map(this.from.map((first, index) => [keyOf(first, this.to[index]), index]));
        road = roads.get(keyOf(ends[0], ends[1])) ?? this.addRoad(ends[0], ends[1], 0);
        roads.set(keyOf(ends[0], ends[1]), road);
      }
      this.children.push({ position, ends, road });
    }
  }
}
