// The linear relaxation by a minimum cut, and elimination on the junctions that it leaves undecided. At a price, with
// [u] = 1 where the node u holds (a junction has a camera, or has none), every set earns exactly
//
//     constant + ½ Σ_u excess_u [u] − ½ Σ_{u→v} residual_uv [u] (1 − [v])          with every residual ≥ 0
//
// Pushing flow along an arc leaves that sum as it is. So no set earns more than constant + ½ Σ positive excesses, and a set
// falls short of that by half of each excess on a false node, each deficit on a true one, and each arc from true to false.
//
// At a maximum flow, let the nodes that reach a deficit be false and their opposites true, and decide the others by their
// strong components, as in 2-satisfiability (Boros and Hammer, Pseudo-Boolean optimization). No term that touches a decided
// junction is then lost, whatever the undecided ones do. So any set earns no less with the decided junctions put right, and
// the best of the undecided ones, found apart, gives the exact maximum. Turning a decided junction loses one more term on
// each path between its nodes and an excess or a deficit. Those terms touch decided junctions, so the loss comes on top.
//
// The flow need not be symmetric, but the sum is: the mirror image of a cut, in which each node holds just where its
// opposite did not, has the same value. So neither its minimum cuts nor its strong components depend on the flow, and the
// nodes that an excess reaches are the opposites of those that reach a deficit. No node is both, so a junction's two paths
// share no term.
import type { ExactMethod, ProofContext } from '../run/method.js';
import { isSparse, type Model } from '../model/model.js';
import { presolve, presolveBytes, type Reduction } from '../model/presolve.js';
import { FEW_JUNCTIONS } from '../run/proof-stats.js';
import { gathered, inSlices, SLICE_WORK, untilDone, type Slices } from '../model/slices.js';
import type { Arena } from '../kernel/arena.js';
import { PLACED, RULED_OUT, UNDECIDED } from '../kernel/exports.generated.js';
import type { Float64Span, Pointer, Uint8Span } from '../kernel/spans.js';
import { Forest } from './elimination/forest.js';
import { decompose, PASS_SHARE } from './elimination/decomposition.js';
import { Pricing, pricingBytes, type Maximiser, type Maximum } from './pricing.js';

const METHOD = 'mincut';
/** With more than this share undecided, elimination has nothing here that it lacks on the whole. */
const MAX_UNDECIDED_SHARE = 0.9;
/** After a decomposition has failed, another is tried once the undecided junctions are down to this share. */
const RETRY_SHARE = 0.8;
/** A flow that takes more than this share of the work that is left is no longer counted on. */
const FLOW_SHARE = 1 / 4;

export const mincut: ExactMethod = {
  name: METHOD,
  kind: 'exact',
  whyNot({ model }) {
    if (model.n <= FEW_JUNCTIONS) return 'a tree is quicker on so few junctions';
    return isSparse(model) ? undefined : 'it is weak on a dense network';
  },
  bytes: (model) => pricingBytes(model) + 72 * model.roadCount + 270 * model.n + 4096,
  // The two look for the same price, so one waits while the other is likely to find it.
  weight: ({ stats, bounds }) => (stats.commitments.has('elimination') ? 0 : stats.weightOf(METHOD, bounds)),
  run: (context) => context.stats.committed(METHOD, gathered(cutAtPrices(context))),
};

function* cutAtPrices(context: ProofContext): Slices {
  const { n, roadCount } = context.model;
  const pricing = new Pricing(context, METHOD);
  yield 10 * (n + roadCount);
  const cut = new Cut(context, pricing.copy);
  yield* cut.link();
  yield* pricing.run(cut);
}

class Cut implements Maximiser {
  private readonly flow: Pointer<'Flow'>;
  private readonly trees: Pointer<'Pseudoflow'>;
  private readonly persistency: Pointer<'Persistency'>;
  private readonly fixings: Uint8Span;
  private annex?: Arena;
  /** The undecided junctions of the last price, unless they were too many to maximise. */
  private rest?: { readonly arena: Arena; readonly reduction: Reduction; readonly forest: Forest };
  private maxUndecided: number;
  private value = 0;

  constructor(
    private readonly context: ProofContext,
    private readonly copy: Model,
  ) {
    const { arena, model } = context;
    this.flow = arena.kernel.createFlow(copy.address);
    this.trees = arena.kernel.createPseudoflow(this.flow);
    this.persistency = arena.kernel.createPersistency(this.flow);
    this.fixings = arena.uint8(model.n);
    this.maxUndecided = MAX_UNDECIDED_SHARE * model.n;
  }

