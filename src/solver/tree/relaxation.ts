// What a branch-and-bound tree is made of, and what it asks of a relaxation and of other threads.
import type { Model } from '../model/model.js';
import type { Slices } from '../model/slices.js';

export interface Round {
  /** Proved for the node's sets, with rounding allowed for. */
  readonly bound: number;
  /** Where the bound is heading. It only steers the tree. */
  readonly estimate: number;
  /** Another round would change nothing. */
  readonly isFinal?: boolean;
}

export interface Split<Node> {
  /** Proved for the sets of all the children. */
  readonly bound: number;
  /** Between them they hold all of the node's sets that beat the best one. The likelier child comes last. */
  readonly children: Node[];
}

/** A node is plain data, so that it can go to another thread. */
export interface Relaxation<Node> {
  readonly method: string;
  /** A node is split once this many more rounds at the recent pace would not close its gap. */
  readonly persistence: { readonly root: number; readonly node: number };
  /** Its root does nothing that the children cannot, so it is treated like them while a helper waits for a node. */
  readonly canSplitEarly?: boolean;
  /** A node is cheap, but only next to the last one. The tree then goes depth first, and polishes no rounded sets. */
  readonly isIncremental?: boolean;
  readonly root: Node;
  bytesOf(node: Node): number;
  /** Turns to a node. If that holds one legal set or none, it offers the set and returns false. */
  enter(node: Node): Slices<boolean>;
  improve(isRoot: boolean): Slices<Round>;
  split(): Slices<Split<Node>>;
}

export interface OpenNode<Node> {
  /** No other node of its tree has it. */
  readonly id: number;
  readonly node: Node;
  bound: number;
}

/** What a helper made of an open node. The split holds only once `found` has been offered. */
export interface Outcome<Node> extends Split<Node> {
  readonly id: number;
  readonly found?: Uint8Array;
}

export interface SharedTree<Node> {
  readonly method: string;
  readonly model: Model;
  /** Called between the tree's slices. An outcome may come late, or never. */
  accept(outcome: Outcome<Node>): void;
}

/** The helpers of a solve, as a tree sees them. */
export interface Helpers {
  /** Whether a helper is there that holds fewer than `count` of the tree's nodes. */
  wants(tree: SharedTree<unknown>, count: number): boolean;
  /** Sends a copy of the node to the helper that holds the fewest, with the profit to beat. */
  lend<Node>(tree: SharedTree<Node>, open: OpenNode<Node>, profit: number): void;
}
