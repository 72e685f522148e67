// The leader takes its helpers' best sets, and lends them nodes of one tree at a time. It never waits for them. No set flows
// back: threads that follow each other end in one valley, and then have nothing to recombine.
import type { Incumbent } from '../incumbent.js';
import type { Helpers, OpenNode, SharedTree } from '../../tree/relaxation.js';
import type { Link } from '../../types.js';
import { MODEL_ARRAYS, received, type ModelCopy, type ToHelper, type ToLeader } from './messages.js';

interface Seat {
  readonly link: Link;
  isTaken: boolean;
  /** The last tree that the helper was told of, and the number that it was given. */
  briefing?: { readonly tree: SharedTree<unknown>; readonly number: number };
  /** How many of that tree's nodes it has yet to answer for. */
  held: number;
}

/** It outlives a solve, so that a late outcome cannot be taken for a later solve's. */
let briefings = 0;

export class Leader implements Helpers {
  private readonly seats: Seat[];

  constructor(
    links: readonly Link[],
    private readonly best: Incumbent,
  ) {
    this.seats = links.map((link) => ({ link, isTaken: false, held: 0 }));
    for (const seat of this.seats) send(seat, { is: 'rollCall' });
  }

  listen(): void {
    for (const seat of this.seats)
      for (const message of received<ToLeader>(seat.link)) this.hear(seat, message);
  }

  /** Their sets would otherwise pile up unread between the solves of a request. */
  dismiss(): void {
    for (const seat of this.seats) send(seat, { is: 'dismissal' });
  }

  wants(tree: SharedTree<unknown>, count: number): boolean {
    return this.seats.some((seat) => load(seat, tree) < count);
  }

  lend<Node>(tree: SharedTree<Node>, open: OpenNode<Node>, profit: number): void {
    const seat = this.seats.reduce((least, other) => (load(other, tree) < load(least, tree) ? other : least));
    if (seat.briefing?.tree !== tree) {
      [seat.briefing, seat.held] = [{ tree, number: ++briefings }, 0];
      send(seat, { is: 'tree', tree: briefings, method: tree.method, model: copyOf(tree) });
    }
    seat.held++;
    send(seat, { is: 'node', open, profit });
  }

  private hear(seat: Seat, message: ToLeader): void {
    if (message.is === 'present') {
      [seat.isTaken, seat.briefing] = [true, undefined];
    } else if (message.is === 'set') {
      // Among questions, leader and helper may be at different solves.
      if (message.chosen.length === this.best.chosen.length)
        this.best.welcome(message.chosen, message.profit);
    } else if (seat.briefing?.number === message.tree) {
      seat.held--;
      seat.briefing.tree.accept(message.outcome);
    }
  }
}

function load({ isTaken, briefing, held }: Seat, tree: SharedTree<unknown>): number {
  return !isTaken ? Infinity : briefing?.tree === tree ? held : 0;
}

function send({ link }: Seat, message: ToHelper): void {
  link.send(message);
}

/** A view would take the whole arena with it. */
function copyOf({ model }: SharedTree<unknown>): ModelCopy {
  const arrays = Object.fromEntries(MODEL_ARRAYS.map((name) => [name, model[name].slice()]));
  return { n: model.n, k: model.k, ...arrays } as ModelCopy;
}
