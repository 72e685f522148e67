// Where to draw each junction: springs along the roads, from a start that already has the network's rough shape.
import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import type { Network } from './network.js';

export interface Point {
  x: number;
  y: number;
}

const ROAD_LENGTH = 60;
const TICKS = 160;
/** The layout gives way to the browser this often. */
const SLICE_MS = 12;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export async function layOut(network: Network, signal: AbortSignal): Promise<Point[]> {
  const points = roughPositions(network);
  const links = Array.from(network.from, (source, road) => ({ source, target: network.to[road] }));
  const simulation = forceSimulation(points)
    .force('roads', forceLink(links).distance(ROAD_LENGTH).iterations(3))
    .force(
      'spacing',
      forceManyBody()
        .strength(-260)
        .distanceMax(6 * ROAD_LENGTH),
    )
    .force('x', forceX().strength(0.004))
    .force('y', forceY().strength(0.008))
    .alpha(0.5)
    .stop();
  for (let tick = 0; tick < TICKS && !signal.aborted; await new Promise((resume) => setTimeout(resume))) {
    for (const end = performance.now() + SLICE_MS; tick < TICKS && performance.now() < end; tick++)
      simulation.tick();
  }
  return points;
}

/** Springs alone leave a grid folded. Distances to two far-apart pairs of junctions unfold it. */
function roughPositions({ labels, from, to }: Network): Point[] {
  const neighbours = labels.map((): number[] => []);
  from.forEach((start, road) => {
    neighbours[start].push(to[road]);
    neighbours[to[road]].push(start);
  });
  const largest = (values: number[]) => values.indexOf(Math.max(...values));
  const hopsFromFarthest = (distances: number[]) => hopsFrom(largest(distances), neighbours);
  const west = hopsFromFarthest(hopsFromFarthest(neighbours.map(({ length }) => length)));
  const east = hopsFromFarthest(west);
  const middle = west.map((hops, junction) => Math.min(hops, east[junction]));
  const offCentre = hopsFromFarthest(middle);
  const north = hopsFromFarthest(offCentre.map((hops, junction) => hops + 2 * middle[junction]));
  const south = hopsFromFarthest(north.map((hops, junction) => hops + 2 * middle[junction]));
  return labels.map((_, junction) => ({
    x: (ROAD_LENGTH / 2) * (west[junction] - east[junction] + Math.cos(junction * GOLDEN_ANGLE) / 2),
    y: (ROAD_LENGTH / 2) * (north[junction] - south[junction] + Math.sin(junction * GOLDEN_ANGLE) / 2),
  }));
}

/** −1 where the source does not reach. */
function hopsFrom(source: number, neighbours: readonly number[][]): number[] {
  const hops = neighbours.map((_, junction): number => (junction === source ? 0 : -1));
  const reached = source < 0 ? [] : [source];
  for (const junction of reached) {
    for (const other of neighbours[junction]) {
      if (hops[other] >= 0) continue;
      hops[other] = hops[junction] + 1;
      reached.push(other);
    }
  }
  return hops;
}
