// Makes a road of each record, once it is settled which fields to read.
import { addUnread, type ParseContext } from '../context.js';
import { badInstance, badOption, describeLocation, quote } from '../diagnostics.js';
import { Shapes } from '../geometry/shapes.js';
import { NO_FIELD, type Fields } from '../roles/fields.js';
import type { RecordReader } from '../roles/records.js';
import { GEOMETRY, RoadRoles, type OwnEnds, type RoadFields } from '../roles/road-fields.js';
import { isStreetHeader } from '../roles/words.js';
import { isLine } from '../syntax/geometry.js';
import { isWkt, parseGeometry } from '../syntax/wkt.js';
import { isMissing } from '../values/amount.js';
import { captionOf, TextList } from '../values/text-list.js';
import type { Draft, Layer } from './draft.js';
import type { RoadList } from './road-list.js';

export type OwnEndsOf = (fields: Fields) => OwnEnds | undefined;

/** For formats whose first two fields are the ends by definition. */
export const FIRST_TWO: OwnEndsOf = () => ({ ends: [0, 1] });

export class RoadReader implements RecordReader {
  /** Absent while the file leaves them open. The rest of it is then only surveyed, for the refusal. */
  columns?: RoadFields;
  /** The names of those fields. */
  keys: string[] = [];
  private own?: OwnEnds;
  /** The fields that hold a road's line as text, and its name. */
  private wkt = NO_FIELD;
  private street = NO_FIELD;
  private readonly streetNames = new TextList();
  private srid?: number;

  /** A format with lines of its own adds one feature to `shapes` for each record. */
  constructor(
    protected readonly context: ParseContext,
    protected readonly roads: RoadList,
    private readonly ownEndsOf: OwnEndsOf = () => undefined,
    private shapes?: Shapes,
  ) {}

  get expected(): string[] {
    return (this.context.options.columns ?? []).map(String).filter((name) => name !== GEOMETRY);
  }

  start(fields: Fields): void {
    if (!this.shapes) this.wkt = lineFieldOf(fields, this.context);
    const ownLine: OwnEnds | undefined =
      this.wkt === NO_FIELD ? undefined : { ends: [this.wkt, this.wkt], isFallback: true };
    this.own = this.ownEndsOf(fields) ?? ownLine;
    if (ownLine) this.shapes = new Shapes(this.context.limits);
    const { settled } = new RoadRoles(fields, this.context, this.own);
    this.columns = settled;
    this.keys =
      settled?.map((field) => (settled[0] === field && settled[1] === field ? '' : fields.names[field])) ??
      [];
    const isStreet = (field: number) => isStreetHeader(fields.names[field]) && !settled?.includes(field);
    if (this.shapes) this.street = fields.all.find(isStreet) ?? NO_FIELD;
  }

  read(values: readonly unknown[], position: number): void {
    const { columns, roads, streetNames } = this;
    if (!columns || (this.wkt !== NO_FIELD && !this.readLine(values[this.wkt], position))) return;
    const [from, to, tax] = columns;
    if (this.street !== NO_FIELD) {
      while (streetNames.count < roads.count) streetNames.push('');
      streetNames.push(captionOf(values[this.street]));
    }
    const amount = tax === NO_FIELD ? 1 : values[tax];
    if (from === to) roads.addNumbered(0, 0, amount, position);
    else this.add(values[from], values[to], amount, position);
  }

  protected add(from: unknown, to: unknown, tax: unknown, position: number): void {
    this.roads.add(from, to, tax, position);
  }

  /** Returns whether the record may be a road. */
  private readLine(text: unknown, position: number): boolean {
    const { shapes, roads, context } = this;
    const geometry = isMissing(text) ? { type: 'LineString' } : parseGeometry(String(text));
    const where = () => roads.locatePosition(position, undefined, roads.count);
    if (geometry && !isLine(geometry.type)) {
      context.diagnostics.warn(
        'skipped_features',
        () => `The ${geometry.type} at ${describeLocation(where())} was left out.`,
      );
      return false;
    }
    while (shapes && shapes.count < roads.count) shapes.endFeature();
    shapes?.add(geometry?.coordinates ?? []);
    if (!geometry || shapes?.isFaulty)
      context.diagnostics.fault(
        `${quote(text)} is no whole line. Write it as LINESTRING (4.9 52.3, 5 52.4).`,
        where(),
      );
    shapes?.endFeature();
    this.srid ??= geometry?.srid;
    return true;
  }

  /** A field that is empty in the first rows may still turn out to be a second reading. */
  finish(fields: Fields): void {
    const { columns, context } = this;
    const roles = new RoadRoles(fields, context, this.own);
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
    const unread = roles.listed.filter((field) => ![...columns, this.wkt, this.street].includes(field));
    addUnread(
      context,
      unread.map((field) => String(fields.nameOf(field))),
    );
  }

  /** The roads that were read, with their lines. */
  draft(system: Pick<Layer, 'crs' | 'isDegreesByDefault'> = {}): Draft {
    const { shapes, columns, own, srid } = this;
    const draft = this.roads.finish();
    if (!shapes || !columns) return draft;
    const ends = columns[0] === columns[1] ? 'geometry' : own && !own.isFallback ? 'defined' : 'named';
    return {
      ...draft,
      layer: { shapes, names: this.streetNames, ends, crs: srid ? `EPSG:${srid}` : undefined, ...system },
    };
  }
}

/** The field that holds lines as well-known text. Of several, `columns` must name one as both ends. */
function lineFieldOf(fields: Fields, { options }: ParseContext): number {
  const holding = fields.all.filter((field) =>
    fields.valuesOf(field).some((value) => isWkt(value) && /^[^(]*LINE/i.test(value)),
  );
  const [from, to] = options.columns ?? [];
  if (holding.length < 2 || from !== to) return holding.at(0) ?? NO_FIELD;
  if (from !== undefined && from !== GEOMETRY) return fields.wanted(from, 'columns');
  const fix = `Name one as both ends, as in columns=${fields.spell(holding[0])},${fields.spell(holding[0])},tax.`;
  throw badInstance(`The lines could be any of ${fields.list(holding)}. ${fix}`, {
    ...fields.location,
    fields: fields.summarize(),
  });
}
