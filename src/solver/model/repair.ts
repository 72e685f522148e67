// The descent under constraints. It serves the rows that lack cameras, takes the poorest cameras out of those that have too
// many, and fills what room is left, each time by the profit for the share of the scarce things that a camera uses up.
import type { Arena } from '../kernel/arena.js';
import type { Uint8Span } from '../kernel/spans.js';
import type { Descent, GreedyOrder } from './descent.js';
import { Heap } from './heap.js';
import type { Model } from './model.js';
import { Placement } from './placement.js';

export class Repair implements Descent {
  readonly chosen: Uint8Span;
  readonly marginalGain = 0;
  private readonly placement: Placement;
  /** By row: how scarce a unit of it is. */
  private readonly weights: Float64Array;
  /** By junction: its factors, weighted. */
  private readonly usage: Float64Array;
  private readonly heap = new Heap();

  constructor(
    arena: Arena,
    private readonly model: Model,
  ) {
    this.placement = new Placement(model, (this.chosen = arena.uint8(model.n)));
    const { first, column, factor, limit, count } = this.placement.constraints.rows;
    [this.weights, this.usage] = [new Float64Array(count), new Float64Array(model.n).fill(1e-9)];
    for (let row = 0; row < count; row++) {
      this.weights[row] = (first[row + 1] - first[row]) / Math.max(1, Math.abs(limit[row]));
      for (let at = first[row]; at < first[row + 1]; at++)
        if (factor[at] > 0) this.usage[column[at]] += this.weights[row] * factor[at];
    }
  }

  get profit(): number {
    return this.placement.isLegal ? this.placement.profit : -Infinity;
  }

  improve(start: Uint8Array, k = this.model.k): number {
    const { placement, usage, chosen } = this;
    const { gain } = placement;
    placement.load(start);
    const count = chosen.reduce((sum, hasCamera) => sum + hasCamera, 0);
    placement.loosen(0, k - count - placement.slack[0]);
    const worth = (junction: number) => gain[junction] * usage[junction] ** (gain[junction] > 0 ? -1 : 1);
    this.mend(worth);
    if (!placement.isLegal) {
      // The best junctions leave too little for all the rows that need cameras, so the most frugal are tried.
      placement.load(new Uint8Array(chosen.length));
      this.mend((junction) => -usage[junction]);
    }
    if (placement.isLegal) {
      this.dropIdle();
      this.flipGreedily(
        (junction) => !chosen[junction] && gain[junction] > 0 && placement.fits(junction),
        (junction) => gain[junction] / usage[junction],
      );
      this.dropIdle();
    }
    return placement.meter.take();
  }

  /** A good set, in the reverse of the order in which its poorest cameras can go. With `costs`, poorest for their cost. */
  greedyOrder(costs?: Float64Array): GreedyOrder {
    const { placement, chosen } = this;
    this.improve(new Uint8Array(chosen.length));
    const [order, profits] = [new Array<number>(), [this.profit]];
    this.flipGreedily(
      (junction) => chosen[junction] > 0 && placement.fits(junction),
      (junction) => -placement.gain[junction] / (costs ? costs[junction] + 1e-9 : 1),
      (junction) => (order.push(junction), profits.push(this.profit)),
    );
    chosen.forEach((hasCamera, junction) => hasCamera && (order.push(junction), profits.push(-Infinity)));
    return { order: Int32Array.from(order.reverse()), profits: Float64Array.from(profits.reverse()) };
  }

  private mend(worth: (junction: number) => number): void {
    const { placement, chosen, weights } = this;
    const relief = (junction: number) => placement.relief(junction, weights);
    if (placement.isLegal) return;
    this.flipGreedily((each) => !chosen[each] && placement.blockers[each] === 0 && relief(each) > 0, worth);
    if (placement.isLegal) return;
    this.flipGreedily(
      (junction) => chosen[junction] > 0 && relief(junction) > 0 && placement.fits(junction),
      (junction) => -placement.gain[junction] / relief(junction),
    );
  }

  /** Takes away every camera that earns nothing and that no row needs. A removal changes only its neighbours' gains. */
  private dropIdle(): void {
    const { placement, chosen } = this;
    const { n, firstArc, neighbour } = this.model;
    const doubtful: number[] = [];
    for (let junction = n - 1; junction >= 0; junction--)
      if (chosen[junction] && placement.gain[junction] <= 0) doubtful.push(junction);
    placement.meter.add(2 * n);
    for (let junction = doubtful.pop(); junction !== undefined; junction = doubtful.pop()) {
      if (!chosen[junction] || placement.gain[junction] > 0 || !placement.fits(junction)) continue;
      placement.flip(junction);
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) doubtful.push(neighbour[arc]);
    }
  }

  /** Flips the junctions that are open, the highest score first. A score that has fallen meanwhile queues again. */
  private flipGreedily(
    isOpen: (junction: number) => boolean,
    score: (junction: number) => number,
    onFlip?: (junction: number) => void,
  ): void {
    const { heap, placement } = this;
    for (let junction = 0; junction < this.model.n; junction++)
      if (isOpen(junction)) heap.push(junction, -score(junction));
    placement.meter.add(8 * this.model.n + 80 * heap.size);
    while (heap.size > 0) {
      const queued = -heap.leastKey;
      const junction = heap.pop();
      if (!isOpen(junction)) continue;
      if (score(junction) < queued) {
        heap.push(junction, -score(junction));
      } else {
        placement.flip(junction);
        onFlip?.(junction);
      }
    }
  }
}
