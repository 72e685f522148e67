// The nodes of a graph file. Only their ids and coordinates are read: a `cost` or `value` there could mean anything.
import type { SourceLocation } from '../../errors.js';
import type { ParseContext } from '../context.js';
import { quote } from '../diagnostics.js';
import { DEGREES } from '../geometry/crs.js';
import { Shapes } from '../geometry/shapes.js';
import { withRoom } from '../growth.js';
import { coordinateOf } from '../values/amount.js';
import { isName, NameIndex } from '../values/name-index.js';
import type { Draft } from './draft.js';
import { JunctionList } from './junction-list.js';
import { describeBadJunction } from './numbering.js';
import { firstRoads } from './road-list.js';

/** Longitude and latitude come before x and y, which may be places in a drawing. */
const COORDINATE_NAMES = new Map(
  [['lon', 'lng', 'long', 'longitude'], ['lat', 'latitude'], ['x'], ['y']].flatMap((names, slot) =>
    names.map((name) => [name, slot] as const),
  ),
);

/** Where an attribute goes among a node's four coordinates, if it is one. */
export const coordinateSlot = (name: string): number | undefined =>
  name.length < 10 ? COORDINATE_NAMES.get(name.toLowerCase()) : undefined;

/** A graph's ids are exact by definition, so two that look alike are no slip. */
export const exactNames = (context: ParseContext): NameIndex =>
  new NameIndex(context, context.options.spelling === 'loose' ? 'loose' : 'exact');

export class Nodes {
  readonly names: NameIndex;
  readonly junctions: JunctionList;
  /** Those of the node being read, by `coordinateSlot`. */
  readonly coordinates = [NaN, NaN, NaN, NaN];
  /** Whether the coordinates were taken from longitudes and latitudes, whatever system x and y are in. */
  hasLongitudes = false;
  /** By junction, 1 if it is a node. */
  private isDeclared = new Uint8Array(0);

  constructor(protected readonly context: ParseContext) {
    this.names = exactNames(context);
    this.junctions = new JunctionList(context, this.names);
  }

  /** The first value counts. */
  setCoordinate(slot: number, value: unknown): void {
    if (Number.isNaN(this.coordinates[slot])) this.coordinates[slot] = coordinateOf(value);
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
    this.hasLongitudes ||= first === 0;
    if (!Number.isNaN(coordinates[first] + coordinates[first + 1]))
      this.junctions.place(junction, coordinates[first], coordinates[first + 1]);
    coordinates.fill(NaN);
    this.isDeclared = withRoom(this.isDeclared, junction + 1);
    this.isDeclared[junction] = 1;
    return junction;
  }

  /** `crs` is the system that the graph names. */
  finish(draft: Draft, crs?: string): Draft {
    const { junctions, hasLongitudes } = this;
    this.checkEnds(draft);
    junctions.crs = hasLongitudes ? DEGREES : crs;
    // Lines in another system than their junctions are of no use.
    const layer =
      draft.layer && hasLongitudes && crs && crs !== DEGREES
        ? { ...draft.layer, shapes: new Shapes(this.context.limits) }
        : draft.layer;
    return { ...draft, numbering: this.names, junctions, layer };
  }

  /** An end that is no node is a slip, or a sign that part of the file is missing. */
  private checkEnds({ from, to, locate }: Draft): void {
    const { isDeclared, names, context } = this;
    if (isDeclared.length === 0) return;
    for (const road of firstRoads(from.length, (road) => !isDeclared[from[road]] || !isDeclared[to[road]])) {
      const end = isDeclared[from[road]] ? 1 : 0;
      const name = quote(names.nameOf([from, to][end][road]));
      context.diagnostics.fault(
        `The nodes do not list ${name}. Add it, or correct the road.`,
        locate(road, end),
      );
    }
    context.diagnostics.throwFaults();
  }
}
