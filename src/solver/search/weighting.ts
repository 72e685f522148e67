import { SLICE_WORK, type Context, type Slices } from '../method.js';
import type { Findings } from './findings.js';

/** Each step looks at every junction. */
const MAX_JUNCTIONS = 5000;
const MAX_ROADS = 500_000;
/** Each step also weighs every unwatched road, so there must be few of them. */
const UNWATCHED_PER_JUNCTION = 0.2;

export function suitsWeighting({ model, standing }: Context): boolean {
  const { n, k, roadCount, gain, positive, negative } = model;
  if (n > MAX_JUNCTIONS || roadCount > MAX_ROADS || k === 0 || negative.some(Boolean)) return false;
  const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);
  const roadTaxes = sum(positive) / 2;
  const unwatched = sum(gain) - roadTaxes - standing.profit;
  return unwatched <= (UNWATCHED_PER_JUNCTION * n * roadTaxes) / roadCount;
}

export function* weighting({ arena, model, random }: Context, findings: Findings): Slices {
  const { kernel } = arena;
  const best = arena.uint8(model.n);
  best.set(findings.best.chosen);
  const search = kernel.createWeighting(model.address, best.byteOffset, random.uint32());
  yield 20 * model.roadCount;
  for (;;) {
    const work = kernel.runWeighting(search, SLICE_WORK / 2);
    findings.report(best, kernel.weightingBestProfit(search), 'weighting');
    yield work;
  }
}
