import type { Answer } from './answer.js';

/** The chart's height is fitted to what happens after this share of the time. */
const OPENING_SHARE = 0.1;
/** The bound stays in sight up to this many times the room that the profit and the last gap take. */
const HEADROOM = 3;

/** The first bound is often many times the profit, and would flatten all that follows. */
export function progressRangeOf(history: Answer['history']): [number, number] {
  const last = history[history.length - 1];
  const opening =
    history.findLast(({ elapsedMs }) => elapsedMs <= OPENING_SHARE * last.elapsedMs) ?? history[0];
  const room = last.upperBound - opening.profit || Math.abs(last.profit) / 20 || 1;
  const top = Math.min(opening.upperBound, last.upperBound + HEADROOM * room);
  const margin = (top - opening.profit || room) / 10;
  return [opening.profit - margin, top + margin];
}
