// The search portfolio: which methods run on a model, their shares, and when they have converged.
import { interleave, type Lane } from '../interleave.js';
import { WORK_PER_MS, type Context, type Slices } from '../method.js';
import { averageDegree } from '../model.js';
import { annealing } from './annealing.js';
import type { Findings } from './findings.js';
import { suitsTabu, tabuSearch } from './tabu.js';
import { suitsWeighting, weighting } from './weighting.js';

/** A tabu step costs as much as a row of the matrix, which pays where about this share of the row is roads. */
const TABU_DENSITY = 1 / 20;
/** Shares of the work, against the 1 of a method that the shape does not favour. */
const FAVOURED = 6;
const LEADER_FACTOR = 1.5;
/** The favoured method runs alone for this long, which is often all that it needs. */
const HEAD_START = WORK_PER_MS / 2;

export function* search(context: Context, findings: Findings): Slices {
  const { model, allowance } = context;
  const lane = (slices: Slices, isFavoured: boolean, ...methods: string[]): Lane => ({
    slices,
    weight: () => (isFavoured ? FAVOURED : 1) * (methods.includes(findings.leader ?? '') ? LEADER_FACTOR : 1),
    delay: isFavoured ? 0 : HEAD_START,
  });
  const favoursTabu = suitsTabu(model) && averageDegree(model) >= TABU_DENSITY * model.n;
  const lanes = [lane(annealing(context, findings), !favoursTabu, 'annealing', 'crossover', 'blocks')];
  if (suitsTabu(model)) lanes.push(lane(tabuSearch(context, findings), favoursTabu, 'tabu'));
  if (suitsWeighting(context)) lanes.push(lane(weighting(context, findings), true, 'weighting'));

  for (const work of interleave(lanes)) {
    findings.countWork(work);
    yield work;
    if (findings.hasConverged(allowance.patience)) return;
  }
}
