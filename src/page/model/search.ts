import { looseKeyOf } from '../../formats/values/names.js';
import type { Network } from './network.js';

const looseNames = new WeakMap<Network, string[]>();

/** Of these junctions, the exact matches, then those that start with the text, and then those that hold it. */
export function search(network: Network, junctions: Int32Array, text: string): Int32Array {
  const wanted = looseKeyOf(text.trim());
  if (!wanted) return junctions;
  const names = looseNames.get(network) ?? network.labels.map(looseKeyOf);
  looseNames.set(network, names);
  const tiers: number[][] = [[], [], [], []];
  for (const junction of junctions) {
    const at = names[junction].indexOf(wanted);
    if (at < 0) continue;
    const isExact = String(network.labels[junction]) === text.trim();
    tiers[isExact ? 0 : names[junction] === wanted ? 1 : at === 0 ? 2 : 3].push(junction);
  }
  return Int32Array.from(tiers.flat());
}
