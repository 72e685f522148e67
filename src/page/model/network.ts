// An instance as the views need it: junctions by index, and roads in flat arrays.
import {
  LeafwatchError,
  type JsonInstance,
  type Junction,
  type LeafwatchClient,
} from '../../client/index.js';
import type { Source } from './source.js';

export interface Network {
  readonly source: Source;
  readonly instance: JsonInstance;
  /** Absent where the file does not say. */
  readonly ownK?: number;
  readonly labels: readonly Junction[];
  readonly indexOf: ReadonlyMap<string, number>;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly tax: Float64Array;
  /** By junction. */
  readonly value: Float64Array;
}

/** The service reads the file, so the page shows exactly what will be solved. */
export async function loadNetwork(
  client: LeafwatchClient,
  source: Source,
  signal: AbortSignal,
): Promise<Network> {
  const convert = (k?: number) => client.convert(source.content, { ...source.reading, k }, { signal });
  try {
    const instance = await convert();
    return { ...indexRoads(instance), source, instance, ownK: instance.k };
  } catch (error) {
    if (!(error instanceof LeafwatchError && error.errors.some(({ path }) => path === '/k'))) throw error;
    const instance = await convert(0);
    return { ...indexRoads(instance), source, instance };
  }
}

function indexRoads({ n = 0, roads, junctions = [] }: JsonInstance) {
  const labels: Junction[] = Array.from({ length: n }, (_, index) => index + 1);
  const indexOf = new Map(labels.map((label, index) => [String(label), index]));
  const indexOrAdd = (label: Junction) => {
    if (n > 0) return Number(label) - 1;
    const index = indexOf.get(String(label)) ?? labels.push(label) - 1;
    indexOf.set(String(label), index);
    return index;
  };
  const [from, to, tax] = [
    new Int32Array(roads.length),
    new Int32Array(roads.length),
    new Float64Array(roads.length),
  ];
  (roads as Junction[][]).forEach((fields, road) => {
    from[road] = indexOrAdd(fields[0]);
    to[road] = indexOrAdd(fields[1]);
    tax[road] = Number(fields[2]);
  });
  const listed = junctions.map(({ id }) => indexOrAdd(id));
  const value = new Float64Array(labels.length);
  listed.forEach((junction, entry) => (value[junction] = Number(junctions[entry].value ?? 0)));
  return { labels, indexOf, from, to, tax, value };
}
