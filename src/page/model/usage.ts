// How much of each limit a plan uses, and what it changes.
import { neighboursOf } from '../../instance/neighbours.js';
import { earningsOf, figuresOf } from './figures.js';
import { formatSigned } from './format.js';
import { findAll, type Network } from './network.js';
import { differenceInWords, differenceOf } from './placement.js';
import type { Plan } from './plan.js';
import { existingOf, pinsOf, type Question } from './question.js';

export interface Usage {
  readonly name: string;
  readonly used: number;
  readonly min?: number;
  readonly max?: number;
}

export function usageOf(network: Network, question: Question, plan: Plan): Usage[] {
  const {
    moneyBudget,
    quotas = [],
    minPerGroup,
    maxPerGroup,
    minHops = 0,
    start,
    maxRemoved,
  } = question.options;
  const [cameras, pins] = [findAll(network, plan.cameras), pinsOf(network, question.options)];
  const usage: Usage[] = [];
  const { cost } = figuresOf(network, question, plan);
  if (cost !== undefined && moneyBudget !== undefined)
    usage.push({ name: 'Money', used: cost, max: moneyBudget });
  const hops =
    minHops > 1 ? fewestHops(network, cameras, (camera) => pins.get(camera) === 'existing') : Infinity;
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
  const quotaByGroup = new Map(quotas.map((quota) => [String(quota.group), quota]));
  for (const [name, used] of counts) {
    const { min = minPerGroup, max = maxPerGroup } = quotaByGroup.get(name) ?? {};
    usage.push({ name, used, min, max });
  }
  return usage;
}

/** Against the present plan, if there is one. */
export function changeInWords(network: Network, { options }: Question, plan: Plan): string | undefined {
  if (!options.start) return undefined;
  const present = [...findAll(network, options.start), ...existingOf(network, options)];
  const gain = formatSigned(plan.profit - earningsOf(network, present));
  return `${gain} in profit. ${differenceInWords(network, present, findAll(network, plan.cameras))}`;
}

/**
 * A search spreads from all cameras at once. The closest two are joined by a road where their regions meet.
 * Spacing does not part two existing cameras, so these share one region.
 */
function fewestHops(
  { instance }: Network,
  cameras: readonly number[],
  isExisting: (camera: number) => boolean,
): number {
  const { firstArc, neighbour } = neighboursOf(instance);
  const [nearest, hops] = [new Int32Array(instance.n).fill(-1), new Int32Array(instance.n)];
  for (const camera of cameras) nearest[camera] = isExisting(camera) ? instance.n : camera;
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
