// Where junctions are drawn: y runs down, and a usual road is about 1 long.
import type { Instance } from '../../problem/instance.js';
import { neighboursOf } from '../../problem/neighbours.js';
import { layOut } from './layout.js';

export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export type Roads = Pick<Instance, 'n' | 'from' | 'to'>;

export interface Geometry extends Points {
  readonly isLaidOut: boolean;
  readonly bounds: {
    readonly left: number;
    readonly top: number;
    readonly right: number;
    readonly bottom: number;
  };
}

/** With fewer coordinates than this share, the others cannot be guessed from them. */
const LEAST_PLACED_SHARE = 0.5;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** `given` is NaN where a junction has no coordinates. */
export function geometryOf(roads: Roads, given: Points): Geometry {
  const placed = Array.from(given.x.keys()).filter((junction) => !Number.isNaN(given.x[junction]));
  const known = boundsOf(given);
  const isLaidOut =
    placed.length < LEAST_PLACED_SHARE * roads.n || !(known.right > known.left || known.bottom > known.top);
  const points = isLaidOut ? layOut(roads) : placeTheRest(roads, project(roads, given, known), placed);
  return { ...points, isLaidOut, bounds: boundsOf(points) };
}

function boundsOf({ x, y }: Points): Geometry['bounds'] {
  const least = (values: Float64Array) =>
    values.reduce((low, value) => (value < low ? value : low), Infinity);
  const most = (values: Float64Array) =>
    values.reduce((high, value) => (value > high ? value : high), -Infinity);
  return { left: least(x), top: least(y), right: most(x), bottom: most(y) };
}

/** A degree of longitude is shorter away from the equator. Whole numbers are taken for a plan's own units. */
function project(
  { from, to }: Roads,
  given: Points,
  { left, top, right, bottom }: Geometry['bounds'],
): Points {
  const areDegrees = left >= -180 && right <= 360 && top >= -90 && bottom <= 90 && given.y.some((y) => y % 1);
  const stretch = areDegrees ? Math.cos(((top + bottom) / 2) * (Math.PI / 180)) : 1;
  const [x, y] = [given.x.map((east) => (east - left) * stretch), given.y.map((north) => bottom - north)];
  const lengths = Float64Array.from(from, (start, road) =>
    Math.hypot(x[start] - x[to[road]], y[start] - y[to[road]]),
  )
    .filter((length) => length > 0)
    .sort();
  const usual = lengths.at(lengths.length >> 1) ?? Math.max(right - left, bottom - top) / Math.sqrt(x.length);
  return { x: x.map((value) => value / usual), y: y.map((value) => value / usual) };
}

/** A junction without coordinates goes beside a neighbour, or else in rows below the rest. */
function placeTheRest(roads: Roads, { x, y }: Points, placed: number[]): Points {
  if (placed.length === roads.n) return { x, y };
  const { firstArc, neighbour } = neighboursOf(roads);
  for (const junction of placed) {
    for (const other of neighbour.subarray(firstArc[junction], firstArc[junction + 1])) {
      if (!Number.isNaN(x[other])) continue;
      x[other] = x[junction] + Math.cos(other * GOLDEN_ANGLE) / 2;
      y[other] = y[junction] + Math.sin(other * GOLDEN_ANGLE) / 2;
      placed.push(other);
    }
  }
  const { left, right, bottom } = boundsOf({ x, y });
  const rowLength = Math.ceil(right - left) + 1;
  for (let junction = 0, count = 0; junction < roads.n; junction++) {
    if (!Number.isNaN(x[junction])) continue;
    x[junction] = left + (count % rowLength);
    y[junction] = bottom + 1 + Math.floor(count++ / rowLength);
  }
  return { x, y };
}
