// Rounds of tabu search on a dense matrix. Each starts from a shaken copy of an earlier result or from the child of two.
import type { Context, SearchContext, SearchMethod } from '../run/method.js';
import { averageDegree, largestGain, type Model } from '../model/model.js';
import { SEARCH_HEAD_START } from '../run/search-stats.js';
import { SLICE_WORK, type Slices } from '../model/slices.js';
import type { Pointer, Uint8Span } from '../kernel/spans.js';
import { Population } from './population.js';

/** The matrix then takes 36 or 72 MB, and every step reads a row of it. */
const MAX_JUNCTIONS = 3000;
/** A step costs as much as a row of the matrix, which pays where about this share of the row is roads. */
const FAVOURED_DENSITY = 1 / 20;
const POPULATION_SIZE = 10;
/** Children in a row that may fail to improve the population before it starts afresh. */
const BARREN_ROUNDS = 30;
/** A shake moves up to this share of the cameras, or of the free junctions if those are fewer. */
const SHAKEN_SHARE = 0.9;
/** A round's tenures spread over up to this many steps, or this share of the junctions if that is more. */
const TENURE_SPREAD = 30;
const TENURE_SHARE = 0.06;
/** The share of rounds that swap pairs outright. The others oscillate around k. */
const SWAPPING_SHARE = 0.3;
/** A round ends after so many steps per junction without a better set: few at first, to see many valleys early. */
const [FIRST_PATIENCE, LAST_PATIENCE] = [1, 4];
const PATIENCE_GROWTH = 1.03;
/** A 32-bit key keeps two bits for the junction's state. */
const NARROW_KEY_BITS = 30;

/** The bits that a key needs for a junction's label and its signed gain. */
function keyBits(model: Model): number {
  return Math.ceil(Math.log2(model.n)) + Math.log2(largestGain(model) + 2) + 1;
}

export function whyNotTabu(model: Model): string | undefined {
  if (model.n < 2 || model.n > MAX_JUNCTIONS) return `its matrix is for 2 to ${MAX_JUNCTIONS} junctions`;
  return keyBits(model) < 51 ? undefined : 'the taxes are too large for its keys';
}

/** The weights are asked for after every slice, and the answer takes a pass over the junctions. */
const isFavouredOn = new WeakMap<Model, boolean>();

export function favoursTabu(model: Model): boolean {
  const isFavoured =
    isFavouredOn.get(model) ?? (averageDegree(model) >= FAVOURED_DENSITY * model.n && !whyNotTabu(model));
  isFavouredOn.set(model, isFavoured);
  return isFavoured;
}

export const tabu: SearchMethod = {
  name: 'tabu',
  kind: 'search',
  whyNot: ({ model }) => whyNotTabu(model),
  bytes: (model) => (keyBits(model) >= NARROW_KEY_BITS ? 8 : 4) * (model.n + 16) ** 2,
  weight: ({ model, stats }) => stats.weightOf(favoursTabu(model) && !stats.hasOutliers, ['tabu']),
  delay: ({ model }) => (favoursTabu(model) ? 0 : SEARCH_HEAD_START),
  run: tabuSearch,
};

export class TabuKernel {
  readonly current: Uint8Span;
  readonly best: Uint8Span;
  readonly start: Uint8Span;
  readonly address: Pointer<'Tabu'>;
  readonly flipWork: number;

  constructor({ arena, model, random }: Context) {
    const isWide = keyBits(model) >= NARROW_KEY_BITS;
    [this.current, this.best, this.start] = [
      arena.uint8(model.n),
      arena.uint8(model.n),
      arena.uint8(model.n),
    ];
    this.address = arena.kernel.createTabu({
      model: model.address,
      isWide,
      current: this.current,
      best: this.best,
      seed: random.uint32(),
    });
    this.flipWork = 30 + Math.ceil(model.n / (isWide ? 3 : 6));
  }
}

function* tabuSearch(context: SearchContext): Slices {
  const { model, random, stats } = context;
  const tabu = new TabuKernel(context);
  const population = new Population(context, POPULATION_SIZE);
  tabu.start.set(stats.incumbent.chosen);
  yield 3 * model.roadCount + model.n ** 2 / 4;

  for (let barrenRounds = 0, patience = FIRST_PATIENCE; ;) {
    const profit = yield* runRound(context, tabu, Math.ceil(patience * model.n));
    patience = Math.min(LAST_PATIENCE, patience * PATIENCE_GROWTH);
    stats.endRound(profit);
    const smallerSide = sizeOfSmallerSide(context, tabu.best);
    barrenRounds = population.admit(tabu.best, profit, Math.floor(smallerSide / 10)) ? 0 : barrenRounds + 1;
    if (barrenRounds > BARREN_ROUNDS) population.clear();
    if (population.isFull) {
      const [mother, father] = population.twoParents();
      for (let junction = 0; junction < model.n; junction++) {
        tabu.start[junction] = (random.below(2) ? mother : father).chosen[junction];
      }
    } else {
      tabu.start.set(tabu.best);
      shake(context, tabu.start, 1 + random.below(Math.ceil(smallerSide * SHAKEN_SHARE) + 1));
    }
  }
}

function* runRound(
  { arena, model, random, limits, stats }: SearchContext,
  tabu: TabuKernel,
  patience: number,
): Slices<number> {
  const { kernel } = arena;
  const tenureSpread = 2 + Math.floor(Math.max(TENURE_SPREAD, model.n * TENURE_SHARE) * random.fraction());
  const swapsPairs = random.fraction() < SWAPPING_SHARE;
  const stepWork = tabu.flipWork * (swapsPairs ? 1.5 : 1);
  const sliceSteps = Math.ceil(SLICE_WORK / 4 / stepWork);
  let work =
    20 * model.n + tabu.flipWork * kernel.startTabuRound(tabu.address, tabu.start, tenureSpread, swapsPairs);
  for (;;) {
    const steps = kernel.runTabu(tabu.address, sliceSteps, patience, limits.goal);
    const profit = kernel.tabuBestProfit(tabu.address);
    stats.report(tabu.best, profit, 'tabu');
    yield work + steps * stepWork;
    if (steps < sliceSteps) return profit;
    work = 0;
  }
}

function sizeOfSmallerSide({ arena, model }: Context, chosen: Uint8Span): number {
  const count = arena.kernel.countChosen(chosen, model.n);
  return Math.min(count, model.n - count);
}

/** Moves cameras at random, keeping their number. */
function shake({ model, random }: Context, chosen: Uint8Array, moves: number): void {
  const sides: [number[], number[]] = [[], []];
  for (let junction = 0; junction < model.n; junction++) sides[chosen[junction]].push(junction);
  for (const side of sides) {
    for (let moved = 0; moved < Math.min(moves, side.length); moved++) {
      const place = moved + random.below(side.length - moved);
      chosen[side[place]] ^= 1;
      side[place] = side[moved];
    }
  }
}
