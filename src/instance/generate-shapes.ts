// The structured shapes. Each is connected, and knows its number of roads before it draws any.
import { cityRoadCount, drawCity } from './generate-city.js';
import type { Random } from './random.js';
import type { Link, Shape, ShapeSize } from './shape.js';

export const pairCount = (n: number): number => (n * (n - 1)) / 2;

/** Where each junction is joined to `width` earlier ones, or to all of them if there are fewer. */
const backLinkCount = ({ n, width }: ShapeSize): number => pairCount(width) + (n - width) * width;

const squareWidth = (n: number): number => Math.ceil(Math.sqrt(n));

function drawBand({ n, width }: ShapeSize, link: Link): void {
  for (let v = 1; v < n; v++) for (let u = Math.max(0, v - width); u < v; u++) link(u, v);
}

function drawTree({ n }: ShapeSize, link: Link, random: Random): void {
  for (let v = 1; v < n; v++) link(random.below(v), v);
}

function drawCycle({ n }: ShapeSize, link: Link): void {
  drawBand({ n, width: 1 }, link);
  if (n > 2) link(0, n - 1);
}

function drawGrid({ n, width }: ShapeSize, link: Link): void {
  for (let v = 1; v < n; v++) {
    if (v % width > 0) link(v - 1, v);
    if (v >= width) link(v - width, v);
  }
}

function drawBipartite({ n, width }: ShapeSize, link: Link): void {
  for (let v = width; v < n; v++) for (let u = 0; u < width; u++) link(u, v);
}

/** Each clique's first junction has a road to the earlier junction that `anchorOf` picks. */
function cliquesJoined(anchorOf: (first: number, random: Random) => number): Shape {
  return {
    defaultWidth: () => 5,
    roadCount: ({ n, width }) =>
      Math.floor(n / width) * pairCount(width) + pairCount(n % width) + Math.ceil(n / width) - 1,
    draw({ n, width }, link, random) {
      for (let first = 0; first < n; first += width) {
        if (first > 0) link(anchorOf(first, random), first);
        drawBand({ n: Math.min(width, n - first), width }, (u, v) => link(first + u, first + v));
      }
    },
  };
}

/** Each new junction is joined to a clique: an earlier junction and all but one of that junction's own. */
function drawKTree({ n, width }: ShapeSize, link: Link, random: Random): void {
  drawBand({ n: width, width }, link);
  const cliques = new Int32Array((n - width) * width);
  for (let v = width; v < n; v++) {
    const clique = cliques.subarray((v - width) * width, (v - width + 1) * width);
    if (v === width) {
      clique.set(clique.map((_, member) => member));
    } else {
      const earlier = random.below(v - width);
      clique.set(cliques.subarray(earlier * width, (earlier + 1) * width));
      clique[random.below(width)] = width + earlier;
    }
    for (const u of clique) link(u, v);
  }
}

/** Preferential attachment: the end of a random road is a junction drawn in proportion to its degree. */
function drawHubs(size: ShapeSize, link: Link, random: Random): void {
  const { n, width } = size;
  const ends = new Int32Array(2 * backLinkCount(size));
  const lastJoinedTo = new Int32Array(n);
  let endCount = 0;
  const join: Link = (u, v) => {
    link(u, v);
    lastJoinedTo[u] = v;
    ends[endCount++] = u;
    ends[endCount++] = v;
  };
  drawBand({ n: Math.min(n, width + 1), width }, join);
  for (let v = width + 1; v < n; v++) {
    const earlierEnds = endCount;
    while (endCount < earlierEnds + 2 * width) {
      const u = ends[random.below(earlierEnds)];
      if (lastJoinedTo[u] !== v) join(u, v);
    }
  }
}

const shapes = {
  complete: { roadCount: ({ n }) => pairCount(n), draw: ({ n }, link) => drawBand({ n, width: n }, link) },
  tree: { roadCount: ({ n }) => n - 1, draw: drawTree },
  path: { roadCount: ({ n }) => n - 1, draw: ({ n }, link) => drawBand({ n, width: 1 }, link) },
  cycle: { roadCount: ({ n }) => (n > 2 ? n : n - 1), draw: drawCycle },
  star: { roadCount: ({ n }) => n - 1, draw: ({ n }, link) => drawBipartite({ n, width: 1 }, link) },
  grid: {
    defaultWidth: squareWidth,
    roadCount: ({ n, width }) => 2 * n - Math.ceil(n / width) - width,
    draw: drawGrid,
  },
  band: { defaultWidth: () => 4, roadCount: backLinkCount, draw: drawBand },
  ktree: { defaultWidth: () => 4, roadCount: backLinkCount, draw: drawKTree },
  hubs: { defaultWidth: () => 2, roadCount: backLinkCount, draw: drawHubs },
  bipartite: { defaultWidth: () => 4, roadCount: ({ n, width }) => width * (n - width), draw: drawBipartite },
  cliques: cliquesJoined((first, random) => random.below(first)),
  chain: cliquesJoined((first) => first - 1),
  city: { defaultWidth: squareWidth, roadCount: cityRoadCount, draw: drawCity },
} satisfies Record<string, Shape>;

export type StructuredShape = keyof typeof shapes;
export const STRUCTURED_SHAPES: Record<StructuredShape, Shape> = shapes;
