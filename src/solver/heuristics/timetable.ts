import type { Limits } from '../run/method.js';

/** The share of the solve by which a cooling must be over, so that its result can still be used. */
const LAST_CALL = 0.97;

/** For a cooling that starts now: how far it must have got, from 0 to 1, whenever it asks. */
export function timetableOf(limits: Limits): () => number {
  const start = limits.spentShare();
  return () => (start < LAST_CALL ? (limits.spentShare() - start) / (LAST_CALL - start) : 0);
}
