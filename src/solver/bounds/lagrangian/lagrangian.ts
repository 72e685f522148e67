// Lagrangian branch and bound. The search chooses a price for each row that its sets break, and a proof is run only where
// those promise a bound below the cutoff. Anywhere else the node is split.
import { UNDECIDED, PLACED } from '../../kernel/exports.generated.js';
import { Domain } from '../../model/domain.js';
import { averageDegree, constraintsOf } from '../../model/model.js';
import { hasFewRivals } from '../../model/rival-roads.js';
import type { Slices } from '../../model/slices.js';
import type { ExactMethod, ProofContext } from '../../run/method.js';
import { branchAndBound } from '../../tree/branch-and-bound.js';
import { type FixingRelaxation, JunctionBranching } from '../../tree/junction-branching.js';
import type { Round } from '../../tree/relaxation.js';
import { heightAt, Master, type Plane } from './master.js';
import { PricedModel } from './priced-model.js';

const METHOD = 'prices';
/** On a network sparser than this, the linear program's bound is as good, and its tree much quicker. */
const MIN_DEGREE = 7;
const FIRST_RADIUS = 0.05;
/** The prices have settled once no set lies this share of a spread above the planes. */
const TOLERANCE = 0.003;
const MAX_ROUNDS = 400;
const MAX_PLANES = 200;
/** For the sets that are remembered, and as much again for those of the node in hand. */
const PLANES_BYTES = 8 * 2 ** 20;

export const lagrangian: ExactMethod = {
  name: METHOD,
  kind: 'exact',
  readsConstraints: true,
  whyNot: ({ model }) =>
    hasFewRivals(model) ? undefined : 'spacing ties the junctions more than the roads do',
  bytes: ({ n }) => Math.min(2 * PLANES_BYTES, 1000 * n),
  weight: ({ model, bounds, stats }) =>
    averageDegree(model) < MIN_DEGREE
      ? 1 / 4
      : bounds.boundBy === 'simplex' && !stats.untried.has(METHOD)
        ? 1
        : 8,
  firstBoundWork: ({ n, roadCount }) => 2000 * (n + roadCount),
  *run(context) {
    const priced = PricedModel.of(context);
    if (!priced) return;
    const relaxation = new PriceRelaxation(context, priced);
    context.stats.commitments.set(METHOD, 'bound');
    const isSolved = yield* relaxation.solveRoot();
    context.stats.commitments.delete(METHOD);
    if (isSolved) yield* branchAndBound(context, new JunctionBranching(context, relaxation));
  },
};

interface Saved {
  readonly bytes: number;
  readonly prices: Float64Array;
}

class PriceRelaxation implements FixingRelaxation<Saved> {
  readonly method = METHOD;
  readonly persistence = { root: 0, node: 0 };
  private readonly domain: Domain;
  /** By row: a price that moves a gain by about a spread. */
  private readonly units: Float64Array;
  /** The latest sets, which every node starts from. */
  private readonly planes: Plane[] = [];
  private readonly room: number;
  private prices: Float64Array;
  private fixings: Uint8Array;
  private master: Master;

  constructor(
    private readonly context: ProofContext,
    private readonly priced: PricedModel,
  ) {
    const { rows, n } = constraintsOf(context.model);
    this.domain = new Domain(constraintsOf(context.model));
    this.prices = new Float64Array(rows.count);
    this.units = this.prices.map((_, row) => priced.spread / (rows.largestFactor(row) || 1));
    this.fixings = new Uint8Array(n);
    this.master = new Master(this.units, priced.spread);
    this.room = Math.ceil(PLANES_BYTES / (n + 8 * rows.count));
  }

  /** Says whether the priced network could be solved. If not, a tree would never get past its first leaf. */
  *solveRoot(): Slices<boolean> {
    const { context, priced } = this;
    if (!this.domain.moveTo(this.fixings)) return true;
    yield* this.settle(true);
    const report = (bound: number) => context.bounds.tighten(bound, METHOD);
    return (yield* priced.bound(this.pricing(), false, report)).isSolved;
  }

