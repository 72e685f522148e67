// A set that is built and improved one flip at a time. It proposes; `BestPlan` judges.
import { Meter, type Slices } from '../model/slices.js';
import { Heap } from '../model/heap.js';
import { passWork, type Program, SHORT_ROW } from './program.js';

/** The best junctions without a camera that each camera is tried against, beside its neighbours. */
const SWAP_CANDIDATES = 48;

export class Plan {
  readonly chosen: Uint8Array;
  /** By junction: what a camera there earns, given all the others. */
  readonly gain: Float64Array;
  profit = 0;
  readonly meter = new Meter();
  readonly #slack: Float64Array;
  /** By junction: the share of the scarce things that a camera there uses up. */
  readonly #usage: Float64Array;
  #brokenRows = 0;

  constructor(private readonly program: Program) {
    const { n, rows } = program;
    [this.chosen, this.gain] = [new Uint8Array(n), new Float64Array(n)];
    this.#slack = new Float64Array(rows.count);
    this.#usage = new Float64Array(n).fill(1e-9);
    for (let row = 0; row < rows.count; row++) {
      const weight = (rows.first[row + 1] - rows.first[row]) / Math.max(1, rows.limit[row]);
      for (let at = rows.first[row]; at < rows.first[row + 1]; at++)
        if (rows.factor[at] > 0) this.#usage[rows.column[at]] += weight * rows.factor[at];
    }
  }

  get isLegal(): boolean {
    return this.#brokenRows === 0;
  }

  set(chosen: Uint8Array): void {
    const { n, offset, gain, rows } = this.program;
    this.chosen.fill(0);
    this.gain.set(gain);
    this.#slack.set(rows.limit.subarray(0, rows.count));
    this.#brokenRows = this.#slack.reduce((count, slack) => count + Number(slack < 0), 0);
    this.profit = offset;
    for (let junction = 0; junction < n; junction++) if (chosen[junction]) this.flip(junction);
    this.meter.add(3 * n + 5 * rows.count);
  }

  /** Builds a set near `wish`, which has a number from 0 to 1 for each junction. It may fail to be legal. */
  rebuild(wish: ArrayLike<number>): void {
    const [{ n }, usage] = [this.program, this.#usage];
    const worth = (junction: number) => this.program.gain[junction] / usage[junction];
    const wished: number[] = [];
    for (let junction = 0; junction < n; junction++) if (wish[junction] > 0.01) wished.push(junction);
    wished.sort((a, b) => Math.round(1e3 * (wish[b] - wish[a])) || worth(b) - worth(a));
    this.meter.add(2 * n + 150 * wished.length);
    // Rows that need cameras go first. If the best junctions leave too little for all of them, the most frugal are tried.
    for (const isFrugal of [false, true]) {
      this.set(new Uint8Array());
      const helps = (junction: number) => this.#mendsARow(junction);
      for (const junction of isFrugal ? [] : wished)
        if (helps(junction) && this.fits(junction)) this.flip(junction);
      if (!this.isLegal)
        this.#addGreedily(helps, (junction) =>
          isFrugal ? -usage[junction] : this.gain[junction] / usage[junction],
        );
      if (this.isLegal) break;
    }
    for (const junction of wished)
      if (wish[junction] >= 0.5 && !this.chosen[junction] && this.fits(junction)) this.flip(junction);
    this.dropIdle();
    this.fill();
  }

