// Hochbaum's pseudoflow method for a maximum flow, highest label first. The nodes form trees in which only a root holds an
// excess or a deficit. A tree with an excess hangs itself under a node of a lower label, and sends the excess on to that
// node's root, splitting where a link is full. The trees outlast a change of gains, which makes the next flow quick.
import { clamp } from '../lanes';
import { create, Span } from '../memory';
import { Flow } from './flow';

const NONE = -1;
const NODE_WORK = 14;
const ARC_WORK = 3;

/** One node's fields lie together, since a step reads most of them. */
@unmanaged
class TreeNode {
  parent: i32;
  /** From the node to its parent. */
  link: i32;
  firstChild: i32;
  /** Among siblings, or for a root with an excess, among those of its label. */
  next: i32;
  previous: i32;
  nextScan: i32;
  nextLink: i32;
  /** No link with room goes down by more than 1, and no child is below its parent. A root with a deficit has 0. */
  label: i32;
}

@unmanaged
class Pseudoflow {
  flow: Flow;
  nodes: Span<i32>;
  /** By label: how many nodes have it, and the first root with an excess. */
  labelCount: Span<i32>;
  firstRoot: Span<i32>;
  highest: i32;
  work: i32;

  @inline
  at(node: i32): TreeNode {
    return changetype<TreeNode>(this.nodes.address(8 * node));
  }

  @inline
  firstLink(node: i32): i32 {
    return 2 * this.flow.model.firstArc[node >> 1] + (node & 1);
  }

  attach(node: i32, parent: i32, link: i32): void {
    const child = this.at(node);
    child.parent = parent;
    child.link = link;
    child.previous = NONE;
    child.next = this.at(parent).firstChild;
    if (child.next != NONE) this.at(child.next).previous = node;
    this.at(parent).firstChild = node;
  }

  detach(node: i32): void {
    const child = this.at(node);
    if (child.previous == NONE) this.at(child.parent).firstChild = child.next;
    else this.at(child.previous).next = child.next;
    if (child.next != NONE) this.at(child.next).previous = child.previous;
    child.parent = NONE;
  }

  /** Files a root that has an excess. */
  file(root: i32): void {
    if (this.at(root).label == 0) this.raise(root);
    const label = this.at(root).label;
    this.at(root).next = this.firstRoot[label];
    this.firstRoot[label] = root;
    this.highest = max(this.highest, label);
  }

  raise(node: i32): void {
    const label = this.at(node).label++;
    this.labelCount[label]--;
    this.labelCount[label + 1]++;
    this.at(node).nextLink = this.firstLink(node);
  }

  /** A link with room to a node of the label below, or NONE. */
  linkDown(node: i32): i32 {
    const flow = this.flow;
    const below = this.at(node).label - 1;
    const end = 2 * flow.model.firstArc[(node >> 1) + 1];
    let link = this.at(node).nextLink;
    for (; link < end; link += 2, this.work += ARC_WORK)
      if (flow.residual[link] > 0 && this.at(flow.headOf(link)).label == below) break;
    this.at(node).nextLink = link;
    return link < end ? link : NONE;
  }

  /** Turns the path from `node` to `root` round, hangs it on `link`, and sends the root's excess along it. */
  merge(root: i32, node: i32, link: i32): void {
    const flow = this.flow;
    for (let parent = flow.headOf(link); node != NONE; this.work += NODE_WORK) {
      const oldParent = this.at(node).parent;
      const oldLink = this.at(node).link;
      if (oldParent != NONE) this.detach(node);
      this.attach(node, parent, link);
      parent = node;
      node = oldParent;
      link = flow.reverseOf(oldLink);
    }
    let wasFiled = true;
    for (node = root; this.at(node).parent != NONE && flow.excess[node] > 0; this.work += NODE_WORK) {
      const parent = this.at(node).parent;
      wasFiled = flow.excess[parent] > 0;
      flow.push(node, parent, this.at(node).link, min(flow.excess[node], flow.residual[this.at(node).link]));
      if (flow.excess[node] > 0) {
        this.detach(node);
        this.file(node);
      }
      node = parent;
    }
    if (flow.excess[node] > 0 && !wasFiled) this.file(node);
  }

