// Cuts for the relaxation. Let z = x_a + x_b − 2 x_a x_b for a pair of junctions. Round any closed walk an even number
// of pairs have z = 1, so for any odd set F of its pairs,  Σ_F z − Σ_rest z ≤ |F| − 1.  The product is known for a road
// from its variable, and is 0 for two junctions in one conflict. A broken cut is a path shorter than 1 from a junction
// to its twin in a doubled graph, where a pair costs z on one side and 1 − z across.
import type { RowList } from '../../problem/row-list.js';
import type { Slices } from '../model/slices.js';
import { Heap } from '../model/heap.js';
import { isConflict, type Relaxation } from './relaxation.js';

const FRACTIONAL = 1e-4;
const MIN_VIOLATION = 0.02;
/** Each pair costs this much more, which prefers short cycles. Their cuts are sparser and cut deeper. */
const HOP_COST = 1e-3;
/** A conflict with more fractional members than this is linked through its largest ones only. */
const MAX_MEMBERS = 8;
const NO_ROAD = -1;

interface Link {
  readonly other: number;
  readonly road: number;
  readonly z: number;
}

export function* addOddCycleCuts(relaxation: Relaxation, cuts: RowList): Slices {
  const { junctions, links } = fractionalGraph(relaxation);
  const distance = new Float64Array(2 * links.length).fill(Infinity);
  const [cameFrom, cameBy] = [new Int32Array(2 * links.length), new Array<Link>(2 * links.length)];
  const [heap, known] = [new Heap(), new Set<string>()];

  for (let source = 0; source < links.length; source++) {
    const [start, twin] = [2 * source, 2 * source + 1];
    const reached = [start];
    // The two halves of the shortest path mirror each other, so they meet within half of its length.
    let [length, meeting] = [1 - MIN_VIOLATION, -1];
    heap.size = 0;
    heap.push(start, (distance[start] = 0));
    while (heap.size > 0 && 2 * heap.leastKey < length) {
      const here = heap.leastKey;
      const node = heap.pop();
      if (here > distance[node]) continue;
      for (const link of links[node >> 1]) {
        for (let across = 0; across < 2; across++) {
          const next = 2 * link.other + ((node & 1) ^ across);
          const there = here + HOP_COST + (across ? 1 - link.z : link.z);
          if (there >= distance[next] || there >= length) continue;
          if (distance[next] === Infinity) reached.push(next);
          [distance[next], cameFrom[next], cameBy[next]] = [there, node, link];
          heap.push(next, there);
          if (there + distance[next ^ 1] < length) [length, meeting] = [there + distance[next ^ 1], next];
        }
      }
      relaxation.addWork(40 + 25 * links[node >> 1].length);
    }
    if (meeting >= 0) {
      const cut = new Cut(relaxation);
      for (const end of meeting === twin ? [twin] : [meeting, meeting ^ 1]) {
        for (let node = end; node !== start; node = cameFrom[node]) {
          const isAcross = ((node ^ cameFrom[node]) & 1) === 1;
          cut.addPair(junctions[node >> 1], junctions[cameFrom[node] >> 1], cameBy[node].road, isAcross);
        }
      }
      cut.appendIfNew(cuts, known);
    }
    for (const node of reached) distance[node] = Infinity;
    if (relaxation.isSliceDue) yield relaxation.takeWork();
  }
}

function fractionalGraph(relaxation: Relaxation) {
  const { program, point, ownEnd } = relaxation;
  const { n, from, to, tax, rows } = program;
  const place = new Int32Array(n).fill(-1);
  const junctions: number[] = [];
  for (let junction = 0; junction < n; junction++)
    if (Math.abs(point[junction] - 0.5) < 0.5 - FRACTIONAL) place[junction] = junctions.push(junction) - 1;
  const links = junctions.map((): Link[] => []);
  const link = (a: number, b: number, road: number, product: number) => {
    const z = Math.min(1, Math.max(0, point[a] + point[b] - 2 * product));
    links[place[a]].push({ other: place[b], road, z });
    links[place[b]].push({ other: place[a], road, z });
    relaxation.addWork(60);
  };
  for (let road = 0; road < tax.length; road++) {
    if (place[from[road]] < 0 || place[to[road]] < 0) continue;
    link(from[road], to[road], road, tax[road] < 0 ? point[ownEnd[road]] - point[n + road] : point[n + road]);
  }
  for (let row = 0; row < rows.count; row++) {
    if (!isConflict(rows, row)) continue;
    const members: number[] = [];
    for (let at = rows.first[row]; at < rows.first[row + 1]; at++)
      if (place[rows.column[at]] >= 0) members.push(rows.column[at]);
    if (members.length > MAX_MEMBERS) members.sort((a, b) => point[b] - point[a]).length = MAX_MEMBERS;
    for (let a = 0; a < members.length; a++)
      for (let b = 0; b < a; b++) link(members[a], members[b], NO_ROAD, 0);
  }
  relaxation.addWork(3 * (n + tax.length + 2 * rows.size));
  return { junctions, links };
}

/** The cut of one closed walk. Every factor and the limit come out even, and are halved. */
class Cut {
  readonly #factors = new Map<number, number>();
  #limit = -1;

  constructor(private readonly relaxation: Relaxation) {}

  addPair(a: number, b: number, road: number, isInF: boolean): void {
    const { program, ownEnd } = this.relaxation;
    const sign = isInF ? 1 : -1;
    const add = (column: number, factor: number) =>
      this.#factors.set(column, (this.#factors.get(column) ?? 0) + sign * factor);
    this.#limit += Number(isInF);
    add(a, 1);
    add(b, 1);
    if (road === NO_ROAD) return;
    add(program.n + road, program.tax[road] < 0 ? 2 : -2);
    if (program.tax[road] < 0) add(ownEnd[road], -2);
  }

  appendIfNew(cuts: RowList, known: Set<string>): void {
    const entries = [...this.#factors].filter(([, factor]) => factor !== 0).sort(([a], [b]) => a - b);
    const { point } = this.relaxation;
    const excess = entries.reduce((sum, [column, factor]) => sum + factor * point[column], -this.#limit);
    const key = entries.join();
    this.relaxation.addWork(500 + 400 * entries.length);
    if (excess < MIN_VIOLATION / 2 || known.has(key)) return;
    known.add(key);
    for (const [column, factor] of entries) cuts.put(column, factor / 2);
    cuts.close(this.#limit / 2);
  }
}
