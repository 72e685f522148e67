// Where junctions and roads are drawn: y runs down, and a usual road is about 1 long.
import { neighboursOf } from '../../instance/neighbours.js';
import { layOut } from './layout.js';
import type { Places, Points, Roads, Shapes } from './scene.js';

type Bounds = Readonly<Record<'left' | 'top' | 'right' | 'bottom', number>>;

export interface Geometry extends Points {
  readonly shapes?: Shapes;
  readonly isLaidOut: boolean;
  /** Of all but the stray junctions. */
  readonly bounds: Bounds;
  readonly strayCount: number;
  readonly metresPerUnit?: number;
}

/** With fewer coordinates than this share, the others cannot be guessed from them. */
const LEAST_PLACED_SHARE = 0.5;
/** A stray lies this many times as far from the middle as three quarters of the junctions do. A suburb is far closer. */
const STRAY_DISTANCE = 30;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** In pixels: around the network, and the most for a usual road. */
const [PADDING, CLOSEST_FIT] = [28, 160];

export function geometryOf(roads: Roads, places: Places): Geometry {
  const placed = Array.from(places.x.keys()).filter((junction) => !Number.isNaN(places.x[junction]));
  const known = boundsOf([places]);
  if (
    placed.length < LEAST_PLACED_SHARE * roads.n ||
    !(known.right > known.left || known.bottom > known.top)
  ) {
    const points = layOut(roads);
    return { ...points, isLaidOut: true, bounds: boundsOf([points]), strayCount: 0 };
  }
  const { x, y, shapes, metresPerUnit } = project(roads, places, known);
  // The projection has put the middle at 0, 0.
  const reach =
    STRAY_DISTANCE *
      quantile(
        x.map((across, at) => Math.hypot(across, y[at])),
        0.75,
      ) || Infinity;
  const strayCount = placed.filter((junction) => Math.hypot(x[junction], y[junction]) > reach).length;
  if (placed.length < roads.n) placeTheRest(roads, { x, y }, placed, boundsOf([{ x, y }], reach));
  const bounds = boundsOf([{ x, y }, ...(shapes ? [shapes] : [])], reach);
  return { x, y, shapes, isLaidOut: false, bounds, strayCount, metresPerUnit };
}

/** The middle and the scale at which the network fills a canvas. */
export function fitOf({ bounds: { left, top, right, bottom } }: Geometry, width: number, height: number) {
  const k = Math.min(
    CLOSEST_FIT,
    (width - 2 * PADDING) / (right - left),
    (height - 2 * PADDING) / (bottom - top),
  );
  return { x: (left + right) / 2, y: (top + bottom) / 2, k };
}

/** Of the values that are numbers. */
function quantile(values: Float64Array, share: number): number {
  const sorted = values.filter(Number.isFinite).sort();
  return sorted[Math.floor(share * (sorted.length - 1))];
}

/** Of the points within `reach` of 0, 0. */
function boundsOf(lists: readonly Points[], reach = Infinity): Bounds {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of lists)
    for (let at = 0; at < x.length; at++) {
      if (!(x[at] ** 2 + y[at] ** 2 <= reach ** 2)) continue;
      left = Math.min(left, x[at]);
      right = Math.max(right, x[at]);
      top = Math.min(top, y[at]);
      bottom = Math.max(bottom, y[at]);
    }
  return { left, top, right, bottom };
}

/** A degree of longitude is shorter away from the equator. In an unknown system, whole numbers are taken for no degrees. */
function project({ from, to }: Roads, places: Places, { left, top, right, bottom }: Bounds) {
  const { x, y, shapes, metresPerUnit } = places;
  const [middleX, middleY] = [quantile(x, 0.5), quantile(y, 0.5)];
  const mayBeDegrees =
    left >= -180 && right <= 360 && top >= -90 && bottom <= 90 && y.some((north) => north % 1);
  const [perX, perY] = metresPerUnit ?? [mayBeDegrees ? Math.cos(middleY * (Math.PI / 180)) : 1, 1];
  const lengths = Float64Array.from(
    from,
    (start, road) => Math.hypot(perX * (x[start] - x[to[road]]), perY * (y[start] - y[to[road]])) || NaN,
  );
  const usual =
    quantile(lengths, 0.5) || Math.max(perX * (right - left), perY * (bottom - top)) / Math.sqrt(x.length);
  const moved = (points: Points) => ({
    x: points.x.map((east) => ((east - middleX) * perX) / usual),
    y: points.y.map((north) => ((middleY - north) * perY) / usual),
  });
  return {
    ...moved(places),
    shapes: shapes && { ...shapes, ...moved(shapes) },
    metresPerUnit: metresPerUnit && usual,
  };
}

/** A junction without coordinates goes beside a neighbour, or else in rows below the rest. */
function placeTheRest(
  roads: Roads,
  { x, y }: Points,
  placed: number[],
  { left, right, bottom }: Bounds,
): void {
  const { firstArc, neighbour } = neighboursOf(roads);
  for (const junction of placed) {
    for (const other of neighbour.subarray(firstArc[junction], firstArc[junction + 1])) {
      if (!Number.isNaN(x[other])) continue;
      x[other] = x[junction] + Math.cos(other * GOLDEN_ANGLE) / 2;
      y[other] = y[junction] + Math.sin(other * GOLDEN_ANGLE) / 2;
      placed.push(other);
    }
  }
  const rowLength = Math.ceil(right - left) + 1;
  for (let junction = 0, count = 0; junction < roads.n; junction++) {
    if (!Number.isNaN(x[junction])) continue;
    x[junction] = left + (count % rowLength);
    y[junction] = bottom + 1.5 + Math.floor(count++ / rowLength);
  }
}
