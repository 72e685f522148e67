// The names and shapes of roads, and the labels that they give to junctions.
import type { Instance } from '../../instance/instance.js';
import { namer, type PackedNames } from '../values/names.js';
import type { TextList } from '../values/text-list.js';
import { detailRowsOf, type JunctionDetails } from './details.js';

/** By road. */
export interface Streets {
  /** Empty for a road without one. */
  readonly names?: PackedNames;
  /** x and y in turn, from the road's first junction to its second. */
  readonly points: Float64Array;
  /** Road `r` has the points from `start[r]` up to `start[r + 1]`, or none. */
  readonly start: Int32Array;
}

/** The same for the roads as they were listed, before any is dropped or merged. */
export interface ListedStreets {
  readonly names: TextList;
  readonly points: Float64Array;
  /** Three numbers for each road: its name, its first point and its last, which may come before. −1 stands for none. */
  readonly spans: Int32Array;
}

export function selectStreets(streets: ListedStreets, selected: Int32Array): ListedStreets {
  const spans = new Int32Array(3 * selected.length);
  spans.forEach((_, at) => (spans[at] = streets.spans[3 * selected[Math.floor(at / 3)] + (at % 3)]));
  return { ...streets, spans };
}

export function packStreets({ names, points: listed, spans }: ListedStreets): Streets {
  const count = spans.length / 3;
  const start = new Int32Array(count + 1);
  for (let road = 0; road < count; road++) {
    const [first, last] = [spans[3 * road + 1], spans[3 * road + 2]];
    start[road + 1] = start[road] + (first < 0 ? 0 : Math.abs(last - first) + 1);
  }
  const points = new Float64Array(2 * start[count]);
  for (let road = 0; road < count; road++) {
    const step = Math.sign(spans[3 * road + 2] - spans[3 * road + 1]);
    for (let at = start[road], point = spans[3 * road + 1]; at < start[road + 1]; at++, point += step) {
      points[2 * at] = listed[2 * point];
      points[2 * at + 1] = listed[2 * point + 1];
    }
  }
  const packed = names.select(start.subarray(1).map((_, road) => spans[3 * road]));
  return { ...(packed && { names: packed }), points, start };
}

export interface Described {
  readonly instance: Instance;
  readonly names?: PackedNames;
  readonly details?: JunctionDetails;
  readonly streets?: Streets;
}

/** A label names so many of the streets that meet. */
export const LABEL_STREETS = 3;

/** Gives a function from a junction to its label, if any has one: as its list says, or "Elm Street & Oak Avenue". */
export function junctionLabels({ instance, details, streets }: Described) {
  if (!details?.labels && !streets?.names) return undefined;
  const { n, from, to } = instance;
  const [rows, listed, nameOf] = [detailRowsOf(n, details), namer(details?.labels), namer(streets?.names)];
  // Each junction's roads, as a chain of their ends in the order of the file.
  const [head, next] = [new Int32Array(n).fill(-1), new Int32Array(streets?.names ? 2 * from.length : 0)];
  for (let end = next.length - 1; end >= 0; end--) {
    const junction = (end & 1 ? to : from)[end >> 1];
    [next[end], head[junction]] = [head[junction], end];
  }
  return (junction: number): string | undefined => {
    const own = details?.labels && rows[junction] >= 0 ? String(listed(rows[junction])) : '';
    const met = new Set<string | number>();
    for (let end = head[junction]; !own && end >= 0 && met.size < LABEL_STREETS; end = next[end])
      if (nameOf(end >> 1)) met.add(nameOf(end >> 1));
    return own || [...met].join(' & ') || undefined;
  };
}
