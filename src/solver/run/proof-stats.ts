import type { Slices } from '../model/slices.js';
import type { Bounds } from './bounds.js';

/** Any tree is small on so few junctions. */
export const FEW_JUNCTIONS = 26;
/** The weight of an exact method that is likely to finish, against 1: it loses an eighth of its time to each rival. */
export const FAVOURED_PROOF = 8;

/** What the proofs tell each other and the scheduler about their chances. */
export class ProofStats {
  /** The present gap is of a size that branching usually closes. */
  isPromising = false;
  /** The methods that are in a stretch of work whose cost is known and affordable, and what it will give. */
  readonly commitments = new Map<string, 'bound' | 'proof'>();
  /** A method has just finished fixing junctions, so a core is worth looking for at once. */
  hasNewFixings = false;
  /** About what one more camera would earn, by the lowest bound that put a price on them. */
  price = 0;
  /** The work that the proofs have done since the gap last changed. */
  stalledWork = 0;
  /** The gap that the ranked bound left on the present core, in typical spreads. */
  rankedGap = Infinity;
  /** A depth-first tree is likely to finish. Its bound stands still while it makes headway. */
  isDepthFirst = false;
  /** The exact methods that race on the present core. */
  rivals: readonly string[] = [];
  /** Those of them that have yet to show what they can do. */
  untried = new Set<string>();

  /** Runs a method that starts with a commitment to a bound. The scheduler ends that once the method's memory is free. */
  *committed(name: string, slices: Slices): Slices {
    this.commitments.set(name, 'bound');
    yield* slices;
  }

  get hasProofInHand(): boolean {
    for (const commitment of this.commitments.values()) if (commitment === 'proof') return true;
    return false;
  }

  /**
   * A proof in hand goes first. Otherwise most of the work goes to the lowest bound, unless a depth-first tree needs it,
   * and to the committed methods, or failing those the untried ones.
   */
  weightOf(name: string, { boundBy }: Bounds): number {
    if (this.hasProofInHand) return this.commitments.get(name) === 'proof' ? FAVOURED_PROOF : 1;
    const leads = boundBy === name && !this.rivals.includes('branching');
    const isDue = this.commitments.size > 0 ? this.commitments.has(name) : this.untried.has(name);
    return leads || isDue ? FAVOURED_PROOF : 1;
  }
}
