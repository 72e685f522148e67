// Pieces of the clauses in which rules speak.
import { quote, quoteList } from '../formats/diagnostics.js';
import type { Network } from '../formats/read-network.js';
import { labeller } from '../formats/values/names.js';

export function listed({ names }: Network, junctions: ArrayLike<number>): string {
  const labels = Array.from(junctions, labeller(names));
  return labels.length === 2 ? labels.map((label) => quote(label)).join(' and ') : quoteList(labels);
}
