import { PLACED, RULED_OUT } from '../kernel/exports.generated.js';
import { profitStep, type Model } from '../model/model.js';
import { floorTo } from '../model/rounding.js';

/**
 * A model's primal bound, which is the profit to beat, and its dual bounds: proved limits on the sets that beat it.
 * Every bound passed in must already allow for rounding errors. It is rounded down to a possible profit.
 */
export abstract class Bounds {
  boundBy = 'presolve';
  /** Told of each bound that comes with a price. */
  onLine?: (bound: number, price: number) => void;
  /** Every profit is a multiple of this. */
  private readonly step: number;
  private bound = Infinity;
  /** For each junction, bounds on the better sets without and with a camera there. */
  private conditional?: Float64Array;

  constructor(protected readonly model: Model) {
    this.step = profitStep(model);
  }

  abstract get profit(): number;

  /** Keeps the set if it is legal and better. Its profit is counted here, not taken on trust. */
  abstract offer(chosen: Uint8Array, method: string): boolean;

  /** Offers a legal, polished form of any set. Returns the work done. */
  abstract suggest(chosen: Uint8Array, method: string): number;

  /** The bounds of the solve itself, if these stand for a part of it. */
  get outermost(): Bounds {
    return this;
  }

  /** False while `profit` is only a floor below every set. */
  get hasSet(): boolean {
    return true;
  }

  /** The least that a better set earns. In a core the profit to beat need not be a multiple of the step. */
  get cutoff(): number {
    return floorTo(this.profit, this.step) + this.step;
  }

  get upperBound(): number {
    return this.isProved ? this.profit : this.bound;
  }

  get isProved(): boolean {
    return this.prunes(this.bound);
  }

  /** Whether sets that earn at most `bound` are of no more interest. */
  prunes(bound: number): boolean {
    return bound < this.cutoff;
  }

  /** Records that every legal set that beats the best one earns at most `bound`. */
  tighten(bound: number, method: string): void {
    if (!(bound < this.upperBound) || this.isProved) return;
    this.bound = this.prunes(bound) ? this.profit : floorTo(bound, this.step);
    this.boundBy = method;
  }

  /** The same for a bound that holds for every set, and for any other allowance with `price` added for each camera more. */
  tightenAtPrice(bound: number, price: number, method: string): void {
    this.onLine?.(bound, price);
    this.tighten(bound, method);
  }

  /** Records a bound on the better sets in which `junction` has a camera (1) or has none (0). */
  tightenIf(junction: number, hasCamera: number, bound: number): void {
    this.conditional ??= new Float64Array(2 * this.model.n).fill(Infinity);
    const place = 2 * junction + hasCamera;
    if (bound < this.conditional[place]) this.conditional[place] = bound;
  }

  /** By how much the bound on the sets with a camera on `junction` is below the one on those without, if both are known. */
  priceOfCamera(junction: number): number | undefined {
    const { conditional, bound } = this;
    return (
      conditional &&
      Math.min(bound, conditional[2 * junction]) - Math.min(bound, conditional[2 * junction + 1])
    );
  }

  /** What every better set must do, or `undefined` if those demands contradict each other and so none exists. */
  fixings(): Uint8Array | undefined {
    const { conditional, model } = this;
    const fixings = new Uint8Array(model.n);
    let placed = 0;
    for (let junction = 0; conditional && junction < model.n; junction++) {
      const mustHaveCamera = this.prunes(conditional[2 * junction]);
      const mustNot = this.prunes(conditional[2 * junction + 1]);
      if (mustHaveCamera && (mustNot || ++placed > model.k)) return undefined;
      if (mustHaveCamera || mustNot) fixings[junction] = mustNot ? RULED_OUT : PLACED;
    }
    return fixings;
  }
}

/** Bounds whose proofs are content to show that no set earns more than `toBeat`, whether or not one earns that much. */
export class AimedBounds extends Bounds {
  constructor(
    model: Model,
    /** It keeps the sets. It hears of no bound. */
    private readonly keeper: Pick<Bounds, 'profit' | 'offer' | 'suggest' | 'outermost'>,
    private readonly toBeat: () => number,
  ) {
    super(model);
  }

  get profit(): number {
    return Math.max(this.keeper.profit, this.toBeat());
  }

  override get outermost(): Bounds {
    return this.keeper.outermost;
  }

  offer(chosen: Uint8Array, method: string): boolean {
    return this.keeper.offer(chosen, method);
  }

  suggest(chosen: Uint8Array, method: string): number {
    return this.keeper.suggest(chosen, method);
  }
}
