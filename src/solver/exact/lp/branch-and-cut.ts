// The linear program as a relaxation for the tree. Cuts are added at the root. Going against the sign of a junction's reduced
// cost gives up that much of a bound, so a junction for which that would pass the cutoff is fixed.
import { PLACED, RULED_OUT, UNDECIDED } from '../../kernel/exports.generated.js';
import { Domain } from '../../model/domain.js';
import { constraintsOf, type Model } from '../../model/model.js';
import { gathered, type Slices } from '../../model/slices.js';
import type { Bounds } from '../../run/bounds.js';
import type { Context } from '../../run/method.js';
import { narrow } from '../../run/narrow.js';
import { branchAndBound } from '../../tree/branch-and-bound.js';
import { type FixingRelaxation, JunctionBranching } from '../../tree/junction-branching.js';
import type { Round } from '../../tree/relaxation.js';
import { LinearProgram } from './linear-program.js';
import { addOddCycleCuts } from './odd-cycles.js';
import { type Branch, Pseudocosts } from './pseudocosts.js';

const FRACTIONAL = 1e-6;
/** The root stops cutting once this many rounds in a row have each closed less than `SLOW_SHARE` of what the cuts have. */
const SLOW_ROUNDS = 3;
const SLOW_SHARE = 0.02;
/** A core of at most this share of its model is worth a program of its own. */
const CORE_SHARE = 0.6;

const isFractional = (value: number) => value > FRACTIONAL && value < 1 - FRACTIONAL;

/** A proved bound on the sets of a node, and the reduced costs of its undecided junctions. */
export interface Solved {
  readonly bound: number;
  readonly reducedCost: Float64Array;
}

export class BranchAndCut {
  readonly program: LinearProgram;
  private readonly domain: Domain;
  private readonly pseudocosts: Pseudocosts;

  constructor(
    private readonly model: Model,
    private readonly method: string,
  ) {
    this.program = new LinearProgram(model);
    this.domain = new Domain(constraintsOf(model), this.program.meter);
    this.pseudocosts = new Pseudocosts(model.n);
  }

  /** Ends with the context's bounds proved. */
  *solve(context: Context): Slices {
    if (!context.bounds.isProved) yield* this.exhaust(context, yield* this.solveRoot(context.bounds));
    yield this.program.meter.take();
  }

  /** Solves and cuts the root, and runs `afterRound` on each point on the way. It must come first. */
  *solveRoot(bounds: Bounds, afterRound?: (round: number) => Slices): Slices<Solved> {
    const { program, method } = this;
    let root: Solved = { bound: Infinity, reducedCost: new Float64Array(this.model.n) };
    for (let [round, first, slowRounds] = [1, Infinity, 0]; slowRounds < SLOW_ROUNDS; round++) {
      const last = root.bound;
      const solved = yield* this.solveNode(new Uint8Array(this.model.n), bounds, (bound) =>
        bounds.tighten(bound, method),
      );
      const { bound } = solved;
      if (bound <= last) root = { bound, reducedCost: solved.reducedCost.slice(0, this.model.n) };
      bounds.tighten(bound, method);
      if (!bounds.isProved) yield* afterRound?.(round) ?? [];
      if (bounds.isProved || program.isOverwhelmed) break;
      if (first === Infinity) first = bound;
      slowRounds = last - bound <= SLOW_SHARE * (first - bound) ? slowRounds + 1 : 0;
      if (!(yield* program.cut(addOddCycleCuts))) break;
    }
    return root;
  }

  /** Completes the fixings, and offers the program's point if that is a set. */
  *solveNode(fixings: Uint8Array, bounds: Bounds, onBound?: (bound: number) => void): Slices<Solved> {
    const { program, model } = this;
    const { reducedCost } = program;
    if (!this.domain.moveTo(fixings)) return { bound: -Infinity, reducedCost };
    program.setFixings(fixings);
    const bound = yield* program.solve(bounds.cutoff, onBound);
    // A fixed junction counts in the bound as it is, whatever the sign of its reduced cost.
    for (let junction = 0; junction < model.n; junction++)
      if (fixings[junction] !== UNDECIDED) reducedCost[junction] = 0;
    const point = program.point.subarray(0, model.n);
    if (!bounds.prunes(bound) && !point.some(isFractional)) {
      bounds.offer(new Uint8Array(point.map(Math.round)), this.method);
      program.meter.add(20 * model.n + 4 * model.roadCount);
    }
    return { bound, reducedCost };
  }

  /** Tells the bounds what a solved node shows. All their sets must lie in that node. */
  record(bounds: Bounds, { bound, reducedCost }: Solved): void {
    bounds.tighten(bound, this.method);
    for (let junction = 0; junction < this.model.n && !bounds.isProved; junction++)
      bounds.tightenIf(junction, Number(reducedCost[junction] < 0), bound - Math.abs(reducedCost[junction]));
    this.program.meter.add(8 * this.model.n);
  }

  /** Ends with the context's bounds proved, given a solved node that holds all their sets. It owns the context's arena. */
  *exhaust(context: Context, solved: Solved): Slices {
    const { arena, model, bounds } = context;
    const mark = arena.mark();
    this.record(bounds, solved);
    const core = narrow(context, CORE_SHARE);
    yield this.program.meter.take() + 2000 + 30 * model.n + 10 * model.roadCount;
    if (core !== context) yield* new BranchAndCut(core.model, this.method).solve(core);
    else
      yield* gathered(
        branchAndBound(context, new JunctionBranching(context, this.relaxation(bounds), bounds.fixings())),
      );
    arena.rewind(mark);
  }

  private relaxation(bounds: Bounds): FixingRelaxation<Branch> {
    const { program, pseudocosts, model } = this;
    const solveNode = this.solveNode.bind(this);
    let fixings: Uint8Array;
    let branch: Branch | undefined;
    let bound = Infinity;
    return {
      method: this.method,
      persistence: { root: Infinity, node: Infinity },
      isIncremental: true,
      *enter(own, parent) {
        [fixings, branch] = [own, parent];
        program.dropIdleRowsIfMany();
        yield program.meter.take() + 8 * model.n;
      },
      *improve(): Slices<Round> {
        ({ bound } = yield* solveNode(fixings, bounds));
        if (branch) pseudocosts.learn(branch, fixings[branch.junction], bound, bounds.cutoff);
        branch = undefined;
        let isFinal = true;
        const [{ reducedCost, point }, { cutoff }] = [program, bounds];
        for (let junction = 0; junction < model.n && bound >= cutoff; junction++) {
          if (fixings[junction] !== UNDECIDED || !(bound - Math.abs(reducedCost[junction]) < cutoff))
            continue;
          fixings[junction] = reducedCost[junction] > 0 ? PLACED : RULED_OUT;
          if (isFractional(point[junction])) isFinal = false;
        }
        return { bound, estimate: bound, isFinal };
      },
      fractionalValues: () => program.point,
      influences: () => pseudocosts.products(program.point, isFractional),
      save: (junction) => ({ bytes: 0, junction, value: program.point[junction], bound }),
    };
  }
}
