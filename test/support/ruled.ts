// Small requests with random rules, and all of their legal sets by brute force. Nothing here uses the product's judge.
import { Random } from '../../src/instance/random.js';
import { constraintsOf } from '../../src/rules/demands.js';
import { solverInputOf } from '../../src/tasks/solving.js';
import { Constraints } from '../../src/solver/model/constraints.js';
import { modelOf } from '../../src/solver/model/model.js';
import { withArena } from '../../src/solver/model/prepare.js';
import { Incumbent } from '../../src/solver/run/incumbent.js';
import { randomNetwork } from './models.js';
import { read } from './tasks.js';

const [RADIAN, METRES_PER_DEGREE] = [Math.PI / 180, 111_195];
/** Junctions lie on a lattice of 100 m at one of these. A `minDistance` is too far from any distance in it for the Earth's flattening to matter. */
const CORNERS = [
  [0, 0],
  [-90, 10],
  [45, 35.3],
  [179.999, -40],
  [15, 78],
];

/** By the haversine formula, on a sphere. */
function metresBetween(u, v) {
  const haversine = (degrees) => Math.sin((degrees * RADIAN) / 2) ** 2;
  const sum = haversine(u.y - v.y) + Math.cos(u.y * RADIAN) * Math.cos(v.y * RADIAN) * haversine(u.x - v.x);
  return (2 * METRES_PER_DEGREE * Math.asin(Math.sqrt(sum))) / RADIAN;
}

/** A JSON body. About a third have no legal set. */
export function randomRequest(seed, sizes = {}) {
  const { n, k, roads } = randomNetwork(seed, { minJunctions: 2, maxJunctions: 10, ...sizes });
  const random = new Random(seed, 1);
  const sometimes = (share, make) => (random.fraction() < share ? make() : undefined);
  const some = (most) => Array.from(random.permutation(n).subarray(0, random.below(most + 1)), (v) => v + 1);
  const groups = 1 + random.below(Math.min(3, n));
  const drawCost = [() => 10 + random.below(51), () => random.below(3), () => random.below(1e12) / 100][
    seed % 3
  ];
  const junctions = Array.from({ length: n }, (_, v) => ({
    id: v + 1,
    cost: drawCost(),
    group: v < groups ? `G${v}` : sometimes(0.9, () => `G${random.below(groups)}`),
    value: seed % 4 === 0 ? random.below(601) - 400 : undefined,
  }));
  const required = sometimes(0.3, () => some(Math.min(2, k)));
  const start = sometimes(0.3, () => some(n));
  const request = {
    ...{ n, k, junctions, required, start, roads: roads.map(([u, v, tax]) => [u + 1, v + 1, tax]) },
    forbidden: sometimes(0.2, () => some(2).filter((v) => !required?.includes(v))),
    moneyBudget: sometimes(
      0.5,
      () => Math.round(some(n).reduce((sum, v) => sum + 100 * junctions[v - 1].cost, 0)) / 100,
    ),
    quotas: sometimes(0.4, () => [
      { group: 'G0', min: random.below(3), max: sometimes(0.5, () => random.below(4)) },
    ]),
    minPerGroup: sometimes(0.15, () => random.below(2)),
    maxPerGroup: sometimes(0.15, () => random.below(4)),
    minHops: sometimes(0.3, () => random.below(6)),
    apart: sometimes(0.3, () =>
      Array.from({ length: random.below(2 * n) }, () => some(n).slice(0, 2)).filter(
        (pair) => pair.length === 2,
      ),
    ),
    candidates: sometimes(0.15, () => some(n)),
    maxRemoved: start && random.below(4),
  };
  const more = {
    existing: sometimes(0.3, () => some(3).filter((v) => !request.forbidden?.includes(v))),
    minCameras: sometimes(0.2, () => random.below(Math.min(k, n) + 2)),
    minDistance: sometimes(0.25, () => [50, 120, 170, 250, 340][random.below(5)]),
  };
  const [longitude, latitude] = CORNERS[seed % CORNERS.length];
  const placed = junctions.map((junction) => ({
    ...junction,
    x: longitude + (100 * random.below(5)) / (METRES_PER_DEGREE * Math.cos(latitude * RADIAN)),
    y: latitude + (100 * random.below(5)) / METRES_PER_DEGREE,
  }));
  return { ...request, ...more, junctions: placed, crs: 'EPSG:4326' };
}

