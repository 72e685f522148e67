import type { Junction } from '../../schemas/fields.js';
import type { ReadingOptions } from '../../schemas/options.js';
import type { SourceLocation } from '../errors.js';
import type { InputLimits } from '../limits.js';
import type { Roads } from '../problem/roads.js';
import type { Diagnostics } from './diagnostics.js';

/** What every reader is given. */
export interface ParseContext {
  readonly options: ReadingOptions;
  readonly limits: InputLimits;
  readonly diagnostics: Diagnostics;
}

/** Finds a road in the input. `field` is 0 or 1 for its ends, and 2 for its tax. */
export type Locator = (road: number, field?: number) => SourceLocation;

/** What every reader gives back: the roads as they were listed, not yet checked against each other or `n`. */
export interface Draft extends Roads {
  readonly n: number;
  readonly k?: number;
  readonly decimals: number;
  /** By junction, unless they are numbered. */
  readonly names?: readonly Junction[];
  readonly locate: Locator;
}

/** Whether a junction's number can be stored, for the range check to judge later. */
export const isStorableJunction = (value: unknown): value is number =>
  Number.isInteger(value) && Math.abs(value as number) < 2 ** 31;

export function describeOutOfRange(junction: number, n: number): string {
  const fix =
    junction === 0
      ? 'Junctions are counted from 1: if the file counts from 0, add 1 to each.'
      : 'Correct the junction, or raise N.';
  return `Junction ${junction} is outside 1 to ${n}. ${fix}`;
}
