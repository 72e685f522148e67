// Branch and price. The search chooses the prices, and a proof is run only where they promise a bound below the cutoff;
// anywhere else the node is split. A node is left only on a proved bound, broken rows, or a single set that was offered.
import type { Slices } from '../../../model/slices.js';
import { aimLower } from '../../aim.js';
import type { Goal } from '../../best-plan.js';
import { Domain } from '../../domain.js';
import { type RowContext, type RowMethod, suggester, tighten, weightByBound } from '../../method.js';
import { PLANES_BYTES } from '../../memory.js';
import { FREE, passWork, profitIn } from '../../program.js';
import { whyNotSimplex } from '../simplex.js';
import { heightAt, Master, type Plane } from './master.js';
import { PricedModel } from './priced-model.js';

const NAME = 'prices';
const MAX_ROWS = 300;
/** On a network sparser than this, the relaxation is as good as any bound that prices can use. */
const MIN_DEGREE = 7;
const FIRST_RADIUS = 0.05;
/** The prices have settled once no set lies this share of a spread above the planes. */
const TOLERANCE = 0.003;
const MAX_ROUNDS = 400;
const MAX_PLANES = 200;
/** The search at one set of prices, in passes over the network. */
const SEARCH_PASSES = 20;

export const prices: RowMethod = {
  name: NAME,
  kind: 'exact',
  whyNot({ program, memoryBytes }) {
    const { n, tax, rows } = program;
    if (rows.count > MAX_ROWS) return `it is for up to ${MAX_ROWS} rows`;
    const isSparse = 2 * tax.length < MIN_DEGREE * n && !whyNotSimplex(program, memoryBytes);
    return isSparse ? 'the simplex method suits a sparse network better' : undefined;
  },
  weight: (context) => weightByBound(context, NAME),
  *run(context) {
    const tree = new PriceTree(context, new PricedModel(context));
    if (yield* tree.solveRoot()) yield* aimLower(context, NAME, (goal) => tree.exhaust(goal));
  },
};

interface Priced {
  readonly prices: Float64Array;
  /** What the bound at these prices would be, if the search has missed nothing. */
  readonly estimate: number;
  readonly master: Master;
}

interface Node {
  readonly junction: number;
  readonly value: number;
  readonly fixedCount: number;
  readonly prices: Float64Array;
}

class PriceTree {
  readonly #domain: Domain;
  readonly #units: Float64Array;
  readonly #suggest: ReturnType<typeof suggester>;
  /** The latest sets, which every node starts from. */
  readonly #planes: Plane[] = [];
  #rootPrices: Float64Array;

