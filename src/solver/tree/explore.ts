import type { Slices } from '../model/slices.js';
import type { Bounds } from '../run/bounds.js';
import type { OpenNode, Relaxation, Split } from './relaxation.js';

/** The rounds over which a node's pace is measured. */
const PACE_WINDOW = 1;
const ROOT_PACE_WINDOW = 5;

/** Lowers an open node's bound until it is pruned, or has stalled and is split. */
export function* explore<Node>(
  bounds: Bounds,
  relaxation: Relaxation<Node>,
  open: OpenNode<Node>,
  isAwaited = () => false,
): Slices<Split<Node>> {
  const isRoot = open.node === relaxation.root;
  const lowerTo = (bound: number) => (open.bound = bound < open.bound ? bound : open.bound);
  if (!(yield* relaxation.enter(open.node))) return { bound: -Infinity, children: [] };
  for (const estimates: number[] = []; ;) {
    const round = yield* relaxation.improve(isRoot);
    if (bounds.prunes(lowerTo(round.bound))) return { bound: open.bound, children: [] };
    if (round.isFinal) break;
    const lowest = Math.min(round.estimate, estimates.at(-1) ?? Infinity);
    const isThorough = isRoot && !(relaxation.canSplitEarly && isAwaited());
    const window = isThorough ? ROOT_PACE_WINDOW : PACE_WINDOW;
    const persistence = relaxation.persistence[isThorough ? 'root' : 'node'];
    if (estimates.push(lowest) <= window) continue;
    const pace = (estimates[estimates.length - 1 - window] - lowest) / window;
    if (!(pace * persistence > Math.max(0.1, lowest - bounds.cutoff))) break;
  }
  const { bound, children } = yield* relaxation.split();
  return { bound: lowerTo(bound), children };
}
