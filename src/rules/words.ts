// Pieces of the clauses in which rules speak.
import { quote, quoteList } from '../formats/diagnostics.js';
import type { Network } from '../formats/read-network.js';
import { namer } from '../formats/values/names.js';

export function listed({ names }: Network, junctions: ArrayLike<number>): string {
  const ids = Array.from(junctions, namer(names));
  return ids.length === 2 ? ids.map((id) => quote(id)).join(' and ') : quoteList(ids);
}
