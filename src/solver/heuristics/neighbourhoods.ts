// Frees a few patches of the network, holds the best set everywhere else, and solves what is left by branch and cut.
import { BranchAndCut } from '../exact/lp/branch-and-cut.js';
import { PLACED, RULED_OUT, UNDECIDED } from '../kernel/exports.generated.js';
import { Domain } from '../model/domain.js';
import { constraintsOf } from '../model/model.js';
import { presolveBytes } from '../model/presolve.js';
import { Meter, type Slices } from '../model/slices.js';
import { AimedBounds } from '../run/bounds.js';
import type { SearchContext, SearchMethod } from '../run/method.js';
import { coreOf } from '../run/narrow.js';

const METHOD = 'neighbourhoods';
/** The work for one neighbourhood. Their size adapts until about half are solved within it. */
const WORK_EACH = 4e6;
const [FIRST_SIZE, LEAST_SIZE] = [60, 8];
const LARGEST_PATCH = 40;

export const neighbourhoods: SearchMethod = {
  name: METHOD,
  kind: 'search',
  readsConstraints: true,
  weight: ({ stats }) => stats.weightOf(false, [METHOD]) / 2,
  run,
};

function* run(context: SearchContext): Slices {
  const { arena, model, stats } = context;
  const { incumbent } = stats;
  const meter = new Meter();
  const domain = new Domain(constraintsOf(model), meter);
  const passWork = 2000 + 25 * model.n + 10 * model.roadCount;
  for (let size = FIRST_SIZE; arena.claim(presolveBytes(model));) {
    const [mark, { profit }] = [arena.mark(), incumbent];
    const fixings = freePatches(context, Math.min(model.n, size), meter);
    // What it proves holds only for the neighbourhood.
    const bounds = new AimedBounds(model, incumbent, () => -Infinity);
    const core = domain.moveTo(fixings) && coreOf({ ...context, bounds }, fixings);
    yield meter.take() + passWork;
    let workLeft = WORK_EACH + passWork;
    for (const work of core ? new BranchAndCut(core.model, METHOD).solve(core) : []) {
      yield work;
      if ((workLeft -= work) < 0) break;
    }
    arena.rewind(mark);
    size = Math.min(model.n, Math.max(LEAST_SIZE, size * (workLeft < 0 ? 0.85 : 1.1)));
    if (incumbent.profit > profit) stats.leader = METHOD;
  }
}

function freePatches(context: SearchContext, size: number, meter: Meter): Uint8Array {
  const { model, random, stats } = context;
  const { firstArc, neighbour, constraints } = model;
  const { chosen } = stats.incumbent;
  const fixings = new Uint8Array(model.n);
  for (let junction = 0; junction < model.n; junction++)
    fixings[junction] = chosen[junction] ? PLACED : RULED_OUT;
  const freed: number[] = [];
  const patchSize = 1 + random.below(constraints?.conflicts ? size : Math.min(LARGEST_PATCH, size / 2));
  for (let tries = 0; freed.length < size && tries < 4 * size; tries++) {
    const end = Math.min(size, freed.length + patchSize);
    const free = (junction: number) => {
      if (fixings[junction] === UNDECIDED || freed.length >= end) return;
      fixings[junction] = UNDECIDED;
      freed.push(junction);
    };
    let next = freed.length;
    for (free(pickCentre(context, tries % 2)); next < freed.length && freed.length < end; next++) {
      const junction = freed[next];
      const rivals = constraints?.conflicts?.rivalsOf(junction, meter);
      // A junction is of no use while one of its rivals keeps a camera.
      rivals?.forEach((rival) => chosen[rival] && free(rival));
      rivals?.forEach(free);
      const degree = firstArc[junction + 1] - firstArc[junction];
      for (let step = 0, first = random.below(degree); step < degree; step++)
        free(neighbour[firstArc[junction] + ((first + step) % degree)]);
    }
  }
  return fixings;
}

/** Of a few junctions with a camera, or without, the one that looks the most likely to change. */
function pickCentre({ model, random, stats: { incumbent } }: SearchContext, hasCamera: number): number {
  const { chosen } = incumbent;
  const doubt = (junction: number) =>
    (hasCamera ? 1 : -1) * (incumbent.priceOfCamera(junction) ?? -model.gain[junction]);
  let pick = random.below(model.n);
  for (let left = 1 + random.below(hasCamera ? 6 : 30), tries = 0; left > 0 && tries < 2000; tries++) {
    const junction = random.below(model.n);
    if (chosen[junction] !== hasCamera) continue;
    if (chosen[pick] !== hasCamera || doubt(junction) > doubt(pick)) pick = junction;
    left--;
  }
  return pick;
}
