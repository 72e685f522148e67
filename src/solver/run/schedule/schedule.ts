// Runs the methods on a model. Under constraints the usual ones still run, on the model without them, and those that read
// constraints get the more of the work the more the constraints turn out to cost.
import { hasFewRivals, withoutRivalRoads, withPenalties } from '../../model/rival-roads.js';
import { Meter, type Slices } from '../../model/slices.js';
import type { Helpers } from '../../tree/relaxation.js';
import type { Incumbent } from '../incumbent.js';
import type { Context } from '../method.js';
import { RelaxedBounds, RelaxedIncumbent } from '../relaxed.js';
import { interleave, type ScheduledMethod } from './interleave.js';
import type { MethodLog } from './method-log.js';
import { portfolio } from './portfolio.js';
import { BINDING_SHARE, CONSTRAINED_WEIGHT } from './tuning.js';

/** Of the memory that is free in turn: for the relaxation, for the proofs under constraints, and for their searches. */
const MEMORY_SHARES = [0.45, 0.8, 0.9];

type Solving = Context & { bounds: Incumbent };

export function schedule(context: Solving, log: MethodLog, proves: boolean, helpers?: Helpers): Slices {
  return context.model.constraints
    ? underConstraints(context, log, proves, helpers)
    : portfolio(context, log, proves ? { ...context, helpers } : undefined);
}

function* underConstraints(context: Solving, log: MethodLog, proves: boolean, helpers?: Helpers): Slices {
  const { arena, model, bounds: whole } = context;
  const [relaxedArena, proofArena, searchArena] = MEMORY_SHARES.map((share) => arena.annex(share));
  const size = { n: model.n, m: model.roadCount };
  const meter = new Meter();

  function* constrained(): Slices {
    const own = { ...context, model: withoutRivalRoads(arena, model, meter) };
    for (const annex of [proofArena, searchArena]) annex.renew({ n: 0, m: 0 });
    yield meter.take() + 10 * model.roadCount;
    yield* portfolio({ ...own, arena: searchArena }, log, proves ? { ...own, arena: proofArena } : undefined);
  }
  const hasPenalties = model.constraints?.conflicts !== undefined && hasFewRivals(model);
  if (!relaxedArena.renew(hasPenalties ? { n: 2 * size.n, m: 3 * size.m + size.n } : size))
    return yield* constrained();

  const free = new RelaxedIncumbent(relaxedArena, { ...model, constraints: undefined }, whole);
  const searched = hasPenalties
    ? new RelaxedIncumbent(relaxedArena, withPenalties(relaxedArena, model, meter), whole)
    : free;
  const exchange = (work: number) => searched.exchange(work) + (free === searched ? 0 : free.exchange(work));
  const contextOf = ({ reduction }: RelaxedIncumbent) => ({
    ...context,
    arena: relaxedArena,
    model: reduction.model,
  });
  const bounds = new RelaxedBounds(relaxedArena, free);
  yield meter.take() + 8 * model.roadCount + 60 * model.n + exchange(0);

  // A relaxation that has a set as high as the bound can no longer lower it.
  const isOver = () => free.height >= whole.upperBound;
  let hasConverged = false;
  function* relaxed(): Slices {
    const proving = proves ? { ...contextOf(free), bounds, helpers, isOver } : undefined;
    for (const work of portfolio({ ...contextOf(searched), bounds: searched }, log, proving)) {
      yield work + exchange(work);
      if (searched.height >= whole.upperBound) break;
    }
    hasConverged = true;
    yield exchange(Infinity);
  }
  const weight = () => {
    const cost = Math.max(free.height, searched.height) - whole.profit;
    if (cost <= 0) return 0;
    if (cost < BINDING_SHARE * (whole.upperBound - whole.profit)) return CONSTRAINED_WEIGHT.mild;
    const holdsBound = !isOver() && bounds.upperBound + free.reduction.offset === whole.upperBound;
    return CONSTRAINED_WEIGHT[holdsBound || whole.profit === searched.height ? 'behind' : 'ahead'];
  };
  const lanes: ScheduledMethod[] = [
    { slices: relaxed(), weight: () => 1 },
    { slices: constrained(), weight },
  ];
  for (const work of interleave(lanes)) {
    yield work;
    // Constraints that have cost nothing give their methods nothing to add.
    if (hasConverged && weight() === 0 && context.limits.patience < Infinity) return;
  }
}
