// Places junctions so that distances on the page match distances in roads. Each connected part starts from a scaling of
// its distances to a few far-apart pivots, which unfolds it. Then pairs are pulled to their distance, one at a time, by
// steps that shrink. Only near pairs and pairs with a pivot count, so the work grows with the size and not its square.
import { neighboursOf, type Neighbours } from '../../instance/neighbours.js';
import { Random } from '../../instance/random.js';
import type { Points, Roads } from './scene.js';

const PIVOTS = 40;
const NEAR_JUNCTIONS = 24;
const POWER_STEPS = 40;
/** Pulls for one part, within which it gets between the fewest and the most rounds. */
const PULLS = 2e7;
const [FEWEST_ROUNDS, MOST_ROUNDS] = [4, 60];
const [FIRST_STEP, LAST_STEP] = [8, 0.05];
const PART_MARGIN = 1.2;
const PAGE_ASPECT = 1.4;

type Search = (source: number, most?: number) => { reached: number[]; hops: Int32Array };

export function layOut(roads: Roads): Points {
  const points = { x: new Float64Array(roads.n).fill(NaN), y: new Float64Array(roads.n) };
  const [search, random] = [searchOf(roads.n, neighboursOf(roads)), new Random(1)];
  const parts: number[][] = [];
  for (let junction = 0; junction < roads.n; junction++) {
    if (!Number.isNaN(points.x[junction])) continue;
    const part = search(junction).reached;
    const pivots = choosePivots(part, search);
    unfold(part, pivots, points, random);
    relax(part, pivots, search, points);
    parts.push(part);
  }
  pack(parts, points);
  return points;
}

/** Breadth first. `hops` holds for the reached junctions, until the next search. */
function searchOf(n: number, { firstArc, neighbour }: Neighbours): Search {
  const [hops, seenIn] = [new Int32Array(n), new Int32Array(n)];
  let searches = 0;
  return (source, most = n) => {
    const reached = [source];
    hops[source] = 0;
    seenIn[source] = ++searches;
    for (const junction of reached) {
      if (reached.length > most) break;
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
        const other = neighbour[arc];
        if (seenIn[other] === searches || (junction !== source && reached.length > most)) continue;
        seenIn[other] = searches;
        hops[other] = hops[junction] + 1;
        reached.push(other);
      }
    }
    return { reached, hops };
  };
}

interface Pivot {
  readonly junction: number;
  /** In the order of the part. */
  readonly hops: Float32Array;
}

/** Each is as far as can be from those before it. */
function choosePivots(part: number[], search: Search): Pivot[] {
  const pivots: Pivot[] = [];
  const nearest = new Float32Array(part.length).fill(Infinity);
  for (let next = part.length - 1; pivots.length < Math.min(PIVOTS, part.length);) {
    const found = search(part[next]).hops;
    const hops = nearest.map((_, member) => found[part[member]]);
    pivots.push({ junction: part[next], hops });
    for (let member = 0; member < part.length; member++)
      nearest[member] = Math.min(nearest[member], hops[member]);
    next = nearest.reduce((far, own, member) => (own > nearest[far] ? member : far), 0);
  }
  return pivots;
}

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

/** Classical scaling: the two main axes of the doubly centred squares of the distances to the pivots. */
function unfold(part: number[], pivots: Pivot[], { x, y }: Points, random: Random): void {
  const columns = pivots.map(({ hops }) => {
    const squares = new Float64Array(hops).map((own) => own * own);
    const mean = squares.reduce((sum, square) => sum + square) / part.length;
    return squares.map((square) => square - mean);
  });
  const mix = (weights: Float64Array) => {
    const mixed = new Float64Array(part.length);
    columns.forEach((column, pivot) => {
      for (let member = 0; member < mixed.length; member++) mixed[member] += weights[pivot] * column[member];
    });
    return mixed;
  };
  const means = mix(new Float64Array(pivots.length).fill(1 / pivots.length));
  for (const column of columns) column.forEach((own, member) => (column[member] = own - means[member]));
  const products = columns.map((column) => Float64Array.from(columns, (other) => dot(column, other)));

  const noise = () => random.fraction() - 0.5;
  let main = new Float64Array(pivots.length);
  const [across, down] = [0, 1].map(() => {
    let axis = main.map(noise);
    for (let step = 0; step < POWER_STEPS; step++) {
      const next = axis.map((_, pivot) => dot(products[pivot], axis));
      const overlap = dot(next, main);
      const apart = next.map((own, pivot) => own - overlap * main[pivot]);
      const length = Math.sqrt(dot(apart, apart)) || 1;
      axis = apart.map((own) => own / length);
    }
    return mix((main = axis));
  });

  // The first pivot's distances give the scale.
  const first = part.length - 1;
  const drawn = across.reduce(
    (sum, own, member) => sum + Math.hypot(own - across[first], down[member] - down[first]),
    0,
  );
  const scale = pivots[0].hops.reduce((sum, own) => sum + own) / (drawn || 1);
  part.forEach((junction, member) => {
    x[junction] = scale * across[member] + noise() / 4;
    y[junction] = scale * down[member] + noise() / 4;
  });
}

function relax(part: number[], pivots: Pivot[], search: Search, { x, y }: Points): void {
  const near = part.map((junction) => {
    const { reached, hops } = search(junction, NEAR_JUNCTIONS);
    return { reached, hops: reached.map((other) => hops[other]) };
  });
  const pull = (junction: number, other: number, hops: number, weight: number) => {
    const dx = x[other] - x[junction];
    const dy = y[other] - y[junction];
    const distance = Math.sqrt(dx * dx + dy * dy);
    if (distance === 0) return;
    const share = (Math.min(1, weight / (hops * hops)) * (distance - hops)) / (2 * distance);
    x[junction] += share * dx;
    y[junction] += share * dy;
  };
  const affordable = Math.floor(PULLS / (part.length * (PIVOTS + NEAR_JUNCTIONS)));
  const rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, affordable));
  // A pivot stands in for the junctions around it.
  const pivotWeight = Math.sqrt(part.length / pivots.length);
  for (let round = 0; round < rounds; round++) {
    const step = FIRST_STEP * (LAST_STEP / FIRST_STEP) ** (round / (rounds - 1));
    part.forEach((junction, member) => {
      for (const pivot of pivots) pull(junction, pivot.junction, pivot.hops[member], step * pivotWeight);
      const { reached, hops } = near[member];
      for (let at = reached.length - 1; at > 0; at--) pull(junction, reached[at], hops[at], step);
    });
  }
}

/** In shelves, the tallest part first. */
function pack(parts: number[][], { x, y }: Points): void {
  const boxes = parts.map((part) => {
    const [[left, width], [top, height]] = [x, y].map((values) => {
      const low = part.reduce((least, junction) => Math.min(least, values[junction]), Infinity);
      return [low, PART_MARGIN + part.reduce((most, junction) => Math.max(most, values[junction] - low), 0)];
    });
    return { part, left, top, width, height };
  });
  const shelfWidth = Math.sqrt(
    PAGE_ASPECT * boxes.reduce((area, { width, height }) => area + width * height, 0),
  );
  let [across, shelfTop, shelfBottom] = [0, 0, 0];
  for (const { part, left, top, width, height } of boxes.sort(
    (first, second) => second.height - first.height,
  )) {
    if (across > 0 && across + width > shelfWidth) [across, shelfTop] = [0, shelfBottom];
    for (const junction of part) {
      x[junction] += across - left;
      y[junction] += shelfTop - top;
    }
    across += width;
    shelfBottom = Math.max(shelfBottom, shelfTop + height);
  }
}
