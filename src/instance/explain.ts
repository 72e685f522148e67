import type { Instance } from './instance.js';

const LISTED_UNWATCHED_ROADS = 10;

export interface RoadTotals {
  roads: number;
  /** The sum of the positive taxes. */
  gains: number;
  /** The sum of the negative taxes. */
  losses: number;
}

/** Why a camera set earns what it does. Money is in units. */
export interface Explanation {
  /** By junction: the roads that touch it, where it has a camera. */
  readonly roadCounts: Int32Array;
  /** By junction: its value, and the taxes of the roads that only its camera watches. */
  readonly lossIfRemoved: Float64Array;
  /** The sum of the cameras' values, where junctions have them. */
  readonly values?: number;
  readonly watched: RoadTotals;
  readonly unwatched: RoadTotals;
  /** The unwatched roads with the highest positive taxes, best first. */
  readonly bestUnwatched: number[];
}

export function explain({ n, from, to, tax, value }: Instance, cameras: Iterable<number>): Explanation {
  const hasCamera = new Uint8Array(n);
  for (const junction of cameras) hasCamera[junction] = 1;
  const roadCounts = new Int32Array(n);
  const lossIfRemoved = new Float64Array(n);
  const watched = { roads: 0, gains: 0, losses: 0 };
  const unwatched = { ...watched };
  const bestUnwatched: number[] = [];

  for (let road = 0; road < tax.length; road++) {
    const [u, v] = [from[road], to[road]];
    const watchers = hasCamera[u] + hasCamera[v];
    const totals = watchers > 0 ? watched : unwatched;
    totals.roads++;
    totals.gains += Math.max(0, tax[road]);
    totals.losses += Math.min(0, tax[road]);
    roadCounts[u] += hasCamera[u];
    roadCounts[v] += hasCamera[v];
    if (watchers === 1) lossIfRemoved[hasCamera[u] ? u : v] += tax[road];
    if (watchers === 0 && tax[road] > 0) keepIfAmongBest(bestUnwatched, road, tax);
  }
  value?.forEach((units, junction) => (lossIfRemoved[junction] += units * hasCamera[junction]));
  const values = value?.reduce((sum, units, junction) => sum + units * hasCamera[junction], 0);
  return { roadCounts, lossIfRemoved, values, watched, unwatched, bestUnwatched };
}

function keepIfAmongBest(best: number[], road: number, tax: Float64Array): void {
  let place = best.length;
  while (place > 0 && tax[best[place - 1]] < tax[road]) place--;
  if (place === LISTED_UNWATCHED_ROADS) return;
  best.splice(place, 0, road);
  if (best.length > LISTED_UNWATCHED_ROADS) best.pop();
}
