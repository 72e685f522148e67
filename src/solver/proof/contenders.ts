// The methods that can finish a proof, and the models on which each is worth starting.
import { CycleRelaxation, cycleRelaxationBytes } from '../bounds/cycle-relaxation.js';
import {
  SemidefiniteRelaxation,
  semidefiniteBytes,
  semidefiniteWork,
} from '../bounds/semidefinite/relaxation.js';
import { branchAndBound } from '../exact/branch-and-bound.js';
import { eliminate } from '../exact/elimination.js';
import { rankedBranch } from '../exact/ranked-branch.js';
import type { Lane } from '../interleave.js';
import type { Context, Slices } from '../method.js';
import { averageDegree, typicalSpread } from '../model.js';
import type { Outlook } from './outlook.js';

const FAVOURED = 8;
const MAX_RANKED_JUNCTIONS = 1000;
const MAX_CYCLE_DEGREE = 60;
const MAX_CYCLE_ROADS = 120_000;
/** Cycles cannot close a gap of more than this many typical spreads per junction. */
const MAX_CYCLE_GAP = 0.11;
const MAX_SEMIDEFINITE_JUNCTIONS = 2000;

/** `suitsRanking` says that the ranked bound came close enough for its own tree to finish. */
export function contenders(context: Context, outlook: Outlook, suitsRanking: boolean): Lane[] {
  const { arena, model, standing, allowance } = context;
  const hasRanking = suitsRanking && model.n <= MAX_RANKED_JUNCTIONS;
  const hasCycles = suitsCycles(context);
  // The relaxation that has the lowest bound gets most of the work.
  const weightOf = (method: string) => (standing.boundBy === method && !hasRanking ? FAVOURED : 1);

  const lanes: Lane[] = [{ slices: eliminate(context, outlook), weight: () => FAVOURED }];
  if (hasRanking) lanes.unshift({ slices: rankedBranch(context), weight: () => FAVOURED });
  if (hasCycles) lanes.push({ slices: cycleBranch(context), weight: () => weightOf('cycles') });

  const firstBoundWork = semidefiniteWork(context);
  if (model.n > MAX_SEMIDEFINITE_JUNCTIONS || firstBoundWork > allowance.workLeft() / 2.5) return lanes;
  let isOpening = true;
  function* semidefinite(): Slices {
    if (!arena.claim(semidefiniteBytes(context))) return;
    outlook.commitments++;
    const relaxation = new SemidefiniteRelaxation(context);
    for (const work of branchAndBound(context, relaxation)) {
      if (isOpening && relaxation.hasCertified) {
        isOpening = false;
        outlook.commitments--;
      }
      yield work;
    }
  }
  // The cheaper methods get a start of about the time that it needs for its first bound.
  const delay = hasCycles || hasRanking ? (1e6 + firstBoundWork) / FAVOURED : 0;
  return [
    ...lanes,
    { slices: semidefinite(), weight: () => (isOpening ? FAVOURED : weightOf('semidefinite')), delay },
  ];
}

function suitsCycles({ model, standing }: Context): boolean {
  return (
    averageDegree(model) <= Math.min(MAX_CYCLE_DEGREE, model.n / 4) &&
    model.roadCount <= MAX_CYCLE_ROADS &&
    standing.upperBound - standing.profit <= MAX_CYCLE_GAP * model.n * typicalSpread(model)
  );
}

function* cycleBranch(context: Context): Slices {
  if (context.arena.claim(cycleRelaxationBytes(context)))
    yield* branchAndBound(context, new CycleRelaxation(context));
}