  constructor(
    private readonly context: RowContext,
    private readonly model: PricedModel,
  ) {
    const { rows } = context.program;
    this.#domain = new Domain(context.program);
    this.#units = Float64Array.from(
      { length: rows.count },
      (_, row) => model.spread / (rows.largestFactor(row) || 1),
    );
    this.#rootPrices = new Float64Array(rows.count);
    this.#suggest = suggester(context, NAME);
  }

  /** Says whether the priced network could be solved. If not, a tree would never get past its first leaf. */
  *solveRoot(): Slices<boolean> {
    const { context, model } = this;
    if (!this.#domain.propagate()) return true;
    const { prices, master } = yield* this.#settle(this.#rootPrices, true);
    this.#rootPrices = prices;
    let bound = Infinity;
    const pricing = { prices, value: this.#domain.value, start: master.highest(prices).chosen };
    const found = yield* model.bound(pricing, undefined, (lower) => tighten(context, (bound = lower), NAME));
    return bound - heightAt(this.#planeOf(found), prices) <= model.k + TOLERANCE * model.spread;
  }

  *exhaust(goal: Goal): Slices {
    const domain = this.#domain;
    const { fixedCount } = domain;
    const open: Node[] = [{ junction: -1, value: FREE, fixedCount, prices: this.#rootPrices }];
    for (let node = open.pop(); node; node = open.pop()) {
      domain.undoTo(node.fixedCount);
      if (node.junction >= 0) domain.fix(node.junction, node.value);
      yield 1000;
      if (!domain.propagate()) continue;
      if (domain.fixedCount === domain.value.length) goal.offer(domain.value);
      else open.push(...(yield* this.#childrenOf(node, goal)));
    }
    domain.undoTo(fixedCount);
  }

  *#childrenOf(node: Node, goal: Goal): Slices<Node[]> {
    const { value, fixedCount } = this.#domain;
    const { prices, estimate, master } = yield* this.#settle(node.prices, false, goal);
    if (estimate < goal.cutoff) {
      let bound = Infinity;
      const pricing = { prices, value, start: master.highest(prices).chosen };
      const found = yield* this.model.bound(pricing, goal.cutoff, (lower) => (bound = lower));
      if (bound < goal.cutoff) return [];
      this.#planeOf(found);
    }
    const mix = master.mix(value.length);
    yield* this.#suggest(mix);
    let junction = value.indexOf(FREE);
    const doubt = (each: number) => mix[each] * (1 - mix[each]);
    value.forEach((own, each) => own === FREE && doubt(each) > doubt(junction) && (junction = each));
    const likelier = Number(mix[junction] >= 0.5);
    return [1 - likelier, likelier].map((value) => ({ junction, value, fixedCount, prices }));
  }

  /** Moves the prices until neither a descent nor the search finds a set above the planes. */
  *#settle(centre: Float64Array, isRoot: boolean, goal?: Goal): Slices<Priced> {
    const { model, context } = this;
    const { value } = this.#domain;
    const tolerance = TOLERANCE * model.spread;
    const maxRounds = Math.min(MAX_ROUNDS, PLANES_BYTES / value.length);
    const master = new Master(this.#units, model.spread);
    const isInNode = ({ chosen }: Plane) =>
      value.every((own, junction) => own === FREE || own === chosen[junction]);
    for (const plane of this.#planes) if (isInNode(plane)) master.add(plane);
    yield 2000 * master.planes.length + 100 * this.#planes.length;
    const start = this.#planes.at(-1)?.chosen ?? context.best.chosen;
    master.add(this.#planeOf(yield* model.search({ prices: centre, value, start }, 0)));

    for (let [round, radius] = [1, FIRST_RADIUS]; ; round++) {
      const { prices, work } = master.solve(centre, radius);
      yield work;
      const highest = master.highest(prices);
      let estimate = heightAt(highest, prices);
      let isSettled = true;
      for (const searchWork of [0, SEARCH_PASSES * passWork(context.program)]) {
        const chosen = yield* model.search({ prices, value, start: highest.chosen }, searchWork);
        const plane = this.#planeOf(chosen, (own) => heightAt(own, prices) > estimate + tolerance);
        if (heightAt(plane, prices) <= estimate + tolerance) continue;
        master.add(plane);
        [estimate, isSettled] = [heightAt(plane, prices), false];
        if (isRoot) yield* this.#suggest(chosen);
        break;
      }
      const gained = heightAt(master.highest(centre), centre) - estimate;
      // Well below the cutoff, a lower bound would not make the proof much easier.
      const isFarBelow = goal && estimate < goal.cutoff - model.spread;
      if ((isSettled && (gained <= tolerance || isFarBelow)) || round >= maxRounds)
        return { prices, estimate, master };
      if (gained > 0) centre = prices;
      if (isSettled) radius *= 2;
    }
  }

  #planeOf(chosen: Uint8Array, isKept?: (plane: Plane) => boolean): Plane {
    const { program, best } = this.context;
    const excess = Float64Array.from(this.#units, (_, row) => program.rows.excess(row, chosen));
    const plane = { chosen, profit: profitIn(program, chosen), excess };
    if (plane.profit > best.profit && excess.every((own) => own <= 0)) best.offer(chosen, NAME);
    const room = Math.min(MAX_PLANES, PLANES_BYTES / program.n);
    if ((isKept?.(plane) ?? true) && this.#planes.push(plane) > room) this.#planes.shift();
    return plane;
  }
}