  /** Looks through the nodes that share the root's label for a link down. Those that have none rise, children first. */
  process(root: i32): void {
    const label = this.at(root).label;
    for (let node = root, isNew = true; node != NONE; this.work += NODE_WORK) {
      const current = this.at(node);
      if (isNew) {
        const link = this.linkDown(node);
        if (link != NONE) return this.merge(root, node, link);
        current.nextScan = current.firstChild;
      }
      let child = current.nextScan;
      for (; child != NONE && this.at(child).label > label; this.work += ARC_WORK)
        child = this.at(child).next;
      isNew = child != NONE;
      if (isNew) current.nextScan = this.at(child).next;
      else this.raise(node);
      node = isNew ? child : current.parent;
    }
    this.file(root);
  }

  /** Lists a tree after `end`, parents first, and returns the new end. */
  listTree(root: i32, end: i32): i32 {
    const list = this.flow.list;
    let place = end;
    for (list[end++] = root; place < end; place++)
      for (let child = this.at(list[place]).firstChild; child != NONE; child = this.at(child).next)
        list[end++] = child;
    return end;
  }

  /** No node has the label below this tree's, so it reaches no deficit. */
  strand(root: i32): void {
    for (let place = this.listTree(root, 0) - 1; place >= 0; place--, this.work += NODE_WORK) {
      const node = this.at(this.flow.list[place]);
      this.labelCount[node.label]--;
      node.label = i32.MAX_VALUE;
    }
  }
}

export function createPseudoflow(flow: Flow): Pseudoflow {
  const trees = create<Pseudoflow>();
  trees.flow = flow;
  trees.nodes = Span.allocate<i32>(8 * flow.nodeCount);
  trees.labelCount = Span.allocate<i32>(flow.nodeCount + 3);
  trees.firstRoot = Span.allocate<i32>(flow.nodeCount + 3);
  for (let node = 0; node < flow.nodeCount; node++) trees.at(node).parent = trees.at(node).firstChild = NONE;
  return trees;
}

/** Takes in the model's present gains, and passes the changes on to the roots. Returns the work done. */
export function restartPseudoflow(trees: Pseudoflow): i32 {
  const flow = trees.flow;
  flow.takeGains();
  let end = 0;
  for (let node = 0; node < flow.nodeCount; node++)
    if (trees.at(node).parent == NONE) end = trees.listTree(node, end);
  trees.labelCount.clear(flow.nodeCount + 3);
  memory.fill(trees.firstRoot.address(0), 0xff, 4 * (flow.nodeCount + 3));
  trees.labelCount[0] = flow.nodeCount;
  trees.highest = 0;
  while (end--) {
    const node = flow.list[end];
    const current = trees.at(node);
    current.label = 0;
    if (current.parent != NONE) {
      const amount = clamp(
        flow.excess[node],
        -flow.residual[flow.reverseOf(current.link)],
        flow.residual[current.link],
      );
      flow.push(node, current.parent, current.link, amount);
      if (flow.excess[node] != 0) trees.detach(node);
    }
    if (current.parent != NONE) trees.raise(node);
    else if (flow.excess[node] > 0) trees.file(node);
  }
  return 2 * NODE_WORK * flow.nodeCount;
}

/** Returns the work done, which is below `workLimit` once the flow is a maximum. */
export function pushPseudoflow(trees: Pseudoflow, workLimit: i32): i32 {
  for (trees.work = 0; trees.work < workLimit && trees.highest > 0; trees.work += NODE_WORK) {
    const root = trees.firstRoot[trees.highest];
    if (root == NONE) {
      trees.highest--;
      continue;
    }
    trees.firstRoot[trees.highest] = trees.at(root).next;
    if (trees.labelCount[trees.highest - 1]) trees.process(root);
    else trees.strand(root);
  }
  return trees.work;
}
