import type { Context, Slices } from '../method.js';
import type { Descent } from './descent.js';
import type { Findings } from './findings.js';
import { Population } from './population.js';

const POPULATION_SIZE = 6;

/** Keeps a few good sets, and lets each take the best parts of every newcomer by partition crossover. */
export class Recombiner {
  private readonly population: Population;
  private readonly newcomer: Uint8Array;
  private readonly child: Uint8Array;
  private readonly differences: Uint8Array;
  private readonly crossover: number;

  constructor(
    private readonly context: Context,
    private readonly findings: Findings,
    private readonly descent: Descent,
  ) {
    const { arena, model } = context;
    this.population = new Population(context, POPULATION_SIZE);
    [this.newcomer, this.child, this.differences] = [
      arena.uint8(model.n),
      arena.uint8(model.n),
      arena.uint8(model.n),
    ];
    this.crossover = arena.kernel.createCrossover(model.address);
  }

  /** Takes in the descent's current set. */
  *absorb(): Slices {
    const { descent, newcomer, population } = this;
    newcomer.set(descent.chosen);
    const profit = descent.profit;
    for (const member of population.members) {
      const work = this.cross(member.chosen);
      this.findings.report(descent.chosen, descent.profit, 'crossover');
      if (descent.profit >= member.profit) {
        member.chosen.set(descent.chosen);
        member.profit = descent.profit;
      }
      yield work;
    }
    population.admit(newcomer, profit, Math.floor(this.context.model.n / 200));
  }

  /** Leaves the polished child of `parent` and the newcomer in the descent, and returns the work done. */
  private cross(parent: Uint8Array): number {
    const { arena, model } = this.context;
    const { kernel } = arena;
    const { child, differences, newcomer } = this;
    child.set(parent);
    let marked = 0;
    // Where the allowance is slack a set's mirror image may be as good as the set, region by region.
    for (let mirror = 0; mirror <= Number(model.k === model.n); mirror++) {
      marked += kernel.markDifferences(
        child.byteOffset,
        newcomer.byteOffset,
        mirror,
        differences.byteOffset,
        model.n,
      );
      const room = model.k - kernel.countChosen(child.byteOffset, model.n);
      kernel.adoptGroups(this.crossover, child.byteOffset, differences.byteOffset, room);
    }
    return 5 * model.n + marked * (20 + (6 * model.roadCount) / model.n) + this.descent.improve(child);
  }
}
