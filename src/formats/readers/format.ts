import type { ReadingOptions } from '../../../schemas/reading.js';
import type { Source } from '../containers/source.js';
import type { ParseContext } from '../context.js';
import type { Draft } from '../network/draft.js';
import type { JunctionList } from '../network/junction-list.js';

/** The options that mean something for some formats only. */
export const LAYOUT_OPTIONS = [
  'columns',
  'sheet',
  'layer',
  'split',
  'joinWithin',
  'delimiter',
  'header',
] as const;

/** Whether the file must bring its own K, as a list of roads cannot. */
export const needsOwnAllowance = (options: ReadingOptions): boolean =>
  options.k === undefined && (options.objective ?? 'cover') === 'cover';

export interface Format {
  /** Its value of the option `format`. */
  readonly name: string;
  /** As a message speaks of it. */
  readonly title: string;
  /** A body of one of these types is in one of the formats that list it. */
  readonly mediaTypes: readonly string[];
  readonly options: readonly (typeof LAYOUT_OPTIONS)[number][];
  /** Whether its files are no text, and are known by their first bytes alone. */
  readonly isBinary?: boolean;
  recognises(source: Source, options: ReadingOptions): boolean;
  read(source: Source, context: ParseContext): Draft;
  /** For a format that can hold a list of junctions by itself. */
  readJunctions?(source: Source, context: ParseContext, list: JunctionList): void;
}