  *enter(fixings: Uint8Array, parent: Saved | undefined): Slices {
    [this.fixings, this.prices] = [fixings, parent?.prices ?? this.prices];
    yield 1000;
  }

  *improve(): Slices<Round> {
    let bound = -Infinity;
    if (this.domain.moveTo(this.fixings)) {
      bound = Infinity;
      if (this.context.bounds.prunes(yield* this.settle(false)))
        this.keep(
          this.planeOf((yield* this.priced.bound(this.pricing(), true, (lower) => (bound = lower))).chosen),
        );
    }
    yield this.domain.meter.take();
    return { bound, estimate: bound, isFinal: true };
  }

  fractionalValues(): Float64Array {
    return this.master.mix(this.fixings.length);
  }

  influences(): Float64Array {
    return new Float64Array(this.fixings.length).fill(1);
  }

  save(): Saved {
    return { bytes: this.prices.byteLength, prices: this.prices };
  }

  private pricing(prices = this.prices) {
    return { prices, fixings: this.fixings, start: this.master.highest(prices).chosen };
  }

  /**
   * Moves the prices until neither a descent nor the search finds a set above the planes. Returns what the bound at those
   * prices would be, if the search has missed nothing.
   */
  private *settle(isRoot: boolean): Slices<number> {
    const { priced, context, fixings } = this;
    const tolerance = TOLERANCE * priced.spread;
    const master = (this.master = new Master(this.units, priced.spread));
    const isInNode = ({ chosen }: Plane) =>
      fixings.every(
        (fixing, junction) => fixing === UNDECIDED || Number(fixing === PLACED) === chosen[junction],
      );
    for (const plane of this.planes) if (isInNode(plane)) master.add(plane);
    yield 2000 * master.planes.length + 100 * this.planes.length;
    let centre = this.prices;
    const start = this.planes.at(-1)?.chosen ?? new Uint8Array(fixings.length);
    master.add(this.keep(this.planeOf(yield* priced.search({ prices: centre, fixings, start }, false))));

    for (let [round, radius] = [1, FIRST_RADIUS]; ; round++) {
      const { prices, work } = master.solve(centre, radius);
      yield work;
      let estimate = heightAt(master.highest(prices), prices);
      let isSettled = true;
      for (const isThorough of [false, true]) {
        const plane = this.planeOf(yield* priced.search(this.pricing(prices), isThorough));
        if (heightAt(plane, prices) <= estimate + tolerance) continue;
        master.add(this.keep(plane));
        [estimate, isSettled] = [heightAt(plane, prices), false];
        if (isRoot) yield context.bounds.suggest(plane.chosen, METHOD);
        break;
      }
      const gained = heightAt(master.highest(centre), centre) - estimate;
      // Well below the cutoff, a lower bound would not make the proof much easier.
      const isFarBelow = estimate < context.bounds.cutoff - priced.spread;
      this.prices = prices;
      if ((isSettled && (gained <= tolerance || isFarBelow)) || round >= Math.min(MAX_ROUNDS, this.room))
        return estimate;
      if (gained > 0) centre = prices;
      if (isSettled) radius *= 2;
    }
  }

  private planeOf(chosen: Uint8Array): Plane {
    const { model, bounds } = this.context;
    const { rows } = constraintsOf(model);
    const excess = this.units.map((_, row) => rows.excess(row, chosen));
    const profit = this.priced.profitOf(chosen);
    if (profit > bounds.profit && excess.every((own) => own <= 0)) bounds.offer(chosen, METHOD);
    return { chosen, profit, excess };
  }

  private keep(plane: Plane): Plane {
    if (this.planes.push(plane) > Math.min(MAX_PLANES, this.room)) this.planes.shift();
    return plane;
  }
}
