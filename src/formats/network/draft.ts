// What a format is, what its reader is given, and what it gives back.
import type { ReadingOptions } from '../../../schemas/options.js';
import type { Reading } from '../../../schemas/replies.js';
import type { SourceLocation } from '../../errors.js';
import type { InputLimits } from '../../limits.js';
import type { Roads } from '../../problem/roads.js';
import type { Diagnostics } from '../diagnostics.js';
import type { JunctionList } from './junction-list.js';
import type { NameIndex } from '../values/name-index.js';
import type { Source } from '../containers/source.js';

/** The options that mean something for some formats only. */
export const LAYOUT_OPTIONS = ['columns', 'sheet', 'delimiter', 'header'] as const;

export interface Format {
  /** Its value of the option `format`. */
  readonly name: string;
  /** As a message speaks of it. */
  readonly title: string;
  /** A body of one of these types is in one of the formats that list it. */
  readonly mediaTypes: readonly string[];
  readonly options: readonly (typeof LAYOUT_OPTIONS)[number][];
  recognises(source: Source, options: ReadingOptions): boolean;
  read(source: Source, context: ParseContext): Draft;
  /** For a format that can hold a list of junctions by itself. */
  readJunctions?(source: Source, context: ParseContext, list: JunctionList): void;
}

export interface ParseContext {
  readonly options: ReadingOptions;
  readonly limits: InputLimits;
  readonly diagnostics: Diagnostics;
  /** How the file was read. A reader adds what it has worked out. */
  readonly reading: Partial<Reading>;
  /** Checks the options that stand in a body, and adds them to `options`. */
  readonly addOptions: (inBody: Record<string, unknown>) => void;
  readonly isOption: (name: string) => boolean;
}

/** Finds a road in the input. `field` is 0 or 1 for its ends, and 2 for its tax. */
export type Locator = (road: number, field?: number) => SourceLocation;

/** Junctions are 1 to a number, or names. */
export type Numbering = number | NameIndex;

/** The roads as they were listed, not yet checked against each other or the number of junctions. */
export interface Draft extends Roads {
  readonly numbering: Numbering;
  readonly k?: number;
  readonly decimals: number;
  readonly locate: Locator;
  /** What the file itself says of its junctions. */
  readonly junctions?: JunctionList;
  /** In a matrix, a road and its mirror image are one road if all such pairs agree. */
  readonly isMatrix?: boolean;
}

export const countOf = (numbering: Numbering): number =>
  typeof numbering === 'number' ? numbering : numbering.count;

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
