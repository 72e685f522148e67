// A JSON list of roads, each a list [u, v, c] or an object with named fields.
import type { SourceLocation } from '../../../errors.js';
import type { ParseContext } from '../../context.js';
import { badOption, pointerTo, quote } from '../../diagnostics.js';
import type { Draft } from '../../network/draft.js';
import type { Numbering } from '../../network/numbering.js';
import { RoadList } from '../../network/road-list.js';
import { RoadReader } from '../../network/road-reader.js';
import type { Fields } from '../../roles/fields.js';
import { Records } from '../../roles/records.js';
import type { OwnEnds } from '../../roles/road-fields.js';
import type { JsonCursor } from '../../syntax/json.js';
import { readMembers } from './members.js';

const LONGEST_ROAD = 1000;

/** An object that lacks an end is refused by the name of that key. */
class ObjectReader extends RoadReader {
  refuse?: (found: string, position: number) => void;

  protected override add(from: unknown, to: unknown, tax: unknown, position: number): void {
    if (from !== undefined && to !== undefined) super.add(from, to, tax, position);
    else this.refuse?.(`an object with no ${quote(this.keys[from === undefined ? 0 : 1])}`, position);
  }
}

function linkEndsOf({ names }: Fields): OwnEnds | undefined {
  const [from, to] = [names.indexOf('source'), names.indexOf('target')];
  return from >= 0 && to >= 0 ? { ends: [from, to] } : undefined;
}

export class JsonRoads {
  private readonly roads: RoadList;
  private readonly reader: ObjectReader;
  private readonly objects: Records;
  /** The positions of the ends and the tax in a road that is a list. */
  private positions?: number[];
  private readonly items: unknown[] = [];

  /** A road's position is where it starts in the body. `readId` is given for the links of a node-link file. */
  constructor(
    private readonly json: JsonCursor,
    private readonly path: string,
    private readonly context: ParseContext,
    numbering: Numbering,
    private readonly readId?: (json: JsonCursor) => unknown,
  ) {
    this.roads = new RoadList(context, numbering, (position, field, road) =>
      this.locate(position, field, road),
    );
    this.reader = new ObjectReader(context, this.roads, readId && linkEndsOf);
    this.reader.refuse = (found, position) => this.refuse(found, position);
    this.objects = new Records('key', () => ({ path: `${path}/${this.roads.count}` }), this.reader);
  }

  read(): Draft {
    const { json, objects } = this;
    for (let more = json.enter(); more; more = json.hasNextItem()) {
      const position = json.at;
      if (json.isObject()) {
        readMembers(json, objects, this.readId);
        objects.add(position);
        continue;
      }
      objects.flush();
      if (json.isList()) this.readList(position);
      else this.refuse(quote(json.readShallow()), position);
    }
    objects.finish();
    return this.reader.draft();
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
      this.roads.add(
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
    const key = this.reader.keys.at(field);
    return { path: key === undefined ? path : path + pointerTo(key) };
  }
}
