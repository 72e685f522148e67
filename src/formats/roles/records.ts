// Records whose fields are named one by one, as in JSON and GraphML. The first few are held back until it is
// clear which fields matter, and of the rest only those fields are built.
import type { SourceLocation } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import { NO_FIELD, SAMPLE_ROWS, type Fields } from './fields.js';

/** What becomes of the records, once their fields are known. */
export interface RecordReader {
  /** The fields that `read` looks at. */
  readonly used: readonly number[];
  read(values: readonly unknown[], position: number): void;
}

export class Records {
  /** The record being built, by field. */
  values: unknown[] = [];
  private readonly fields = new Map<string, number>();
  private held: { values: unknown[]; position: number }[] = [];
  private reader?: RecordReader;

  /** `ownNames` are the first fields. `lateNames` are fields even if the first records lack them. */
  constructor(
    private readonly noun: Fields['noun'],
    private readonly locate: (position: number) => SourceLocation,
    private readonly start: (fields: Fields) => RecordReader,
    ownNames: readonly string[] = [],
    private readonly lateNames: readonly string[] = [],
  ) {
    for (const name of ownNames) this.fieldOf(name);
  }

  /** Where in `values` this field goes, or `NO_FIELD` if it is not wanted. */
  fieldOf(name: string): number {
    const { fields } = this;
    if (name.length > FIXED_LIMITS.nameCharacters) return NO_FIELD;
    const field = fields.get(name);
    if (field !== undefined || this.reader || fields.size === FIXED_LIMITS.tableColumns)
      return field ?? NO_FIELD;
    return fields.set(name, fields.size).size - 1;
  }

  set(name: string, value: unknown): void {
    const field = this.fieldOf(name);
    if (field !== NO_FIELD) this.values[field] = value;
  }

  /** Ends the record. */
  add(position: number): void {
    const { reader, values } = this;
    if (reader) {
      reader.read(values, position);
      for (const field of reader.used) values[field] = undefined;
      return;
    }
    this.values = [];
    if (this.held.push({ values, position }) === SAMPLE_ROWS) this.flush();
  }

  /** Ends a record that is not to be read. */
  discard(): void {
    this.values = [];
  }

  /** Reads the records that are held back. */
  flush(): void {
    const { held, fields, noun } = this;
    if (held.length === 0) return;
    this.held = [];
    if (held.length === SAMPLE_ROWS) for (const name of this.lateNames) this.fieldOf(name);
    const [names, sample] = [[...fields.keys()], held.map(({ values }) => values)];
    const reader = this.start({
      noun,
      names,
      width: names.length,
      sample,
      location: this.locate(held[0].position),
    });
    this.reader = { ...reader, used: reader.used.filter((field) => field !== NO_FIELD) };
    for (const [name, field] of fields) if (!reader.used.includes(field)) fields.delete(name);
    for (const { values, position } of held) reader.read(values, position);
  }
}
