// Branches on one junction at a time: it has a camera, or it has none.
import type { Context } from '../run/method.js';
import type { Slices } from '../model/slices.js';
import type { Relaxation, Round, Split } from './relaxation.js';
import { PLACED, RULED_OUT, UNDECIDED } from '../kernel/exports.generated.js';

export interface FixingRelaxation<Saved extends { readonly bytes: number }> extends Pick<
  Relaxation<unknown>,
  'method' | 'persistence' | 'isIncremental'
> {
  /** Turns to the sets that obey `fixings`, starting from a parent's state. At least one junction is undecided. */
  enter(fixings: Uint8Array, parent: Saved | undefined): Slices;
  /** It may add fixings that every better set in the node obeys. */
  improve(isRoot: boolean): Slices<Round>;
  /** How near each junction is to having a camera, from 0 to 1. Only the undecided ones are read. */
  fractionalValues(): Float64Array;
  /** How much a fixing on each junction would move the bound, were it evenly split. */
  influences(): Float64Array;
  /** For the children, which differ in this junction. */
  save(junction: number): Saved;
}

interface Node<Saved> {
  readonly fixings: Uint8Array;
  readonly parent?: Saved;
}

export class JunctionBranching<Saved extends { readonly bytes: number }> implements Relaxation<Node<Saved>> {
  readonly method: string;
  readonly persistence: Relaxation<unknown>['persistence'];
  readonly isIncremental?: boolean;
  readonly root: Node<Saved>;
  private fixings: Uint8Array;

  constructor(
    private readonly context: Context,
    private readonly relaxation: FixingRelaxation<Saved>,
    rootFixings: Uint8Array = new Uint8Array(context.model.n),
  ) {
    [this.method, this.persistence] = [relaxation.method, relaxation.persistence];
    this.isIncremental = relaxation.isIncremental;
    this.fixings = rootFixings;
    this.root = { fixings: this.fixings };
  }

  bytesOf({ fixings, parent }: Node<Saved>): number {
    return fixings.length + (parent?.bytes ?? 0) / 2;
  }

  *enter({ fixings, parent }: Node<Saved>): Slices<boolean> {
    this.fixings = fixings;
    if (this.settleLeaf()) return false;
    yield* this.relaxation.enter(fixings, parent);
    return true;
  }

  *improve(isRoot: boolean): Slices<Round> {
    const round = yield* this.relaxation.improve(isRoot);
    return this.context.bounds.prunes(round.bound) || !this.settleLeaf()
      ? round
      : { ...round, bound: -Infinity };
  }

  /** It also tries the rounded relaxation as a set. */
  *split(): Slices<Split<Node<Saved>>> {
    const { fixings, relaxation } = this;
    const [fractionalValues, influences] = [relaxation.fractionalValues(), relaxation.influences()];
    if (!this.isIncremental) {
      const rounded = fixings.map((fixing, junction) =>
        Number(fixing === UNDECIDED ? fractionalValues[junction] > 0.5 : fixing === PLACED),
      );
      yield this.context.bounds.suggest(rounded, this.method);
    }
    let pick = -1;
    for (let junction = 0, best = 0; junction < fixings.length; junction++) {
      if (fixings[junction] !== UNDECIDED) continue;
      const score = fractionalValues[junction] * (1 - fractionalValues[junction]) * influences[junction];
      if (pick < 0 || score > best) [pick, best] = [junction, score];
    }
    const parent = relaxation.save(pick);
    const outcomes = fractionalValues[pick] > 0.5 ? [RULED_OUT, PLACED] : [PLACED, RULED_OUT];
    return {
      bound: Infinity,
      children: outcomes.map((fixing) => ({ fixings: fixings.with(pick, fixing), parent })),
    };
  }

  /** Judges a node that holds one legal set or none. */
  private settleLeaf(): boolean {
    const { model, bounds } = this.context;
    const { fixings } = this;
    let count = 0;
    for (let junction = 0; junction < fixings.length; junction++) if (fixings[junction] === PLACED) count++;
    if (count < model.k && fixings.includes(UNDECIDED)) return false;
    bounds.offer(
      fixings.map((fixing) => Number(fixing === PLACED)),
      this.method,
    );
    return true;
  }
}
