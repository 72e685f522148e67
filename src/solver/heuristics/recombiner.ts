// A few lineages take turns to gain from the latest coolings: by partition crossover with the newest, and then by
// annealing the blocks in which they all differ.
import type { Context } from '../run/method.js';
import { averageDegree } from '../model/model.js';
import type { SearchStats } from '../run/search-stats.js';
import type { Slices } from '../model/slices.js';
import type { Pointer, Uint8Span } from '../kernel/spans.js';
import { BlockSearch } from './blocks.js';
import { copyInto, type Member } from './population.js';

const RECENT_SETS = 3;
const LINEAGES = 12;
/** The parts of a larger network improve independently, so one lineage that takes everything does better. */
const MAX_JUNCTIONS_FOR_LINEAGES = 4096;
const RIVAL_PARENTS = 3;
/** A block's gain spreads more widely than a junction's, and there are few blocks, so they get more heat and time. */
const [BLOCK_HOT, BLOCK_COLD] = [0.25, 0.02];
const BLOCK_SWEEPS_PER_SWEEP = 2;

export class Recombiner {
  /** Newest first. */
  private readonly recent: Member[] = [];
  private readonly lineages: Member[] = [];
  private readonly lineageCount: number;
  private readonly child: Uint8Span;
  private readonly differences: Uint8Span;
  private readonly crossover: Pointer<'Crossover'>;
  private readonly blocks: BlockSearch;
  /** All is allocated at the start, so that none of it comes to lie above a proof's memory and keeps that from being freed. */
  private readonly unused: Member[];
  private turn = 0;

  constructor(
    private readonly context: Context,
    private readonly stats: SearchStats,
  ) {
    const { arena, model } = context;
    this.lineageCount = model.n > MAX_JUNCTIONS_FOR_LINEAGES ? 1 : LINEAGES;
    [this.child, this.differences] = [arena.uint8(model.n), arena.uint8(model.n)];
    this.crossover = arena.kernel.createCrossover(model.address);
    this.blocks = new BlockSearch(context);
    const length = RECENT_SETS + this.lineageCount;
    this.unused = Array.from({ length }, () => ({ chosen: arena.uint8(model.n), profit: 0 }));
  }

  remember(set: Readonly<Member>): void {
    const oldest = this.recent.length === RECENT_SETS ? this.recent.pop() : undefined;
    this.recent.unshift(copyInto(set, oldest ?? this.newMember()));
  }

  /** Improves the next lineage. `price` is what a camera is worth where the allowance binds. */
  *advance(spread: number, sweeps: number, price: number): Slices {
    const { arena, model } = this.context;
    const lineage = this.nextLineage();
    const [newest] = this.recent;
    arena.kernel.markDifferences(lineage.chosen, newest.chosen, this.differences, model.n);
    yield this.adopt(lineage, this.differences, 'crossover');
    if (this.recent.length < 2) return;

    const { blocks } = this;
    const junctions = yield* blocks.contract(lineage.chosen, this.parents(), price);
    if (junctions === 0) return;
    const [hot, cold] = [spread * BLOCK_HOT, spread * BLOCK_COLD];
    yield* blocks.cool({ junctions, hot, cold, sweeps: BLOCK_SWEEPS_PER_SWEEP * sweeps });
    yield this.adopt(lineage, blocks.flips, 'blocks');
  }

  private nextLineage(): Member {
    const { lineages, recent, stats } = this;
    const lineage = (lineages[this.turn++ % this.lineageCount] ??= copyInto(recent[0], this.newMember()));
    if (lineages.every(({ profit }) => profit < stats.incumbent.profit)) {
      // Another method or thread is ahead. What the lineage had stays on as a parent.
      this.remember(lineage);
      return copyInto(stats.incumbent, lineage);
    }
    const hasTwin = lineages.some((other) => other !== lineage && other.profit === lineage.profit);
    return hasTwin ? copyInto(recent[0], lineage) : lineage;
  }

  /** Other lineages are among them only half the time, or they would soon be all alike. */
  private *parents(): Generator<Uint8Span> {
    const { random } = this.context;
    const { guest } = this.stats.incumbent;
    for (const { chosen } of this.recent) yield chosen;
    for (let left = random.below(2) * RIVAL_PARENTS; left > 0; left--)
      yield this.lineages[random.below(this.lineages.length)].chosen;
    if (guest) yield guest;
  }

  /** Flips those connected groups of `flips` that pay, and polishes the result. Returns the work done. */
  private adopt(lineage: Member, flips: Uint8Span, method: string): number {
    const { child, stats } = this;
    const { arena, model } = this.context;
    const { kernel } = arena;
    const { descent } = stats.incumbent;
    const marked = kernel.countChosen(flips, model.n);
    if (marked === 0) return 2 * model.n;
    child.set(lineage.chosen);
    kernel.adoptGroups(this.crossover, child, flips, model.k - kernel.countChosen(child, model.n));
    const work = 5 * model.n + marked * (20 + 3 * averageDegree(model)) + descent.improve(child);
    stats.report(descent.chosen, descent.profit, method);
    if (descent.profit >= lineage.profit) copyInto(descent, lineage);
    return work;
  }

  private newMember(): Member {
    return this.unused.splice(-1)[0];
  }
}
