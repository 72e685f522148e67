import type { SearchContext, SearchMethod } from '../run/method.js';
import { SLICE_WORK, type Slices } from '../model/slices.js';

/** Each step looks at every junction, and it takes about fifty steps for each before it beats annealing. */
const WORK_PER_PAIR = 25;
/** Each step also weighs every unwatched road, so there must be few of them. */
const UNWATCHED_PER_JUNCTION = 0.2;

export const weighting: SearchMethod = {
  name: 'weighting',
  kind: 'search',
  whyNot,
  bytes: ({ n, roadCount }) => 64 * roadCount + 56 * n,
  weight: ({ stats }) => stats.weightOf(true, ['weighting']),
  run: weighRoads,
};

function whyNot({ model, limits, stats }: SearchContext): string | undefined {
  const { n, k, roadCount, negative, firstArc, neighbour } = model;
  const { chosen } = stats.incumbent;
  if (WORK_PER_PAIR * n ** 2 > limits.workLeft()) return 'the budget is too short for its steps';
  if (negative.some(Boolean)) return 'some taxes are negative';
  const mostArcs = 2 * UNWATCHED_PER_JUNCTION * n;
  let arcs = 0;
  for (let junction = 0; junction < n && arcs <= mostArcs; junction++) {
    for (let arc = firstArc[junction]; !chosen[junction] && arc < firstArc[junction + 1]; arc++)
      arcs += 1 - chosen[neighbour[arc]];
  }
  const isNearlyWatched = k > 0 && roadCount > 0 && arcs <= mostArcs;
  return isNearlyWatched ? undefined : 'the cameras leave too many roads unwatched';
}

function* weighRoads({ arena, model, random, stats }: SearchContext): Slices {
  const { kernel } = arena;
  const best = arena.uint8(model.n);
  best.set(stats.incumbent.chosen);
  const search = kernel.createWeighting(model.address, best, random.uint32());
  yield 20 * model.roadCount;
  for (;;) {
    const work = kernel.runWeighting(search, SLICE_WORK / 2);
    stats.report(best, kernel.weightingBestProfit(search), 'weighting');
    yield work;
  }
}