  fill(): void {
    this.#addGreedily(
      (junction) => this.gain[junction] > 0,
      (junction) => this.gain[junction] / this.#usage[junction],
    );
  }

  /** Takes away every camera that earns nothing and that no row needs. */
  dropIdle(): void {
    const { n, firstArc, neighbour } = this.program;
    const doubtful: number[] = [];
    for (let junction = n - 1; junction >= 0; junction--) if (this.chosen[junction]) doubtful.push(junction);
    this.meter.add(2 * n);
    // A removal changes only its neighbours' gains, and never frees a camera that some row needs.
    for (let junction = doubtful.pop(); junction !== undefined; junction = doubtful.pop()) {
      if (!this.chosen[junction] || this.gain[junction] > 0 || !this.fits(junction)) continue;
      this.flip(junction);
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) doubtful.push(neighbour[arc]);
    }
  }

  /** Swaps, adds and removes cameras of a legal set until none of that helps. */
  *descend(): Slices {
    const { chosen, gain, meter } = this;
    for (let before = -Infinity; this.isLegal && this.profit > before;) {
      before = this.profit;
      const outsiders = this.outsiders();
      for (let junction = 0; junction < chosen.length; junction++) {
        const swap = chosen[junction] ? this.bestSwap(junction, outsiders, gain[junction]) : -1;
        if (swap >= 0) for (const each of [junction, swap]) this.flip(each);
        if (meter.isDue(2)) yield meter.take();
      }
      this.dropIdle();
      this.fill();
    }
    yield meter.take();
  }

  /** The junctions without a camera that would earn something, the best first. */
  outsiders(): number[] {
    const { chosen, gain } = this;
    const outsiders: number[] = [];
    for (let junction = 0; junction < chosen.length; junction++)
      if (!chosen[junction] && gain[junction] > 0) outsiders.push(junction);
    this.meter.add(100 * outsiders.length);
    return outsiders.sort((a, b) => gain[b] - gain[a]);
  }

  /** The best place for a camera that keeps the set legal and earns more than `least` there, or −1. */
  bestSwap(camera: number, outsiders: readonly number[], least: number): number {
    const { firstArc, neighbour, columns, rows } = this.program;
    const { chosen, gain } = this;
    this.flip(camera);
    let best = -1;
    const consider = (junction: number) => {
      if (gain[junction] <= least || chosen[junction] || junction === camera) return;
      if (this.#brokenRowsAfter(junction) === 0) [best, least] = [junction, gain[junction]];
    };
    for (let arc = firstArc[camera]; arc < firstArc[camera + 1]; arc++) consider(neighbour[arc]);
    for (let at = columns.first[camera]; at < columns.first[camera + 1]; at++) {
      const [start, end] = [rows.first[columns.row[at]], rows.first[columns.row[at] + 1]];
      for (let member = start; member < end && end - start <= SHORT_ROW; member++)
        consider(rows.column[member]);
    }
    const count = Math.min(SWAP_CANDIDATES, outsiders.length);
    for (let rank = 0; rank < count; rank++) consider(outsiders[rank]);
    this.meter.add(
      4 * (count + firstArc[camera + 1] - firstArc[camera]) +
        20 * (columns.first[camera + 1] - columns.first[camera]),
    );
    this.flip(camera);
    return best;
  }

  /** Whether a flip breaks no row, and takes no broken one further from its limit. */
  fits(junction: number): boolean {
    const { first, row, factor } = this.program.columns;
    const sign = this.chosen[junction] ? -1 : 1;
    for (let at = first[junction]; at < first[junction + 1]; at++)
      if (sign * factor[at] > 0 && sign * factor[at] > this.#slack[row[at]]) return false;
    return true;
  }

  flip(junction: number): void {
    const { firstArc, neighbour, road, tax, columns } = this.program;
    const sign = this.chosen[junction] ? -1 : 1;
    this.#brokenRows = this.#brokenRowsAfter(junction);
    this.chosen[junction] ^= 1;
    this.profit += sign * this.gain[junction];
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++)
      this.gain[neighbour[arc]] -= sign * tax[road[arc]];
    for (let at = columns.first[junction]; at < columns.first[junction + 1]; at++)
      this.#slack[columns.row[at]] -= sign * columns.factor[at];
    this.meter.add(20 + 3 * (firstArc[junction + 1] - firstArc[junction]));
  }

  #brokenRowsAfter(junction: number): number {
    const { first, row, factor } = this.program.columns;
    const sign = this.chosen[junction] ? -1 : 1;
    let broken = this.#brokenRows;
    for (let at = first[junction]; at < first[junction + 1]; at++) {
      const slack = this.#slack[row[at]];
      broken += Number(slack < sign * factor[at]) - Number(slack < 0);
    }
    this.meter.add(5 + 5 * (first[junction + 1] - first[junction]));
    return broken;
  }

  #mendsARow(junction: number): boolean {
    const { first, row, factor } = this.program.columns;
    for (let at = first[junction]; at < first[junction + 1]; at++)
      if (factor[at] < 0 && this.#slack[row[at]] < 0) return true;
    return false;
  }

  /** Adds the wanted junctions that fit, the highest score first. A score that has fallen meanwhile queues again. */
  #addGreedily(isWanted: (junction: number) => boolean, score: (junction: number) => number): void {
    const heap = new Heap();
    const isOpen = (junction: number) => !this.chosen[junction] && isWanted(junction) && this.fits(junction);
    for (let junction = 0; junction < this.program.n; junction++)
      if (isOpen(junction)) heap.push(junction, -score(junction));
    this.meter.add(passWork(this.program) / 4 + 10 * this.program.n + 100 * heap.size);
    while (heap.size > 0) {
      const queued = -heap.leastKey;
      const junction = heap.pop();
      if (!isOpen(junction)) continue;
      if (score(junction) < queued) heap.push(junction, -score(junction));
      else this.flip(junction);
    }
  }
}
