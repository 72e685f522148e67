// How a solve's work is shared out. Work is counted, so none of this depends on the clock. These values are round
// figures, not sharp optima: `npm run bench -- search methods` shows what a change to one of them does.

/** Search and proof are equals for this share of the solve, which is enough to see whether the proof stands a chance. */
export const OPENING_SHARE = 0.15;
/** After that, the proof's weight against the search's 1. Neither starves, since either guess may be wrong. */
export const HOPEFUL_WEIGHT = 8;
export const HOPELESS_WEIGHT = 0.15;
/** The search is taken to have the optimum once this many more rounds have ended on it. */
export const CONVINCING_REPEATS = 3;
/** A small gap that stays just as it is for this share of the solve is more likely the search's to close. */
export const STALLED_SHARE = 0.05;

/** Between bounds, a core replaces its model at this share of it: all that it costs there is a copy. */
export const CORE_SHARE = 0.9;
/** In a race it costs the trees their progress, so it has to be much smaller. */
export const RESTART_SHARE = 0.6;

/** Gaps, in typical spreads, that the ranked tree and the other trees usually close. The ranked tree's nodes cost less. */
export const RANKED_GAP = 5;
export const PROMISING_GAP = 2;
/** With `effort: auto`, a race goes on for as long as each stretch of patience cuts the gap to this share. */
export const RENEWING_SHARE = 2 / 3;
