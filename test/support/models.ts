// Small models of every awkward kind, their optimum by brute force, and a harness that runs one method alone.
import { Random } from '../../src/instance/random.js';
import { Incumbent } from '../../src/solver/run/incumbent.js';
import { modelOf } from '../../src/solver/model/model.js';
import { Bounds } from '../../src/solver/run/bounds.js';
import { Arena } from '../../src/solver/kernel/arena.js';
import { forProof } from '../../src/solver/run/schedule/portfolio.js';
import { MethodLog } from '../../src/solver/run/schedule/method-log.js';

/** `ROUNDS=50 npm test` multiplies the number of seeded cases. */
export const rounds = (quick) => quick * Number(process.env.ROUNDS ?? 1);

export const taxKinds = {
  signed: (random) => random.below(1999) - 998,
  unit: () => 1,
  ties: (random) => random.below(3) - 1,
  positive: (random) => 1 + random.below(1000),
  negative: (random) => -1 - random.below(1000),
  huge: (random) => (random.below(1999) - 998) * 1e10 + random.below(3),
  mixed: (random) => (random.below(8) ? random.below(7) - 3 : (random.below(3) - 1) * 1e13),
};

/** `{ n, k, roads }` with roads as `[u, v, tax]`, counted from 0. Density, taxes and K all follow the seed. */
export function randomNetwork(seed, { minJunctions = 1, maxJunctions = 12, density, taxKind, k } = {}) {
  const random = new Random(seed);
  const n = minJunctions + random.below(maxJunctions - minJunctions + 1);
  const kinds = Object.values(taxKinds);
  const drawTax = taxKind ? taxKinds[taxKind] : kinds[random.below(kinds.length)];
  const share = density ?? [0.1, 0.25, 0.5, 1][random.below(4)];
  const roads = [];
  for (let u = 0; u < n; u++) {
    for (let v = 0; v < u; v++) if (random.fraction() < share) roads.push([u, v, drawTax(random)]);
  }
  return { n, k: k ?? random.below(n + 2), roads };
}

export function toInstance({ n, k, roads, values }) {
  const [from, to] = [0, 1].map((end) => Int32Array.from(roads, (road) => road[end]));
  return {
    n,
    k,
    from,
    to,
    tax: Float64Array.from(roads, (road) => road[2]),
    value: values && Float64Array.from(values),
    decimals: 0,
  };
}

function ownGains({ n, roads, values }) {
  const gains = values ? [...values] : new Array(n).fill(0);
  for (const [u, v, tax] of roads) {
    gains[u] += tax;
    gains[v] += tax;
  }
  return gains;
}

/** Gives the junctions values of one kind of tax, which need not be the roads' kind. */
export function withValues(network, seed) {
  const random = new Random(seed, 2);
  const kinds = Object.values(taxKinds);
  const draw = kinds[random.below(kinds.length)];
  return {
    ...network,
    values: Array.from({ length: network.n }, () => (random.below(4) ? draw(random) : 0)),
  };
}

/** Shifts some gains as folding in decided junctions does, so that they are not just the sums of the taxes. */
export function withFoldedGains(network, seed) {
  const random = new Random(seed, 1);
  const anyTax = () => network.roads[random.below(network.roads.length)]?.[2] ?? random.below(9);
  return { ...network, gains: ownGains(network).map((gain) => gain + (random.below(3) - 1) * anyTax()) };
}

/** The best profit over all sets that `allows` accepts, each given as a bit mask. */
export function bruteForce(network, allows = () => true) {
  const { n, k, roads, gains = ownGains(network) } = network;
  const taxes = Array.from({ length: n }, () => new Float64Array(n));
  for (const [u, v, tax] of roads) taxes[u][v] = taxes[v][u] = tax;
  let best = -Infinity;
  const extend = (first, mask, count, profit) => {
    if (profit > best && allows(mask)) best = profit;
    for (let next = first; next < n && count < k; next++) {
      let added = gains[next];
      for (let other = 0; other < first; other++) if ((mask >> other) & 1) added -= taxes[next][other];
      extend(next + 1, mask | (1 << next), count + 1, profit + added);
    }
  };
  extend(0, 0, 0, 0);
  return best;
}

/** Calls `use` with a method's context: no presolve, and the empty set as the best so far. */
export function withContext(network, use, { seed = 1, workLeft = 1e10 } = {}) {
  // A tiny network would get no room for an annex.
  return Arena.lend({ n: Math.max(network.n, 30), m: network.roads.length }, (arena) => {
    const model = modelOf(arena, toInstance(network));
    if (network.gains) model.gain.set(network.gains);
    const limits = { workLeft: () => workLeft, spentShare: () => 0, patience: Infinity, goal: Infinity };
    return use({ model, arena, bounds: new Incumbent(arena, model), random: new Random(seed), limits });
  });
}

/**
 * Bounds that lean on no local search, and claim `floor` until they are given a better set: one short of the optimum,
 * a bound has no room to hide an error. With `isPinned` it takes no sets at all.
 */
class PlainBounds extends Bounds {
  constructor(model, network, floor, isPinned) {
    super(model);
    this.plain = { network, profit: floor, isPinned };
  }

  get profit() {
    return this.plain.profit;
  }

  offer(chosen) {
    const { network, isPinned } = this.plain;
    const cameras = camerasOf(chosen);
    const profit = recount(network, cameras);
    if (isPinned || cameras.length > network.k || profit <= this.profit) return false;
    if (profit > this.upperBound)
      throw new Error(`A set earns ${profit}, above the bound by ${this.boundBy}`);
    this.plain.profit = profit;
    return true;
  }

  suggest() {
    return 1;
  }
}

/** Runs one method until it ends or proves its set. `afterSlice` sees the bounds wherever the method could be cut off. */
export function runMethod(method, network, { seed, afterSlice, floor = 0, isPinned = false } = {}) {
  const run = (context) => {
    const bounds = new PlainBounds(context.model, network, floor, isPinned);
    const slices = method(forProof({ ...context, bounds }, new MethodLog()));
    while (!bounds.isProved && !slices.next().done) afterSlice?.(bounds);
    afterSlice?.(bounds);
    return { profit: bounds.profit, upperBound: bounds.upperBound };
  };
  return withContext(network, run, { seed });
}

/** The profit of a list of junctions, counted the plain way. */
export function recount(network, cameras) {
  const { roads, gains = ownGains(network) } = network;
  const chosen = new Set(cameras);
  const overlap = roads.reduce((sum, [u, v, tax]) => sum + (chosen.has(u) && chosen.has(v) ? tax : 0), 0);
  return [...chosen].reduce((sum, junction) => sum + gains[junction], 0) - overlap;
}

export const camerasOf = (chosen) => [...chosen.keys()].filter((junction) => chosen[junction]);

export const seeds = (quick, first = 1) => Array.from({ length: rounds(quick) }, (_, index) => first + index);

/** Runs slices to their end, and returns their result. */
export function finish(slices) {
  for (;;) {
    const { done, value } = slices.next();
    if (done) return value;
  }
}
