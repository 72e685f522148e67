// What a method has done in a solve, for the trace.
import type { MethodTrace } from '../types.js';
import type { Slices } from '../model/slices.js';
import type { Bounds } from './bounds.js';

export type Tally = { -readonly [Field in keyof MethodTrace]: MethodTrace[Field] };

export const SWITCHED_OFF = 'it is switched off';

export function emptyTally({ name, kind }: Pick<MethodTrace, 'name' | 'kind'>): Tally {
  return { name, kind, runs: 0, work: 0, profitGained: 0, boundLowered: 0 };
}

/** Runs a method, and counts what each slice does. */
export function* tallied(
  tally: Tally,
  bounds: Pick<Bounds, 'profit' | 'upperBound'>,
  run: () => Slices,
): Slices {
  tally.runs++;
  for (const slices = run(); ;) {
    const { profit, upperBound } = bounds;
    const slice = slices.next();
    tally.profitGained += bounds.profit - profit;
    if (upperBound < Infinity) tally.boundLowered += upperBound - bounds.upperBound;
    if (slice.done) return;
    tally.work += Math.ceil(slice.value);
    yield slice.value;
  }
}

/** Only a method that never ran says why not. */
export function traceOf({ whyNot = 'the solve ended before its turn', ...tally }: Tally): MethodTrace {
  return tally.runs === 0 ? { ...tally, whyNot } : tally;
}
