// Between two sets that are best at nearly the same price, one with too few cameras and one with too many. The junctions on
// which they differ fall into groups that no road joins, so the changes in profit and count add up, as in a knapsack.
import type { Model } from '../model/model.js';

/** Groups with the best profit for each camera are taken for as long as they fit. The last few are chosen exactly. */
const EXACT = { groups: 64, cameras: 2000 };

interface Group {
  readonly junctions: readonly number[];
  profit: number;
  count: number;
}

/** A good set of at most k cameras that agrees with `few` or with `many` on each group. */
export function mixSets(model: Model, few: Uint8Array, many: Uint8Array): Uint8Array {
  const mixed = few.slice();
  let room = model.k;
  for (let junction = 0; junction < model.n; junction++) room -= few[junction];
  const flip = ({ junctions, count }: Group) => {
    for (const junction of junctions) mixed[junction] ^= 1;
    room -= count;
  };
  const offers: Group[] = [];
  for (const group of groupsOf(model, few, many)) {
    if (group.count < 0 || (group.count === 0 && group.profit > 0)) {
      flip(group);
      [group.profit, group.count] = [-group.profit, -group.count];
    }
    if (group.count > 0 && group.profit > 0) offers.push(group);
  }
  // Among equals the small groups come last, to fill the room exactly.
  offers.sort((a, b) => b.profit / b.count - a.profit / a.count || b.count - a.count);
  const taken: Group[] = [];
  const left: Group[] = [];
  for (const group of offers) {
    (group.count <= room ? taken : left).push(group);
    if (group.count <= room) flip(group);
  }
  if (left.length === 0 || room > EXACT.cameras) return mixed;
  const reopened = taken.slice(-EXACT.groups / 2);
  const capacity = reopened.reduce((sum, { count }) => sum + count, room);
  if (capacity > EXACT.cameras) return mixed;
  for (const group of [...reopened, ...knapsack([...reopened, ...left.slice(0, EXACT.groups / 2)], capacity)])
    flip(group);
  return mixed;
}

function groupsOf({ n, gain, firstArc, neighbour, tax }: Model, few: Uint8Array, many: Uint8Array): Group[] {
  const isGrouped = new Uint8Array(n);
  const groups: Group[] = [];
  for (let seed = 0; seed < n; seed++) {
    if (few[seed] === many[seed] || isGrouped[seed]) continue;
    const group = { junctions: [seed], profit: 0, count: 0 };
    isGrouped[seed] = 1;
    for (const junction of group.junctions) {
      let meanGain = gain[junction];
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
        const other = neighbour[arc];
        meanGain -= (tax[arc] * (few[other] + many[other])) / 2;
        if (few[other] === many[other] || isGrouped[other]) continue;
        isGrouped[other] = 1;
        group.junctions.push(other);
      }
      group.profit += (many[junction] - few[junction]) * meanGain;
      group.count += many[junction] - few[junction];
    }
    groups.push(group);
  }
  return groups;
}

function knapsack(groups: readonly Group[], capacity: number): Group[] {
  const best = new Float64Array(capacity + 1);
  const isTaken = groups.map(({ profit, count }) => {
    const row = new Uint8Array(capacity + 1);
    for (let room = capacity; room >= count; room--) {
      row[room] = Number(best[room - count] + profit > best[room]);
      if (row[room]) best[room] = best[room - count] + profit;
    }
    return row;
  });
  const picked: Group[] = [];
  for (let index = groups.length - 1, room = capacity; index >= 0; index--) {
    if (!isTaken[index][room]) continue;
    picked.push(groups[index]);
    room -= groups[index].count;
  }
  return picked;
}
