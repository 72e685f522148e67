// The search portfolio: which methods run on a model, their shares, and when they have converged.
import { interleave, type Lane } from '../interleave.js';
import type { Context, Slices } from '../method.js';
import { averageDegree } from '../model.js';
import { annealing } from './annealing.js';
import type { Descent } from './descent.js';
import type { Findings } from './findings.js';
import { suitsTabu, tabuSearch } from './tabu.js';

export function* search(context: Context, findings: Findings, descent: Descent): Slices {
  const { model, allowance } = context;
  const favoursTabu = suitsTabu(model) && averageDegree(model) >= model.n / 30;
  const weightOf = (method: string, isFavoured: boolean) => () =>
    (isFavoured ? 4 : 1) * (findings.leader === method ? 1.5 : 1);
  const lanes: Lane[] = [];
  lanes.push({
    slices: annealing(context, findings, descent),
    weight: weightOf('annealing', !favoursTabu),
    delay: favoursTabu ? 5e5 : 0,
  });
  if (suitsTabu(model)) {
    lanes.push({
      slices: tabuSearch(context, findings, descent.chosen),
      weight: weightOf('tabu', favoursTabu),
      delay: favoursTabu ? 0 : 5e5,
    });
  }
  for (const work of interleave(lanes)) {
    findings.countWork(work);
    yield work;
    if (findings.workSinceBest > allowance.patience) return;
  }
}
