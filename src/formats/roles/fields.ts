// The fields that a file gives each road or junction, whatever its format calls them, and what they hold.
import type { FieldSummary } from '../../../schemas/reading.js';
import type { SourceLocation } from '../../errors.js';
import { badOption, quote, quoteList } from '../diagnostics.js';
import { isAmount, isMissing } from '../values/amount.js';
import { bareHeader, plainHeader, wordOf } from './words.js';

/** Titles, notes and the header must lie within this many rows of the top. A field is known by as many values. */
export const SAMPLE_ROWS = 200;
/** Of a wide table, fewer rows are looked at. */
export const SAMPLE_CELLS = 2 ** 15;
export const NO_FIELD = -1;

const EXAMPLES = 3;
const EXAMPLE_CHARACTERS = 60;

/** Only columns have positions that an option may name. */
export type Noun = 'column' | 'key' | 'property' | 'attribute';

export class Fields {
  /** The first rows, by field. */
  readonly sample: (readonly unknown[])[] = [];
  private rowCount = 0;
  private readonly firstValues: unknown[][] = [];
  private readonly filledCounts: number[] = [];

  /** A column without a header has an empty name. */
  constructor(
    readonly noun: Noun,
    readonly names: string[],
    public location: SourceLocation,
  ) {}

  get hasHeader(): boolean {
    return this.names.some(Boolean);
  }

  get plural(): string {
    return this.noun === 'property' ? 'properties' : `${this.noun}s`;
  }

  /** The fields that have a name or a value. */
  get all(): number[] {
    return [...this.names.keys()].filter((field) => this.names[field] || this.valuesOf(field).length > 0);
  }

  /** `present` lists the fields that the row has, where those are few. */
  addRow(values: readonly unknown[], present?: readonly number[]): void {
    if (this.rowCount++ < SAMPLE_ROWS) this.sample.push(values.slice());
    const count = present ? present.length : Math.min(values.length, this.names.length);
    for (let index = 0; index < count; index++) {
      const field = present ? present[index] : index;
      if (isMissing(values[field])) continue;
      const filled = (this.filledCounts[field] = (this.filledCounts[field] ?? 0) + 1);
      if (filled <= SAMPLE_ROWS) (this.firstValues[field] ??= []).push(values[field]);
    }
  }

  /** The first that are not missing, wherever in the file they are. */
  valuesOf(field: number): readonly unknown[] {
    return this.firstValues[field] ?? [];
  }

  emptyCountOf(field: number): number {
    return this.rowCount - (this.filledCounts[field] ?? 0);
  }

  /** Its header, or else its position from 1. */
  nameOf(field: number): string | number {
    return this.names[field].slice(0, 200) || field + 1;
  }

  list(some: readonly number[]): string {
    return quoteList(some.map((field) => this.nameOf(field)));
  }

  summarize(some: readonly number[] = this.all): FieldSummary[] {
    return some.map((field) => {
      const values = this.valuesOf(field);
      return {
        name: String(this.nameOf(field)),
        ...(this.noun === 'column' && { position: field + 1 }),
        firstCells: this.sample.slice(0, EXAMPLES).map((row) => exampleOf(row[field] ?? '')),
        examples: [...new Set(values.map(exampleOf))].slice(0, EXAMPLES),
        isNumeric: values.length > 0 && values.every(isAmount),
        emptyCount: this.emptyCountOf(field),
      };
    });
  }

  /** Finds a field that `option` names, or says which there are. */
  wanted(name: string | number, option: string): number {
    const { noun, names } = this;
    const found = findFields(noun, names, name);
    if (found.length === 1) return found[0];
    const positions = noun === 'column' ? `, and its positions are 1 to ${names.length}` : '';
    const present = this.hasHeader
      ? `Its ${noun === 'column' ? 'headers' : this.plural} are ${quoteList(names)}`
      : 'It has no header';
    const cause = `The file has ${found.length === 0 ? 'no' : 'more than one'} ${noun} ${quote(name)}, which \`${option}\` names.`;
    throw badOption(option, `${cause} ${present}${positions}.`, { fields: this.summarize() });
  }

  /** How an option would name the field, in a form that survives a URL and a shell. */
  spell(field: number): string {
    const { noun, names } = this;
    // A comma would end the name.
    const name = names[field].replaceAll(',', ' ');
    const isFound = name !== '' && String(findFields(noun, names, name)) === String(field);
    if (!isFound && noun === 'column') return String(field + 1);
    return spellName(name);
  }
}

/** As the value of an option in a query. */
export const spellName = (name: string): string =>
  encodeURIComponent(name.replace(/\p{Cs}/gu, '')).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );

function exampleOf(value: unknown): string | number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  return typeof value === 'string' ? value.slice(0, EXAMPLE_CHARACTERS) : quote(value);
}

/** By header, as exactly as it can be matched, or by position from 1. */
export function findFields(noun: Noun, names: readonly string[], wanted: string | number): number[] {
  const name = plainHeader(wanted);
  const isNumberedHeader = typeof wanted === 'string' && Number(name) > names.length && names.includes(name);
  if (noun === 'column' && /^\d+$/.test(name) && !isNumberedHeader)
    return Number(name) >= 1 && Number(name) <= names.length ? [Number(name) - 1] : [];
  const withoutCommas = (text: string) => plainHeader(text.replaceAll(',', ' '));
  const tests = [
    (header: string) => header === String(wanted).trim(),
    (header: string) => withoutCommas(header) === withoutCommas(name),
    (header: string) => bareHeader(header) === name,
    (header: string) => /^[\w .-]+$/.test(name) && wordOf(header) === wordOf(name),
  ];
  for (const test of tests) {
    const found = names.flatMap((header, field) => (header && test(header) ? field : []));
    if (found.length > 0) return found;
  }
  return [];
}
