// The proof's plan. Cheap bounds come first, and decide what junctions they can. The exact methods then race on the
// core that is left, and the plan starts again whenever that core has shrunk by much.
import type { ExactMethod, ProofContext } from '../method.js';
import { typicalSpread } from '../../model/model.js';
import { narrow } from '../narrow.js';
import { FEW_JUNCTIONS } from '../proof-stats.js';
import { Meter, type Slices } from '../../model/slices.js';
import { METHODS } from '../methods.js';
import { Headway } from './headway.js';
import { interleave, type ScheduledMethod } from './interleave.js';
import type { MethodLog } from './method-log.js';
import { CLOSING, CORE_SHARE, PROMISING_GAP, RANKED_GAP, RESTART_SHARE } from './tuning.js';

export function* prove(whole: ProofContext, log: MethodLog): Slices {
  for (let context = whole; !context.bounds.isProved;) {
    context.arena.dropClaims();
    context.stats.rankedGap = Infinity;
    for (const method of METHODS) {
      if (method.kind !== 'bound' || context.bounds.isProved || !log.admits(method, context)) continue;
      yield* log.run(method, context);
      context.stats.commitments.delete(method.name);
      context = yield* narrowed(context, log, CORE_SHARE);
    }
    if (context.bounds.isProved) return;
    const core = yield* race(context, log);
    if (core === context) return;
    context = core;
  }
}

/** Returns a smaller core as soon as there is one, or the same context when the race is over. */
function* race(context: ProofContext, log: MethodLog): Slices<ProofContext> {
  const { model, bounds, limits, stats } = context;
  const spread = typicalSpread(model);
  const meter = new Meter();
  let gap = Infinity;
  const headway = new Headway(bounds, stats);
  stats.commitments.clear();
  stats.isDepthFirst = stats.rankedGap <= RANKED_GAP || model.n <= FEW_JUNCTIONS;
  const rivals = METHODS.filter((method) => method.kind === 'exact').filter((method) =>
    log.admits(method, context),
  );
  stats.rivals = rivals.map(({ name }) => name);
  stats.untried = new Set(stats.rivals);
  for (const work of interleave(rivals.map((method) => onTrial(method, context, log)))) {
    yield work;
    const lastGap = gap;
    gap = bounds.upperBound - bounds.profit;
    stats.stalledWork = gap === lastGap && !stats.isDepthFirst ? stats.stalledWork + work : 0;
    stats.isPromising = stats.isDepthFirst || gap <= PROMISING_GAP * spread;
    if (stats.hasNewFixings || meter.isDue((work * 1000) / (1000 + model.n))) {
      const maxShare = stats.hasNewFixings ? CORE_SHARE : RESTART_SHARE;
      stats.hasNewFixings = false;
      meter.take();
      const core = yield* narrowed(context, log, maxShare);
      if (core !== context) return core;
    }
    headway.count(work);
    const patience = limits.patience * (gap <= CLOSING.gap * spread ? CLOSING.patience : 1);
    if (bounds.isProved || headway.idleWork > patience) return context;
  }
  return yield* narrowed(context, log, CORE_SHARE);
}

/** The method's place in the race. It counts as untried until it has had the work that its first bound needs. */
function onTrial(method: ExactMethod, context: ProofContext, log: MethodLog): ScheduledMethod {
  const scheduled = log.schedule(method, context);
  function* slices(): Slices {
    let workLeft = method.firstBoundWork?.(context.model) ?? 0;
    for (const work of scheduled.slices) {
      if ((workLeft -= work) < 0) context.stats.untried.delete(method.name);
      yield work;
    }
    context.stats.untried.delete(method.name);
    context.stats.commitments.delete(method.name);
  }
  return { ...scheduled, slices: slices() };
}

function* narrowed(context: ProofContext, log: MethodLog, maxShare: number): Slices<ProofContext> {
  const core = narrow(context, maxShare);
  if (core !== context) log.noteCore(core.model);
  yield 10 * context.model.n + (core === context ? 0 : 10_000 + 10 * context.model.roadCount);
  return core;
}
