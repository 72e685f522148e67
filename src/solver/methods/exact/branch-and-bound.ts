// Branch and bound on any relaxation. The open nodes always cover every set that beats the best one, so the largest of
// their bounds is a true bound at any moment. A node with nothing left to decide is judged exactly.
import type { Context } from '../../core/method.js';
import type { Slices } from '../../core/slices.js';
import { PLACED, RULED_OUT, UNDECIDED } from '../../kernel/exports.generated.js';

/** The rounds over which a node's pace is measured. */
const PACE_WINDOW = 1;
const ROOT_PACE_WINDOW = 5;

export interface Round {
  /** Proved for the node's sets, with rounding allowed for. */
  readonly bound: number;
  /** Where the bound is heading. It only steers the tree. */
  readonly estimate: number;
}

export interface Relaxation<Saved extends { readonly bytes: number }> {
  readonly method: string;
  /** A node is split once this many more rounds at the recent pace would not close its gap. */
  readonly persistence: { readonly root: number; readonly node: number };
  /** Turns to the sets that obey `fixings`, starting from a parent's state. At least one junction is undecided. */
  enter(fixings: Uint8Array, parent: Saved | undefined): Slices;
  /** It may add fixings that every better set in the node obeys. */
  improve(isRoot: boolean): Slices<Round>;
  /** How near each junction is to having a camera, from 0 to 1. Only the undecided ones are read. */
  fractionalValues(): Float64Array;
  /** How much a fixing on each junction would move the bound, were it evenly split. */
  influences(): Float64Array;
  save(): Saved;
}

interface TreeNode<Saved> {
  readonly fixings: Uint8Array;
  readonly parent?: Saved;
  bound: number;
}

export function* branchAndBound<Saved extends { readonly bytes: number }>(
  context: Context,
  relaxation: Relaxation<Saved>,
): Slices {
  const { arena, model, standing } = context;
  let open: TreeNode<Saved>[] = [{ fixings: new Uint8Array(model.n), bound: Infinity }];
  while (open.length > 0 && !standing.isProved) {
    const savedBytes = open.reduce((sum, { parent }) => sum + model.n + (parent?.bytes ?? 0) / 2, 0);
    const highest = open.reduce((best, node) => (node.bound >= best.bound ? node : best));
    // Depth first, the tree needs little more memory than it has.
    const [node] = open.splice(savedBytes > arena.treeBytes ? -1 : open.indexOf(highest), 1);
    const boundOfOthers = open.reduce((bound, other) => Math.max(bound, other.bound), -Infinity);
    const report = () => standing.tighten(Math.max(node.bound, boundOfOthers), relaxation.method);

    yield* bound(context, relaxation, node, report);
    report();
    if (!standing.prunes(node.bound)) open.push(...(yield* split(context, relaxation, node)));
    open = open.filter((other) => !standing.prunes(other.bound));
    yield 500 + 30 * open.length;
  }
  standing.tighten(-Infinity, relaxation.method);
}

/** Lowers the node's bound until it is pruned or has stalled. */
function* bound<Saved extends { readonly bytes: number }>(
  context: Context,
  relaxation: Relaxation<Saved>,
  node: TreeNode<Saved>,
  report: () => void,
): Slices {
  const { standing } = context;
  const isRoot = !node.parent;
  const window = isRoot ? ROOT_PACE_WINDOW : PACE_WINDOW;
  const persistence = relaxation.persistence[isRoot ? 'root' : 'node'];
  if (settleLeaf(context, node, relaxation.method)) return;
  yield* relaxation.enter(node.fixings, node.parent);
  for (const estimates: number[] = []; ;) {
    const round = yield* relaxation.improve(isRoot);
    if (round.bound < node.bound) node.bound = round.bound;
    report();
    if (standing.prunes(node.bound) || settleLeaf(context, node, relaxation.method)) return;
    const lowest = Math.min(round.estimate, estimates.at(-1) ?? Infinity);
    if (estimates.push(lowest) <= window) continue;
    const pace = (estimates[estimates.length - 1 - window] - lowest) / window;
    if (!(pace * persistence > Math.max(0.1, lowest - standing.cutoff))) return;
  }
}

/** Closes a node that holds one legal set or none. */
function settleLeaf({ model, standing }: Context, node: TreeNode<unknown>, method: string): boolean {
  const placed = node.fixings.map((fixing) => Number(fixing === PLACED));
  const count = placed.reduce((sum, hasCamera) => sum + hasCamera, 0);
  if (count < model.k && node.fixings.includes(UNDECIDED)) return false;
  standing.offer(placed, method);
  node.bound = -Infinity;
  return true;
}

/** The node's two children, the likelier one last. It also tries the rounded relaxation as a set. */
function* split<Saved extends { readonly bytes: number }>(
  { standing }: Context,
  relaxation: Relaxation<Saved>,
  { fixings, bound }: TreeNode<Saved>,
): Slices<TreeNode<Saved>[]> {
  const [fractionalValues, influences] = [relaxation.fractionalValues(), relaxation.influences()];
  const rounded = fixings.map((fixing, junction) =>
    Number(fixing === UNDECIDED ? fractionalValues[junction] > 0.5 : fixing === PLACED),
  );
  yield standing.suggest(rounded, relaxation.method);

  let pick = fixings.indexOf(UNDECIDED);
  const score = (junction: number) =>
    fractionalValues[junction] * (1 - fractionalValues[junction]) * influences[junction];
  fixings.forEach((fixing, junction) => {
    if (fixing === UNDECIDED && score(junction) > score(pick)) pick = junction;
  });
  const parent = relaxation.save();
  const outcomes = fractionalValues[pick] > 0.5 ? [RULED_OUT, PLACED] : [PLACED, RULED_OUT];
  return outcomes.map((fixing) => ({ fixings: fixings.with(pick, fixing), bound, parent }));
}
