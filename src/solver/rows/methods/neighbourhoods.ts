// Frees a few patches of the network, holds the best set everywhere else, and solves what is left by branch and cut.
import type { Slices } from '../../model/slices.js';
import { goalInCore } from '../best-plan.js';
import type { RowContext, RowMethod } from '../method.js';
import { Core, FREE, passWork, SHORT_ROW } from '../program.js';
import { exhaust } from '../tree.js';

const NAME = 'neighbourhoods';
/** The work for one neighbourhood. Their size adapts until about half are solved within it. */
const WORK_EACH = 4e6;
const [FIRST_SIZE, LEAST_SIZE] = [60, 8];
const LARGEST_PATCH = 40;

export const neighbourhoods: RowMethod = { name: NAME, kind: 'search', weight: () => 1, run };

function* run(context: RowContext): Slices {
  const { program, best, limits } = context;
  const workEach = WORK_EACH + 4 * passWork(program);
  for (let [size, idleWork] = [FIRST_SIZE, 0]; idleWork <= limits.patience;) {
    const { profit } = best;
    const core = new Core(program, freePatches(context, Math.min(program.n, size)));
    let work = 2 * passWork(program);
    yield work;
    for (const slice of exhaust(core.program, goalInCore(best.goal(NAME), core))) {
      yield slice;
      if ((work += slice) > workEach) break;
    }
    size = Math.min(program.n, Math.max(LEAST_SIZE, size * (work > workEach ? 0.85 : 1.1)));
    idleWork = best.profit > profit ? 0 : idleWork + work;
  }
}

function freePatches(context: RowContext, size: number): Uint8Array {
  const { program, best, random } = context;
  const { firstArc, neighbour, columns, rows } = program;
  const value = best.chosen.slice();
  const freed: number[] = [];
  const patchSize = 1 + random.below(Math.min(LARGEST_PATCH, size / 2));
  for (let tries = 0; freed.length < size && tries < 4 * size; tries++) {
    const end = Math.min(size, freed.length + patchSize);
    const free = (junction: number) => {
      if (value[junction] === FREE || freed.length >= end) return;
      value[junction] = FREE;
      freed.push(junction);
    };
    let next = freed.length;
    for (free(pickCentre(context, tries % 2)); next < freed.length && freed.length < end; next++) {
      const junction = freed[next];
      const degree = firstArc[junction + 1] - firstArc[junction];
      for (let step = 0, first = random.below(degree); step < degree; step++)
        free(neighbour[firstArc[junction] + ((first + step) % degree)]);
      for (let at = columns.first[junction]; at < columns.first[junction + 1]; at++) {
        const [start, stop] = [rows.first[columns.row[at]], rows.first[columns.row[at] + 1]];
        for (let member = start; member < stop && stop - start <= SHORT_ROW; member++)
          free(rows.column[member]);
      }
    }
  }
  return value;
}

/** Of a few junctions with a camera, or without, the one that looks the most likely to change. */
function pickCentre({ program, best, random, shared }: RowContext, hasCamera: number): number {
  const worth = shared.reducedCost ?? program.gain;
  const sign = hasCamera ? -1 : 1;
  let pick = random.below(program.n);
  for (let left = 1 + random.below(hasCamera ? 6 : 30), tries = 0; left > 0 && tries < 2000; tries++) {
    const junction = random.below(program.n);
    if (best.chosen[junction] !== hasCamera) continue;
    if (best.chosen[pick] !== hasCamera || sign * worth[junction] > sign * worth[pick]) pick = junction;
    left--;
  }
  return pick;
}
