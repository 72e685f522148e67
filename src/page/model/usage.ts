// How much of each limit a camera set uses.
import { neighboursOf } from '../../problem/neighbours.js';
import { toMoney } from '../../problem/score.js';
import { findAll, scaleToUnits, type Network } from './network.js';
import { differenceOf } from './placement.js';
import type { Options } from './question.js';

export interface Usage {
  readonly name: string;
  readonly used: number;
  readonly min?: number;
  readonly max?: number;
}

export function usageOf(network: Network, options: Options, cameras: readonly number[]): Usage[] {
  const { moneyBudget, quotas = [], minPerGroup, maxPerGroup, minHops = 0, start, maxRemoved } = options;
  const usage: Usage[] = [];
  const costs = Float64Array.from(cameras, (camera) => network.cost[camera]);
  if (network.hasCosts && costs.every(Number.isFinite)) {
    const decimals = scaleToUnits(costs);
    const units = costs.reduce((sum, cost) => sum + cost, 0);
    usage.push({ name: 'Money', used: toMoney(units, { decimals }), max: moneyBudget });
  }
  const hops = minHops > 1 ? fewestHops(network, cameras) : Infinity;
  if (hops < Infinity) usage.push({ name: 'Roads between the closest', used: hops, min: minHops });
  if (maxRemoved !== undefined && start) {
    const { removed } = differenceOf(findAll(network, start), cameras);
    usage.push({ name: 'Cameras removed', used: removed.length, max: maxRemoved });
  }
  const counts = new Map(network.groups.map((group) => [String(group), 0]));
  for (const camera of cameras) {
    const group = network.group[camera]?.toString();
    if (group !== undefined) counts.set(group, (counts.get(group) ?? 0) + 1);
  }
  for (const [name, used] of counts) {
    const { min = minPerGroup, max = maxPerGroup } = quotas.find(({ group }) => String(group) === name) ?? {};
    usage.push({ name, used, min, max });
  }
  return usage;
}

/** A search spreads from all cameras at once. The closest two are joined by a road where their regions meet. */
function fewestHops({ instance }: Network, cameras: readonly number[]): number {
  const { firstArc, neighbour } = neighboursOf(instance);
  const [nearest, hops] = [new Int32Array(instance.n).fill(-1), new Int32Array(instance.n)];
  for (const camera of cameras) nearest[camera] = camera;
  const reached = [...cameras];
  let fewest = Infinity;
  for (const junction of reached) {
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
      const other = neighbour[arc];
      if (nearest[other] < 0) {
        nearest[other] = nearest[junction];
        hops[other] = hops[junction] + 1;
        reached.push(other);
      } else if (nearest[other] !== nearest[junction])
        fewest = Math.min(fewest, hops[junction] + 1 + hops[other]);
    }
  }
  return fewest;
}
