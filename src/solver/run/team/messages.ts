// What the leader of a solve and its helpers tell each other. Any message may be lost, with all that follow it.
import type { Model } from '../../model/model.js';
import type { OpenNode, Outcome } from '../../tree/relaxation.js';
import type { Link, SolveOptions } from '../../types.js';

export const MODEL_ARRAYS = ['gain', 'firstArc', 'neighbour', 'tax', 'positive', 'negative'] as const;

export type ModelCopy = Pick<Model, 'n' | 'k'> & Record<(typeof MODEL_ARRAYS)[number], ArrayLike<number>>;

export type ToHelper =
  /** For a helper that came before its leader. */
  | { readonly is: 'rollCall' }
  | { readonly is: 'dismissal' }
  /** After a dismissal: how the leader's next solve differs from the request's own. Nothing, if there is none. */
  | { readonly is: 'assignment'; readonly variant?: Partial<SolveOptions> }
  /** The nodes that follow are this tree's. */
  | { readonly is: 'tree'; readonly tree: number; readonly method: string; readonly model: ModelCopy }
  | { readonly is: 'node'; readonly open: OpenNode<unknown>; readonly profit: number };

export type ToLeader =
  /** The sender knows of no tree and holds no node. */
  | { readonly is: 'present' }
  /** In the numbering of the presolved model, on which all members agree. */
  | { readonly is: 'set'; readonly chosen: Uint8Array; readonly profit: number }
  | { readonly is: 'outcome'; readonly tree: number; readonly outcome: Outcome<unknown> };

export function* received<Message>(link: Link): Generator<Message> {
  for (let message; (message = link.receive()) !== undefined;) yield message as Message;
}
