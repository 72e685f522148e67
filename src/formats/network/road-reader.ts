// Makes a road of each record, once it is settled which fields to read.
import { addUnread, type ParseContext } from '../context.js';
import { badOption, quote } from '../diagnostics.js';
import { NO_FIELD, type Fields } from '../roles/fields.js';
import type { RecordReader } from '../roles/records.js';
import { GEOMETRY, RoadRoles, type OwnEnds, type RoadFields } from '../roles/road-fields.js';
import type { RoadList } from './road-list.js';

export type OwnEndsOf = (fields: Fields) => OwnEnds | undefined;

export class RoadReader implements RecordReader {
  /** Absent while the file leaves them open. The rest of it is then only surveyed, for the refusal. */
  columns?: RoadFields;
  /** The names of those fields. */
  keys: string[] = [];

  constructor(
    protected readonly context: ParseContext,
    protected readonly roads: RoadList,
    private readonly ownEndsOf: OwnEndsOf = () => undefined,
  ) {}

  get expected(): string[] {
    return (this.context.options.columns ?? []).map(String).filter((name) => name !== GEOMETRY);
  }

  start(fields: Fields): void {
    this.columns = new RoadRoles(fields, this.context, this.ownEndsOf(fields)).settled;
    this.keys = this.columns?.map((field) => fields.names[field]) ?? [];
  }

  read(values: readonly unknown[], position: number): void {
    const { columns } = this;
    if (!columns) return;
    const [from, to, tax] = columns;
    this.add(values[from], values[to], tax === NO_FIELD ? 1 : values[tax], position);
  }

  protected add(from: unknown, to: unknown, tax: unknown, position: number): void {
    this.roads.add(from, to, tax, position);
  }

  /** A field that is empty in the first rows may still turn out to be a second reading. */
  finish(fields: Fields): void {
    const { columns, context } = this;
    const roles = new RoadRoles(fields, context, this.ownEndsOf(fields));
    if (!columns || String(roles.settled) !== String(columns)) throw roles.refusal();
    const [from, to, tax] = columns;
    const summaries = fields.summarize(roles.listed);
    if (
      context.options.columns &&
      tax !== NO_FIELD &&
      fields.sample.length > 0 &&
      fields.valuesOf(tax).length === 0
    ) {
      const cause = `No road has a value for ${quote(fields.nameOf(tax))}, which \`columns\` names.`;
      throw badOption('columns', `${cause} Choose another.`, { fields: summaries });
    }
    const ends = from === to ? [GEOMETRY, GEOMETRY] : [fields.nameOf(from), fields.nameOf(to)];
    context.reading.columns = tax === NO_FIELD ? ends : [...ends, fields.nameOf(tax)];
    context.reading.fields = summaries;
    const unread = roles.listed.filter((field) => !columns.includes(field));
    addUnread(
      context,
      unread.map((field) => String(fields.nameOf(field))),
    );
  }
}

/** For formats whose first two fields are the ends by definition. */
export const FIRST_TWO: OwnEndsOf = () => ({ ends: [0, 1] });
