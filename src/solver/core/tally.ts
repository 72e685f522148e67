// What a method has done in a solve, for the trace.
import type { MethodTrace } from '../types.js';
import type { Slices } from './slices.js';
import type { Standing } from './standing.js';

export type Tally = { -readonly [Field in keyof MethodTrace]: MethodTrace[Field] };

export const SWITCHED_OFF = 'it is switched off';

export function emptyTally({ name, kind }: Pick<MethodTrace, 'name' | 'kind'>): Tally {
  return { name, kind, runs: 0, work: 0, profitGained: 0, boundLowered: 0 };
}

/** Runs a method, and counts what each slice does. */
export function* tallied(
  tally: Tally,
  standing: Pick<Standing, 'profit' | 'upperBound'>,
  run: () => Slices,
): Slices {
  tally.runs++;
  for (const slices = run(); ;) {
    const { profit, upperBound } = standing;
    const slice = slices.next();
    tally.profitGained += standing.profit - profit;
    if (upperBound < Infinity) tally.boundLowered += upperBound - standing.upperBound;
    if (slice.done) return;
    tally.work += Math.ceil(slice.value);
    yield slice.value;
  }
}

/** Only a method that never ran says why not. */
export function traceOf({ whyNot = 'the solve ended before its turn', ...tally }: Tally): MethodTrace {
  return tally.runs === 0 ? { ...tally, whyNot } : tally;
}
