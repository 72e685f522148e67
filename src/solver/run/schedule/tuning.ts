// How a solve's work is shared out. Work is counted, so none of this depends on the clock. These values are round
// figures, not sharp optima: `npm run bench -- search methods` shows what a change to one of them does.

/** Search and proof are equals until the proof has spent this share of the solve without headway. */
export const TRIAL_SHARE = 0.08;
/** After that, the proof's weight against the search's 1. Neither starves, since either guess may be wrong. */
export const HOPEFUL_WEIGHT = 8;
export const HOPELESS_WEIGHT = 0.15;
/** The search is taken to have the optimum once this many more rounds have ended on it. */
export const CONVINCING_REPEATS = 3;
/** Beyond this many, the proof's weight grows in step with them, up to a limit. */
export const SURE_REPEATS = 10;
export const MAX_PROOF_WEIGHT = 32;
/** Within this share of the bound the search has little left to gain, so a commitment goes first. */
export const CLOSE_GAP = 0.002;
/** A small gap that stays just as it is for this share of the solve is more likely the search's to close. */
export const STALLED_SHARE = 0.05;

/** Between bounds, a core replaces its model at this share of it: all that it costs there is a copy. */
export const CORE_SHARE = 0.9;
/** In a race it costs the trees their progress, so it has to be much smaller. */
export const RESTART_SHARE = 0.6;

/** Gaps, in typical spreads, that the ranked tree and the other trees usually close. The ranked tree's nodes cost less. */
export const RANKED_GAP = 5;
export const PROMISING_GAP = 2;
/** Headway is to cut the gap to this share. With `effort: auto`, a race ends after a stretch of patience without any. */
export const RENEWING_SHARE = 2 / 3;
/** A gap of so few spreads often stands still for the last few nodes of a tree, so it gets this many times the patience. */
export const CLOSING = { gap: 0.2, patience: 3 };

/** Constraints bind once the best set without them is above the best legal one by this share of the gap. */
export const BINDING_SHARE = 1 / 3;
/** The weight of the methods that read constraints, against the others' 1. They are `behind` while those hold the set or the bound. */
export const CONSTRAINED_WEIGHT = { mild: 0.25, behind: 1.5, ahead: 6 };
