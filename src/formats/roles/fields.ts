// The fields that a file gives each road or junction, whatever its format calls them.
import type { SourceLocation } from '../../errors.js';
import { parseAmount, parsePlainDecimal } from '../values/amount.js';
import { badOption, quote, quoteList } from '../diagnostics.js';
import { bareHeader, plainHeader, wordOf } from './words.js';

/** Titles, notes and the header must lie within this many rows of the top, and fields are chosen by as many. */
export const SAMPLE_ROWS = 200;
/** Of a wide table, fewer rows are looked at. */
export const SAMPLE_CELLS = 2 ** 15;
export const NO_FIELD = -1;

export interface Fields {
  /** Only columns have positions that an option may name. */
  readonly noun: 'column' | 'key' | 'property' | 'attribute';
  /** Absent in a table without a header. */
  readonly names?: readonly string[];
  readonly width: number;
  /** The values of the first rows, by field. */
  readonly sample: readonly (readonly unknown[])[];
  readonly location: SourceLocation;
}

export const isFilled = (value: unknown): boolean => value !== undefined && value !== null && value !== '';

export const isNumeric = (value: unknown): boolean =>
  typeof value === 'number' ||
  (typeof value === 'string' &&
    /\d/.test(value) &&
    (parsePlainDecimal(value, '.') ?? parseAmount(value)) !== undefined);

export const pluralOf = ({ noun }: Fields): string => (noun === 'property' ? 'properties' : `${noun}s`);

/** By header, or by position from 1. */
export function findField(
  { noun, names = [] }: Pick<Fields, 'noun' | 'names'>,
  wanted: string | number,
): number {
  const name = plainHeader(wanted);
  const isNumberedHeader = typeof wanted === 'string' && Number(name) > names.length && names.includes(name);
  if (noun === 'column' && /^\d+$/.test(name) && !isNumberedHeader) return Number(name) - 1;
  const exact = names.indexOf(String(wanted).trim());
  const loose = exact >= 0 ? exact : names.findIndex((header) => plainHeader(header) === name);
  const bare = loose >= 0 ? loose : names.map(bareHeader).indexOf(name);
  return bare >= 0 || !/^[\w .-]+$/.test(name) ? bare : names.map(wordOf).indexOf(wordOf(name) || '\n');
}

/** Finds a field that `option` names, or says which there are. */
export function wantedField(fields: Fields, wanted: string | number, option: string): number {
  const { noun, names, width } = fields;
  const field = findField(fields, wanted);
  if (field >= 0 && field < width) return field;
  const present = names
    ? `Its ${noun === 'column' ? 'headers' : pluralOf(fields)} are ${quoteList(names)}`
    : 'It has no header';
  const positions = noun === 'column' ? `, and its positions are 1 to ${width}` : '';
  throw badOption(
    option,
    `The file has no ${noun} ${quote(wanted)}, which \`${option}\` names. ${present}${positions}.`,
  );
}

/** How an option would name the field: in a form that survives a URL and a shell. */
export function spell(fields: Fields, field: number): string {
  const name = fields.names?.[field] ?? '';
  const spelling = [name, bareHeader(name).replaceAll(' ', '_')].find(
    (text) => /^\w[\w.:-]{0,59}$/.test(text) && findField(fields, text) === field,
  );
  return (
    spelling ??
    (fields.noun === 'column'
      ? String(field + 1)
      : encodeURIComponent(name.slice(0, 200).replace(/\p{Cs}/gu, '')))
  );
}

export const describeField = ({ names }: Fields, field: number): string =>
  names?.[field] ? quote(names[field]) : `column ${field + 1}`;