export const profitIn = ({ roads, junctions }, set) =>
  roads.reduce((sum, [u, v, tax]) => sum + (set.includes(u) || set.includes(v) ? tax : 0), 0) +
  set.reduce((sum, v) => sum + (junctions[v - 1].value ?? 0), 0);

export const newIn = ({ existing = [] }, set) => set.filter((v) => !existing.includes(v));
export const cents = (money) => Math.round(100 * money);
export const centsOf = (request, set) =>
  newIn(request, set).reduce((sum, v) => sum + cents(request.junctions[v - 1].cost), 0);

/** Gives a function from a set to the options that it breaks. */
export function judgeOf(request) {
  const { n, roads, junctions, required = [], forbidden = [], start = [], apart = [], quotas = [] } = request;
  const { existing = [] } = request;
  const isParted = (u, v) => !existing.includes(u) || !existing.includes(v);
  const hops = Array.from({ length: n + 1 }, () => Array(n + 1).fill(Infinity));
  for (const [u, v] of roads) hops[u][v] = hops[v][u] = 1;
  for (const via of hops.keys())
    for (const u of hops.keys())
      for (const v of hops.keys()) hops[u][v] = Math.min(hops[u][v], hops[u][via] + hops[via][v]);
  const groups = [...new Set(junctions.flatMap(({ group }) => group ?? []))];

  return (set) => {
    const breaksQuota = (group) => {
      const own = quotas.find((quota) => quota.group === group);
      const count = set.filter((v) => junctions[v - 1].group === group).length;
      return count < (own?.min ?? request.minPerGroup) || count > (own?.max ?? request.maxPerGroup);
    };
    const hasPair = (isClose) => set.some((u) => set.some((v) => u < v && isParted(u, v) && isClose(u, v)));
    const added = newIn(request, set);
    const broken = {
      k: added.length > request.k,
      minCameras: added.length < request.minCameras,
      existing: existing.some((v) => !set.includes(v)),
      required: required.some((v) => !set.includes(v)),
      forbidden: forbidden.some((v) => set.includes(v)),
      candidates:
        request.candidates && added.some((v) => !request.candidates.includes(v) && !required.includes(v)),
      moneyBudget: centsOf(request, set) > cents(request.moneyBudget),
      quotas: groups.some(breaksQuota),
      apart: apart.some((pair) => pair.every((v) => set.includes(v)) && isParted(...pair)),
      maxRemoved: start.filter((v) => !set.includes(v)).length > request.maxRemoved,
      minDistance: hasPair((u, v) => metresBetween(junctions[u - 1], junctions[v - 1]) < request.minDistance),
      minHops: hasPair((u, v) => hops[u][v] < request.minHops),
    };
    return Object.keys(broken).filter((name) => broken[name]);
  };
}

export function allSets(n) {
  const junctions = Array.from({ length: n }, (_, v) => v + 1);
  return Array.from({ length: 2 ** n }, (_, bits) => junctions.filter((v) => (bits >> (v - 1)) & 1));
}

/** The best first. */
export function legalSets(request) {
  const judge = judgeOf(request);
  return allSets(request.n)
    .filter((set) => judge(set).length === 0)
    .map((cameras) => ({ cameras, profit: profitIn(request, cameras) }))
    .sort((a, b) => b.profit - a.profit);
}

export const bitsOf = (n, cameras) =>
  Uint8Array.from({ length: n }, (_, v) => Number(cameras.includes(v + 1)));

/** A request in the solver's terms. */
export function constrained(request) {
  const task = read(request);
  return { instance: solverInputOf(task)[0], constraints: constraintsOf(task) };
}

/** Calls `use` with a method's context for the request, without any presolve. */
export function withRuledContext(request, use, seed = 1) {
  const { instance, constraints } = constrained(request);
  return withArena(instance, { constraints }, (arena) => {
    const model = { ...modelOf(arena, instance), constraints: Constraints.of(instance, constraints, 1e6) };
    const limits = { workLeft: () => 1e9, spentShare: () => 0, patience: Infinity, goal: Infinity };
    return use({ arena, model, bounds: new Incumbent(arena, model), random: new Random(seed), limits });
  });
}
