// Branch and bound on any relaxation. The open nodes always cover every set that beats the best one, so the largest of
// their bounds is a true bound at any moment. A node stays open while it is explored, here or by a helper, until its
// children take its place. So a helper that goes silent costs only time: its nodes are explored here after all.
import type { Context, ProofContext } from '../run/method.js';
import type { Model } from '../model/model.js';
import type { Slices } from '../model/slices.js';
import type { Helpers, OpenNode, Outcome, Relaxation, SharedTree, Split } from './relaxation.js';
import { explore } from './explore.js';

/** A loan is given up once so many other nodes have been explored here. */
const LOAN_TERM = 16;
/** With so many nodes to spare, a helper gets its next one before it has finished the last. */
const SPARE_NODES = 3;

type TreeContext = Context & Partial<Pick<ProofContext, 'stats' | 'helpers'>>;

export function branchAndBound<Node>(context: TreeContext, relaxation: Relaxation<Node>): Slices {
  return new Tree(context, relaxation).run();
}

class Tree<Node> implements SharedTree<Node> {
  readonly method: string;
  readonly model: Model;
  private readonly outcomes: Outcome<Node>[] = [];
  /** Oldest first. */
  private open: OpenNode<Node>[];
  /** The nodes that are out with helpers, and the turn at which each went. */
  private readonly loans = new Map<OpenNode<Node>, number>();
  private current?: OpenNode<Node>;
  private turn = 0;
  private lastId = 0;

  constructor(
    private readonly context: TreeContext,
    private readonly relaxation: Relaxation<Node>,
  ) {
    [this.method, this.model] = [relaxation.method, context.model];
    this.open = [{ id: 0, node: relaxation.root, bound: Infinity }];
  }

  *run(): Slices {
    for (; this.open.length > 0 && !this.context.bounds.isProved; this.turn++) {
      for (const [node, turn] of this.loans) if (this.turn - turn > LOAN_TERM) this.loans.delete(node);
      this.current = undefined;
      const spare = this.spareNodes();
      yield* this.visit((this.current = this.best(spare.length > 0 ? spare : this.open)));
      yield 500 + 30 * this.open.length;
    }
  }

  /** The set is offered at once, since the tree may not get another slice. */
  accept(outcome: Outcome<Node>): void {
    if (outcome.found) this.context.bounds.offer(outcome.found, this.method);
    this.outcomes.push(outcome);
  }

  /** Ends early if a helper's outcome closes the node first. */
  private *visit(node: OpenNode<Node>): Slices {
    const exploring = explore(
      this.context.bounds,
      this.relaxation,
      node,
      () => !!this.helpers?.wants(this, 1),
    );
    for (let reported = node.bound; this.current === node;) {
      this.lendNodes();
      const slice = exploring.next();
      if (slice.done) return this.replace(node, slice.value);
      if (node.bound < reported) this.report();
      reported = node.bound;
      yield slice.value;
      for (const outcome of this.outcomes.splice(0)) {
        const lent = this.open.find(({ id }) => id === outcome.id);
        if (lent) this.replace(lent, outcome);
      }
    }
  }

  private replace(node: OpenNode<Node>, split: Split<Node>): void {
    const bound = Math.min(node.bound, split.bound);
    const children = split.children.map((child) => ({ id: ++this.lastId, node: child, bound }));
    const isOpen = (other: OpenNode<Node>) => other !== node && !this.context.bounds.prunes(other.bound);
    this.open = [...this.open, ...children].filter(isOpen);
    this.loans.delete(node);
    if (this.current && !isOpen(this.current)) this.current = undefined;
    this.report();
  }

  private report(): void {
    const highest = this.open.reduce((bound, node) => Math.max(bound, node.bound), -Infinity);
    this.context.bounds.tighten(highest, this.method);
  }

  /** Helpers do more good searching, unless this is the tree that is likely to finish. */
  private get helpers(): Helpers | undefined {
    const { helpers, bounds, stats } = this.context;
    return stats?.isPromising && bounds.boundBy === this.method ? helpers : undefined;
  }

  private lendNodes(): void {
    const { helpers } = this;
    while (helpers?.wants(this, this.open.length - this.loans.size > SPARE_NODES ? 2 : 1)) {
      const spare = this.spareNodes();
      if (spare.length === 0) return;
      const node = this.best(spare);
      this.loans.set(node, this.turn);
      helpers.lend(this, node, this.context.bounds.profit);
    }
  }

  private spareNodes(): OpenNode<Node>[] {
    return this.open.filter((node) => node !== this.current && !this.loans.has(node));
  }

  /** The highest bound, or else the newest node: depth first, the tree needs little more memory than it has. */
  private best(nodes: OpenNode<Node>[]): OpenNode<Node> {
    if (this.relaxation.isIncremental) return nodes[nodes.length - 1];
    const savedBytes = this.open.reduce((sum, { node }) => sum + this.relaxation.bytesOf(node), 0);
    const isFull = savedBytes > this.context.arena.treeBytes;
    return nodes.reduce((best, node) => (isFull || node.bound >= best.bound ? node : best));
  }
}
