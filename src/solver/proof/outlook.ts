/** What the proofs tell the scheduler about their chances. */
export interface Outlook {
  /** The present gap is of a size that branching usually closes. */
  isPromising: boolean;
  /** How many methods are in a stretch of work whose cost is known and affordable. */
  commitments: number;
  /** The work that the proofs have done since the gap last changed. */
  stalledWork: number;
}

export const freshOutlook = (): Outlook => ({ isPromising: false, commitments: 0, stalledWork: 0 });
