// Rounds of tabu search on a dense matrix. Each starts from a shaken copy of an earlier result or from the child of two.
import { SLICE_WORK, type Context, type Slices } from '../method.js';
import { largestGain, type Model } from '../model.js';
import type { Findings } from './findings.js';
import { Population } from './population.js';

const MAX_JUNCTIONS = 3000;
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

/** The bits that a key needs for a junction's label and its signed gain. */
function keyBits(model: Model): number {
  return Math.ceil(Math.log2(model.n)) + Math.log2(largestGain(model) + 2) + 1;
}

export function suitsTabu(model: Model): boolean {
  return model.n >= 2 && model.n <= MAX_JUNCTIONS && keyBits(model) < 51;
}

export class TabuKernel {
  readonly current: Uint8Array;
  readonly best: Uint8Array;
  readonly start: Uint8Array;
  readonly address: number;
  readonly flipWork: number;

  constructor({ arena, model, random }: Context) {
    const isWide = keyBits(model) >= 30;
    [this.current, this.best, this.start] = [
      arena.uint8(model.n),
      arena.uint8(model.n),
      arena.uint8(model.n),
    ];
    this.address = arena.kernel.createTabu(
      model.address,
      Number(isWide),
      this.current.byteOffset,
      this.best.byteOffset,
      random.uint32(),
    );
    this.flipWork = 30 + Math.ceil(model.n / (isWide ? 3 : 6));
  }
}

export function* tabuSearch(context: Context, findings: Findings): Slices {
  const { model, random } = context;
  const tabu = new TabuKernel(context);
  const population = new Population(context, POPULATION_SIZE);
  tabu.start.set(findings.best.chosen);
  yield 3 * model.roadCount + model.n ** 2 / 4;

  for (let barrenRounds = 0, patience = FIRST_PATIENCE; ;) {
    const profit = yield* runRound(context, tabu, findings, Math.ceil(patience * model.n));
    patience = Math.min(LAST_PATIENCE, patience * PATIENCE_GROWTH);
    findings.endRound(profit);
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
  { arena, model, random, allowance }: Context,
  tabu: TabuKernel,
  findings: Findings,
  patience: number,
): Slices<number> {
  const { kernel } = arena;
  const tenureSpread = 2 + Math.floor(Math.max(TENURE_SPREAD, model.n * TENURE_SHARE) * random.fraction());
  const swapsPairs = random.fraction() < SWAPPING_SHARE;
  const stepWork = tabu.flipWork * (swapsPairs ? 1.5 : 1);
  const sliceSteps = Math.ceil(SLICE_WORK / 4 / stepWork);
  let work =
    20 * model.n +
    tabu.flipWork *
      kernel.startTabuRound(tabu.address, tabu.start.byteOffset, tenureSpread, Number(swapsPairs));
  for (;;) {
    const steps = kernel.runTabu(tabu.address, sliceSteps, patience, allowance.goal);
    const profit = kernel.tabuBestProfit(tabu.address);
    findings.report(tabu.best, profit, 'tabu');
    yield work + steps * stepWork;
    if (steps < sliceSteps) return profit;
    work = 0;
  }
}

function sizeOfSmallerSide({ arena, model }: Context, chosen: Uint8Array): number {
  const count = arena.kernel.countChosen(chosen.byteOffset, model.n);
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
