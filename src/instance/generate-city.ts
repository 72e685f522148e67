// A city: a street grid with gaps and a few diagonals. A street keeps about the same traffic along its length, and most
// streets are quiet.
import type { Random } from './random.js';
import type { Link, ShapeSize } from './shape.js';

/** Of the blocks, those that have all their streets, and those that a diagonal crosses. That makes 3.3 roads a junction. */
const [CLOSED_SHARE, DIAGONAL_SHARE] = [0.55, 0.1];
/** In millionths of a degree: about 110 m, and the most that a city may span. */
const [BLOCK_SIDE, MAX_SPAN] = [1000, 80e6];

export const DISTRICTS = ['north-west', 'north-east', 'south-west', 'south-east'];

export interface Site {
  readonly x: number;
  readonly y: number;
  readonly cost: number;
  /** An index into `DISTRICTS`. */
  readonly district: number;
}

/** The junctions that have a neighbour both to the west and to the north. */
const blockCount = ({ n, width }: ShapeSize): number => n - width - Math.ceil(n / width) + 1;

export function cityRoadCount(size: ShapeSize): number {
  const blocks = blockCount(size);
  return size.n - 1 + Math.floor(CLOSED_SHARE * blocks) + Math.floor(DIAGONAL_SHARE * blocks);
}

/** Every junction but the first has a road to the west or the north, which connects them all. */
export function drawCity(size: ShapeSize, link: Link, random: Random): void {
  const { n, width } = size;
  const drawTraffic = () => random.fraction() * random.fraction() * random.fraction();
  const [rows, columns] = [Math.ceil(n / width), width].map((length) =>
    Float64Array.from({ length }, drawTraffic),
  );
  const along = (street: number) => street * (0.7 + 0.3 * random.fraction());
  const [isClosed, isCrossed] = [CLOSED_SHARE, DIAGONAL_SHARE].map((share) =>
    sampler(blockCount(size), share, random),
  );
  for (let v = 1; v < n; v++) {
    const [row, column] = [Math.floor(v / width), v % width];
    const isBlock = row > 0 && column > 0;
    const hasBoth = isBlock && isClosed();
    const goesWest = isBlock ? random.below(2) === 0 : row === 0;
    if (hasBoth || goesWest) link(v - 1, v, along(rows[row]));
    if (hasBoth || !goesWest) link(v - width, v, along(columns[column]));
    if (isBlock && isCrossed()) link(v - width - 1, v, drawTraffic());
  }
}

/** A junction's longitude and latitude, east and south of where both are 0, what a camera costs there, and its district. */
export function siteInCity({ n, width }: ShapeSize, v: number, random: Random): Site {
  const [row, column] = [Math.floor(v / width), v % width];
  const side = Math.min(BLOCK_SIDE, MAX_SPAN / Math.max(width, n / width + 1));
  const degrees = (blocks: number) => Math.ceil(side * (blocks + 0.1 + 0.3 * random.fraction())) / 1e6;
  return {
    x: degrees(column),
    y: -degrees(row),
    cost: 100 * (5 + random.below(11)),
    district: 2 * Number(2 * row * width >= n) + Number(2 * column >= width),
  };
}

/** Says yes to exactly `share` of `count` calls, rounded down, and to any of them as likely as another. */
function sampler(count: number, share: number, random: Random): () => boolean {
  let [left, wanted] = [count, Math.floor(share * count)];
  return () => random.below(left--) < wanted && wanted-- > 0;
}