  link(): Slices {
    const { arena, model } = this.context;
    const watchedShare = Math.min(1, (2 * model.k) / model.n);
    return inSlices(model.n, 50 * (1 + model.roadCount / model.n), (first, end) =>
      arena.kernel.linkFlow(this.flow, watchedShare, first, end),
    );
  }

  *maximise(chosen: Uint8Span, isThorough: boolean): Slices<Maximum> {
    const { flow, trees, persistency, fixings, copy } = this;
    const { arena, limits, stats } = this.context;
    const { kernel } = arena;
    let patience = FLOW_SHARE * limits.workLeft();
    yield kernel.restartPseudoflow(trees);
    for (const work of untilDone(() => kernel.pushPseudoflow(trees, SLICE_WORK))) {
      if ((patience -= work) < 0) stats.commitments.delete(METHOD);
      yield work;
    }
    yield kernel.markFalseNodes(flow);
    kernel.restartComponents(persistency);
    yield* untilDone(() => kernel.findComponents(persistency, SLICE_WORK));
    kernel.writePersistent(persistency, fixings);
    let [placed, undecided] = [0, 0];
    for (let junction = 0; junction < copy.n; junction++) {
      placed += chosen[junction] = Number(fixings[junction] === PLACED);
      undecided += Number(fixings[junction] === UNDECIDED);
    }
    yield 20 * copy.n;

    this.value = kernel.flowBound(flow);
    this.rest = undefined;
    const isWorthTrying = undecided > 0 && undecided <= this.maxUndecided;
    const exact = isWorthTrying ? yield* this.maximiseRest(chosen, isThorough) : undefined;
    if (exact) return exact;
    if (undecided === 0) stats.commitments.set(METHOD, 'proof');
    else stats.commitments.delete(METHOD);
    if (isWorthTrying) this.maxUndecided = RETRY_SHARE * undecided;
    return { value: this.value, earned: this.value, count: placed + undecided / 2 };
  }

  *condition(depth: number, best: Float64Span): Slices {
    const { kernel } = this.context.arena;
    const { persistency, fixings, value, rest } = this;
    kernel.restartWidths(persistency, best);
    yield* untilDone(() => kernel.findWidths(persistency, SLICE_WORK));
    for (let junction = 0; junction < fixings.length; junction++) {
      const loss = (best[2 * junction] + best[2 * junction + 1]) / 2;
      best[2 * junction] = fixings[junction] === PLACED ? value - loss : value;
      best[2 * junction + 1] = fixings[junction] === RULED_OUT ? value - loss : value;
    }
    if (!rest) return;
    const { model, offset, original } = rest.reduction;
    const ofRest = rest.arena.float64(2 * model.n);
    yield* rest.forest.condition(depth, ofRest);
    ofRest.forEach((forced, index) => (best[2 * original[index >> 1] + (index & 1)] = offset + forced));
  }

  private *maximiseRest(chosen: Uint8Span, isThorough: boolean): Slices<Maximum | undefined> {
    const { context, copy } = this;
    const arena = (this.annex ??= context.arena.annex());
    arena.renew({ n: 0, m: 0 });
    if (!arena.claim(presolveBytes(copy))) return undefined;
    const reduction = presolve(arena, copy, this.fixings);
    const { model, offset } = reduction;
    yield 40 * copy.n + 20 * copy.roadCount;
    const decomposition = yield* decompose({ ...context, arena }, model, copy.n);
    if (
      !decomposition ||
      decomposition.work > 2 * PASS_SHARE * context.limits.workLeft() ||
      !arena.claim(decomposition.bytes)
    )
      return undefined;
    context.stats.commitments.set(METHOD, decomposition.hardJunctions === 0 ? 'proof' : 'bound');
    const forest = new Forest({ ...context, arena }, decomposition);
    const part = arena.uint8(model.n);
    const { value, earned } = yield* forest.maximise(part, isThorough);
    chosen.set(reduction.expand(part));
    this.rest = { arena, reduction, forest };
    // An unfinished part may have a looser bound than the cut's.
    this.value = Math.min(this.value, offset + value);
    return { value: this.value, earned: offset + earned, count: arena.kernel.countChosen(chosen, copy.n) };
  }
}
