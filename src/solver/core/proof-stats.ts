import type { Standing } from './standing.js';

/** Any tree is small on so few junctions. */
export const FEW_JUNCTIONS = 26;
/** The weight of an exact method that is likely to finish, against 1: it loses an eighth of its time to each rival. */
export const FAVOURED_PROOF = 8;

/** What the proofs tell each other and the scheduler about their chances. */
export class ProofStats {
  /** The present gap is of a size that branching usually closes. */
  isPromising = false;
  /** The methods that are in a stretch of work whose cost is known and affordable. */
  readonly commitments = new Set<string>();
  /** The work that the proofs have done since the gap last changed. */
  stalledWork = 0;
  /** The gap that the ranked bound left on the present core, in typical spreads. */
  rankedGap = Infinity;
  /** A depth-first tree is likely to finish. Its bound stands still while it makes headway. */
  isDepthFirst = false;
  /** The exact methods that race on the present core. */
  rivals: readonly string[] = [];

  /** Of the relaxations, the one with the lowest bound gets most of the work, unless a depth-first tree needs it. */
  weightOf(name: string, { boundBy }: Standing): number {
    const leads = boundBy === name && !this.rivals.includes('branching');
    return leads || this.commitments.has(name) ? FAVOURED_PROOF : 1;
  }
}
