// The nodes of a graph file. Only their ids and coordinates are read: a `cost` or `value` there could mean anything.
import type { SourceLocation } from '../../errors.js';
import type { ParseContext } from './draft.js';
import { isName, NameIndex } from '../values/name-index.js';
import { describeBadJunction } from './road-list.js';
import { plural, quote } from '../diagnostics.js';
import { coordinateOf, JunctionList } from './junction-list.js';

/** Longitude and latitude come before x and y, which may be places in a drawing. */
const COORDINATE_NAMES = new Map(
  [['lon', 'lng', 'long', 'longitude'], ['lat', 'latitude'], ['x'], ['y']].flatMap((names, slot) =>
    names.map((name) => [name, slot] as const),
  ),
);

/** Where an attribute goes among a node's four coordinates, if it is one. */
export const coordinateSlot = (name: string): number | undefined =>
  name.length < 10 ? COORDINATE_NAMES.get(name.toLowerCase()) : undefined;

export class Nodes {
  readonly names: NameIndex;
  readonly junctions: JunctionList;
  /** Those of the node being read, by `coordinateSlot`. */
  readonly coordinates = [NaN, NaN, NaN, NaN];
  private declared = 0;

  constructor(private readonly context: ParseContext) {
    this.names = new NameIndex(context);
    this.junctions = new JunctionList(context, this.names);
  }

  setCoordinate(slot: number, value: unknown): void {
    this.coordinates[slot] = coordinateOf(value);
  }

  /** Ends a node, and returns its junction. */
  add(id: unknown, locate: () => SourceLocation): number {
    const { names, coordinates } = this;
    if (!isName(id)) {
      this.context.diagnostics.fault(describeBadJunction(id, names), locate());
      return 0;
    }
    const known = names.find(id);
    const junction = known >= 0 ? known : names.add(id, locate);
    const first = Number.isNaN(coordinates[0] + coordinates[1]) ? 2 : 0;
    if (!Number.isNaN(coordinates[first] + coordinates[first + 1]))
      this.junctions.place(junction, coordinates[first], coordinates[first + 1]);
    coordinates.fill(NaN);
    this.declared++;
    return junction;
  }

  warnOfUndeclared(): void {
    const { names, declared } = this;
    if (declared === 0 || names.count <= declared) return;
    const found = `The roads name ${plural(names.count - declared, 'junction')} that the nodes do not list`;
    this.context.diagnostics.warn(
      'unlisted_junctions',
      () => `${found}, such as ${quote(names.nameOf(names.count - 1))}.`,
    );
  }
}
