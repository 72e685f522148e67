// Two ways to learn of every camera's removal at once, where a solve for each would take too long.
import { Random } from '../../instance/random.js';
import { BranchAndCut } from '../exact/lp/branch-and-cut.js';
import { simplex } from '../exact/lp/simplex.js';
import { RULED_OUT } from '../kernel/exports.generated.js';
import { type Model, profitFloor } from '../model/model.js';
import { Placement } from '../model/placement.js';
import { withoutRivalRoads } from '../model/rival-roads.js';
import { Meter, type Slices } from '../model/slices.js';
import { AimedBounds } from '../run/bounds.js';
import type { Context } from '../run/method.js';

/** The best junctions without a camera that each camera is tried against, beside those next to it. */
const SWAP_CANDIDATES = 48;
const [REACH_GROWTH, MAX_REACH] = [4, 1000];

/** Where the best profit without some camera lies. */
export interface Range {
  /** −Infinity while no legal set without the camera is known. */
  profit: number;
  /** −Infinity once it is proved that there is none. */
  upperBound: number;
}

/** Takes in a legal set, which may narrow any range. */
type Note = (chosen: Uint8Array, profit: number) => void;

/** Takes each camera of a legal set away, and puts it in the best other place that is near or promising. */
export function* swapEach(model: Model, chosen: Uint8Array, ranges: Map<number, Range>, note: Note): Slices {
  const placement = new Placement(model);
  const { gain, meter } = placement;
  placement.load(chosen);
  const { profit } = placement;
  const outsiders = Array.from(chosen.keys()).filter(
    (each) => !chosen[each] && placement.blockers[each] === 0,
  );
  const promising = outsiders.sort((a, b) => gain[b] - gain[a]).slice(0, SWAP_CANDIDATES);
  meter.add(200 * model.n);
  for (const [camera, range] of ranges) {
    const record = () => {
      if (!placement.isLegal || placement.profit <= range.profit) return;
      range.profit = placement.profit;
      if (placement.profit > profit) note(placement.chosen, placement.profit);
    };
    placement.flip(camera);
    record();
    const near = model.neighbour.subarray(model.firstArc[camera], model.firstArc[camera + 1]);
    for (const others of [near, model.constraints?.conflicts?.rivalsOf(camera, meter) ?? [], promising]) {
      for (const other of others) {
        meter.add(10);
        if (chosen[other] || placement.profit + gain[other] <= range.profit || !placement.fits(other))
          continue;
        placement.flip(other);
        record();
        placement.flip(other);
      }
    }
    placement.flip(camera);
    if (meter.isDue(0)) yield meter.take();
  }
  yield meter.take();
}

/**
 * Takes each camera out of the solved linear program, which then needs only a few steps. After that each round tries all
 * sets within some reach of that bound, and the first reach is what lay between the program and the answer.
 */
export function* relaxWithoutEach(
  given: Pick<Context, 'arena' | 'model' | 'limits'>,
  answer: Uint8Array,
  ranges: Map<number, Range>,
  note: Note,
): Slices {
  const { arena } = given;
  const meter = new Meter();
  const model = withoutRivalRoads(arena, given.model, meter);
  if (simplex.whyNot({ model }) || !arena.claim(simplex.bytes(model))) return;
  const [tree, set, floor] = [
    new BranchAndCut(model, simplex.name),
    arena.uint8(model.n),
    profitFloor(model),
  ];
  const profitOf = (chosen: Uint8Array) => (set.set(chosen), arena.kernel.evaluate(model.address, set));
  const offer = (chosen: Uint8Array) => {
    const isLegal =
      chosen.reduce((sum, own) => sum + own, 0) <= model.k && model.constraints?.allow(chosen) !== false;
    if (isLegal) note(chosen, profitOf(chosen));
    return isLegal;
  };
  const boundsAbove = (toBeat: () => number) => {
    const keeper = {
      profit: floor,
      offer,
      suggest: () => 0,
      get outermost(): AimedBounds {
        return bounds;
      },
    };
    const bounds = new AimedBounds(model, keeper, toBeat);
    return bounds;
  };
  const root = yield* tree.solveRoot(boundsAbove(() => floor));
  const firstReach = Math.max(1, root.bound - profitOf(answer));

  // Without a set to beat, only a whole solve can end.
  for (let reach = 0; reach <= MAX_REACH * firstReach; reach = REACH_GROWTH * reach || firstReach) {
    for (const [camera, range] of ranges) {
      if (range.profit >= range.upperBound || tree.program.isOverwhelmed) continue;
      let aim = -Infinity;
      const bounds = boundsAbove(() => Math.max(range.profit, aim));
      const fixings = new Uint8Array(model.n);
      fixings[camera] = RULED_OUT;
      const solved = yield* tree.solveNode(fixings, bounds);
      bounds.tighten(solved.bound, simplex.name);
      if (reach > 0 && !bounds.isProved) {
        aim = Math.floor(solved.bound - reach) - 1;
        bounds.tightenIf(camera, 1, -Infinity);
        yield* tree.exhaust({ ...given, model, bounds, random: new Random(camera) }, solved);
      }
      range.upperBound =
        bounds.upperBound > floor ? Math.min(range.upperBound, bounds.upperBound) : -Infinity;
      yield meter.take() + tree.program.meter.take();
    }
  }
}
