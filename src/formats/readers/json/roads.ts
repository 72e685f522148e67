// A JSON list of roads, each a list [u, v, c] or an object with named fields.
import type { SourceLocation } from '../../../errors.js';
import { badOption, pointerTo, quote } from '../../diagnostics.js';
import type { Draft, Numbering, ParseContext } from '../../network/draft.js';
import { isFilled, NO_FIELD, type Fields } from '../../roles/fields.js';
import { Records, type RecordReader } from '../../roles/records.js';
import { chooseRoadFields } from '../../roles/road-fields.js';
import { taxIn } from '../../network/road-records.js';
import { OWN_FIELD_NAMES } from '../../roles/words.js';
import { RoadList } from '../../network/road-list.js';
import type { JsonCursor } from '../../syntax/json.js';
import { readMembers } from './members.js';

/** How a node-link file differs from an instance. */
export interface Links {
  /** Reads a value that may be a node's id. */
  readonly readId: (json: JsonCursor) => unknown;
  /** The junction's name for what a link calls it. */
  readonly resolve: (end: unknown) => unknown;
}

const LONGEST_ROAD = 1000;

export class JsonRoads {
  private readonly roads: RoadList;
  private readonly objects: Records;
  /** The keys that were chosen for the ends and the tax. */
  private keys: (string | undefined)[] = [];
  /** The positions of the ends and the tax in a road that is a list. */
  private positions?: number[];
  private readonly items: unknown[] = [];

  /** A road's position is where it starts in the body. */
  constructor(
    private readonly json: JsonCursor,
    private readonly path: string,
    private readonly context: ParseContext,
    numbering: Numbering,
    private readonly links?: Links,
  ) {
    this.roads = new RoadList(context, numbering, (position, field, road) =>
      this.locate(position, field, road),
    );
    this.objects = new Records(
      'key',
      () => ({ path: `${path}/${this.roads.count}` }),
      (fields) => this.start(fields),
    );
  }

  read(): Draft {
    const { json, objects } = this;
    for (let more = json.enter(); more; more = json.hasNextItem()) {
      const position = json.at;
      if (json.isObject()) {
        readMembers(json, objects, this.links?.readId);
        objects.add(position);
        continue;
      }
      objects.flush();
      if (json.isList()) this.readList(position);
      else this.refuse(quote(json.readShallow()), position);
    }
    objects.flush();
    return this.roads.finish();
  }

  private start(fields: Fields): RecordReader {
    const ends = ['source', 'target'].map((name) => fields.names?.indexOf(name) ?? NO_FIELD);
    const used = chooseRoadFields(
      fields,
      this.context,
      this.links && !ends.includes(NO_FIELD) ? { ends: [ends[0], ends[1]] } : undefined,
    );
    this.keys = used.map((field) => fields.names?.[field]);
    const read = (values: readonly unknown[], position: number) => {
      const [from, to] = [values[used[0]], values[used[1]]];
      const isWhole = from !== undefined && to !== undefined;
      const other = isWhole || this.context.options.columns ? undefined : this.ownFieldsAt(position);
      if (other) return this.add(other.values[0], other.values[1], other.values[2], position);
      if (isWhole) return this.add(from, to, taxIn(values, used), position);
      this.refuse(`an object with no ${quote(this.keys[isFilled(from) ? 1 : 0])}`, position);
    };
    return { used, read };
  }

  /** Each road may use any of the documented sets of keys. */
  private ownFieldsAt(position: number) {
    const json = this.json.fork(position);
    const found = new Map<string, unknown>();
    json.forEachMember((key) => (key.length < 7 ? found.set(key, json.readShallow()) : json.skip()));
    const keys = OWN_FIELD_NAMES.find(([from, to]) => found.has(from) && found.has(to));
    return keys && { keys, values: keys.map((key) => found.get(key)) };
  }

  private readList(position: number): void {
    const { json, items } = this;
    const positions = (this.positions ??= this.wantedPositions());
    let length = 0;
    for (let more = json.enter(); more; more = json.hasNextItem(), length++) {
      if (length < LONGEST_ROAD) items[length] = json.readShallow();
      else json.skip();
    }
    const fits = this.context.options.columns
      ? positions.every((at) => at < Math.min(length, LONGEST_ROAD))
      : length === 3;
    if (fits)
      this.add(
        items[positions[0]],
        items[positions[1]],
        positions.length < 3 ? 1 : items[positions[2]],
        position,
      );
    else this.refuse(`a list of ${length}`, position);
  }

  private wantedPositions(): number[] {
    const { columns = [1, 2, 3] } = this.context.options;
    const positions = (columns.length === 1 ? [1, 2, ...columns] : columns).map(
      (column) => Number(column) - 1,
    );
    if (
      positions.every((at) => Number.isInteger(at) && at >= 0) &&
      new Set(positions).size === positions.length
    )
      return positions;
    throw badOption(
      'columns',
      'The roads are lists, which have no keys. Give `columns` as different positions from 1, or leave it out.',
    );
  }

  private add(from: unknown, to: unknown, tax: unknown, position: number): void {
    const { links, roads } = this;
    if (links) roads.add(links.resolve(from), links.resolve(to), tax, position);
    else roads.add(from, to, tax, position);
  }

  /** The entry still counts as a road, so that later ones keep their places. */
  private refuse(found: string, position: number): void {
    const fix =
      'Write it as [u, v, c], or as an object with two junctions and a tax, such as "from", "to" and "tax".';
    this.context.diagnostics.fault(`This road is ${found}. ${fix}`, {
      path: `${this.path}/${this.roads.count}`,
    });
    this.roads.addNumbered(0, 0, 0, position);
  }

  private locate(position: number, field: number | undefined, road: number): SourceLocation {
    const path = `${this.path}/${road}`;
    if (field === undefined) return { path };
    if (!this.json.fork(position).isObject()) return { path: `${path}/${this.positions?.[field] ?? field}` };
    const own = this.ownFieldsAt(position)?.keys;
    const key =
      own && !this.context.options.columns && (own[0] !== this.keys[0] || !this.keys[field])
        ? own[field]
        : this.keys[field];
    return { path: key === undefined ? path : path + pointerTo(key) };
  }
}
