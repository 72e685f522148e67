// Records whose fields are named one by one, as in JSON and GraphML. The first few are held back until they show
// which fields there are.
import type { SourceLocation } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import { tooLarge } from '../diagnostics.js';
import { Fields, findFields, SAMPLE_ROWS, type Noun } from './fields.js';

/** What becomes of a file's rows or records. */
export interface RecordReader {
  /** The fields that options name. They count even if the first records lack them. */
  readonly expected: readonly string[];
  /** With the fields as the first records show them. */
  start(fields: Fields): void;
  read(values: readonly unknown[], position: number): void;
  /** With the fields as the whole file shows them. */
  finish(fields: Fields): void;
}

export class Records {
  private readonly fields: Fields;
  private readonly numbers = new Map<string, number>();
  /** The members of the record being built. */
  private readonly keys: string[] = [];
  private readonly pending: unknown[] = [];
  private readonly values: unknown[] = [];
  private held?: number[] = [];

  /** `ownNames` are the first fields. */
  constructor(
    noun: Noun,
    private readonly locate: (position: number) => SourceLocation,
    private readonly reader: RecordReader,
    ownNames: readonly string[] = [],
  ) {
    this.fields = new Fields(noun, [], {});
    for (const name of ownNames) this.fieldOf(name);
  }

  /** Of two members with one name, the first counts. */
  set(name: string, value: unknown): void {
    if (name.length > FIXED_LIMITS.nameCharacters) return;
    this.checkWidth(this.keys.push(name) / 2);
    this.pending.push(value);
  }

  override(name: string, value: unknown): void {
    this.keys.unshift(name);
    this.pending.unshift(value);
  }

  /** Ends the record. */
  add(position: number): void {
    const { keys, pending, values, held } = this;
    const present: number[] = [];
    for (let member = 0; member < keys.length; member++) {
      const field = this.fieldOf(keys[member]);
      if (values[field] !== undefined || pending[member] === undefined) continue;
      values[field] = pending[member];
      present.push(field);
    }
    this.fields.addRow(values, present);
    if (!held) this.reader.read(values, position);
    else if (held.push(position) === SAMPLE_ROWS) this.flush();
    for (const field of present) values[field] = undefined;
    this.discard();
  }

  /** Ends a record that is not to be read. */
  discard(): void {
    this.keys.length = this.pending.length = 0;
  }

  /** Reads the records that are held back. */
  flush(): void {
    const { held, fields, reader } = this;
    if (!held?.length) return;
    this.held = undefined;
    fields.location = this.locate(held[0]);
    for (const name of held.length === SAMPLE_ROWS ? reader.expected : [])
      if (findFields(fields.noun, fields.names, name).length === 0) this.fieldOf(name);
    reader.start(fields);
    held.forEach((position, row) => reader.read(fields.sample[row], position));
  }

  finish(): void {
    this.flush();
    if (!this.held) this.reader.finish(this.fields);
  }

  private fieldOf(name: string): number {
    const known = this.numbers.get(name);
    if (known !== undefined) return known;
    const field = this.fields.names.push(name) - 1;
    this.checkWidth(field + 1);
    this.numbers.set(name, field);
    this.values.push(undefined);
    return field;
  }

  private checkWidth(count: number): void {
    const { tableColumns } = FIXED_LIMITS;
    if (count > tableColumns)
      throw tooLarge(
        `The file has over ${tableColumns} ${this.fields.plural}`,
        tableColumns,
        'Export fewer.',
      );
  }
}
