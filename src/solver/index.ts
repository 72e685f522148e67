// The way into the solver. `types.ts` has what goes in and comes out, and `memory.ts` what a solve may touch.
export { shrinkClash } from './analyses/clash.js';
export { reachesShare, solveCurve } from './analyses/curve/curve.js';
export type { Alternatives } from './analyses/alternatives.js';
export type { Without } from './analyses/sensitivity.js';
export { type Answers, type Questions, study } from './analyses/study.js';
export { solve } from './run/solve.js';
export * from './types.js';
