// The rules that every instance passes, whatever its format. One loop in one check keeps them quick:
// a zod object for each road would cost a hundred times as much.
import * as z from 'zod';
import { MAX_LISTED_FAULTS } from '../src/errors.js';
import { findRepeats } from '../src/instance/repeats.js';

export type RoadFault =
  { rule: 'range'; road: number; end: 0 | 1 } | { rule: 'loop' | 'repeat'; road: number };

const columnsSchema = z.object({
  n: z.int().min(0),
  k: z.int().min(0),
  from: z.instanceof(Int32Array),
  to: z.instanceof(Int32Array),
  tax: z.instanceof(Float64Array),
  decimals: z.int().min(0),
});

type Columns = z.infer<typeof columnsSchema>;

/** The first loop, and the first junctions out of range. */
function findBadEnds({ n, from, to }: Columns): RoadFault[] {
  const faults: RoadFault[] = [];
  let loop: RoadFault | undefined;
  for (let road = 0; road < from.length; road++) {
    const u = from[road];
    const v = to[road];
    if ((u | v) >= 0 && u < n && v < n && u !== v) continue;
    if (u < 0 || u >= n) faults.push({ rule: 'range', road, end: 0 });
    else if (v < 0 || v >= n) faults.push({ rule: 'range', road, end: 1 });
    else loop ??= { rule: 'loop', road };
    if (faults.length === MAX_LISTED_FAULTS) break;
  }
  return loop ? [loop, ...faults] : faults;
}

function findRepeatedRoads(columns: Columns): RoadFault[] {
  const road = findRepeats(columns)?.findIndex((first, listing) => first !== listing);
  return road === undefined ? [] : [{ rule: 'repeat', road }];
}

/** Each issue carries a `RoadFault` as its `params`. Repeats are looked for once every road is sound. */
export const instanceSchema = columnsSchema.check(({ value, issues }) => {
  const badEnds = findBadEnds(value);
  for (const fault of badEnds.length > 0 ? badEnds : findRepeatedRoads(value)) {
    issues.push({ code: 'custom', input: value, path: ['roads', fault.road], params: fault });
  }
});
