// Cuts for the relaxation. Let z = x_a + x_b − 2 x_a x_b for a pair of junctions. Round any closed walk an even number
// of pairs have z = 1, so for any odd set F of its pairs,  Σ_F z − Σ_rest z ≤ |F| − 1.  The product is known for a road
// from its variable, and is 0 for two rivals. A broken cut is a path shorter than 1 from a junction
// to its twin in a doubled graph, where a pair costs z on one side and 1 − z across.
import type { RowList } from '../../model/row-list.js';
import type { Slices } from '../../model/slices.js';
import { Heap } from '../../model/heap.js';
import { CUT_VIOLATION, type LinearProgram } from './linear-program.js';

const FRACTIONAL = 1e-4;
/** Each pair costs this much more, which prefers short cycles. Their cuts are sparser and cut deeper. */
const HOP_COST = 1e-3;
/** A junction is linked to so many of its fractional rivals at most: those with the largest values. */
const MAX_RIVALS = 8;
const NO_ROAD = -1;

interface Link {
  readonly other: number;
  readonly road: number;
  readonly z: number;
}

export function* addOddCycleCuts(program: LinearProgram, cuts: RowList): Slices {
  const { junctions, links } = fractionalGraph(program);
  const distance = new Float64Array(2 * links.length).fill(Infinity);
  const [cameFrom, cameBy] = [new Int32Array(2 * links.length), new Array<Link>(2 * links.length)];
  const [heap, known] = [new Heap(), new Set<string>()];

  for (let source = 0; source < links.length; source++) {
    const [start, twin] = [2 * source, 2 * source + 1];
    const reached = [start];
    // The two halves of the shortest path mirror each other, so they meet within half of its length.
    let [length, meeting] = [1 - CUT_VIOLATION, -1];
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
      program.meter.add(40 + 25 * links[node >> 1].length);
    }
    if (meeting >= 0) {
      const cut = new Cut(program);
      for (const end of meeting === twin ? [twin] : [meeting, meeting ^ 1]) {
        for (let node = end; node !== start; node = cameFrom[node]) {
          const isAcross = ((node ^ cameFrom[node]) & 1) === 1;
          cut.addPair(junctions[node >> 1], junctions[cameFrom[node] >> 1], cameBy[node].road, isAcross);
        }
      }
      cut.appendIfNew(cuts, known);
    }
    for (const node of reached) distance[node] = Infinity;
    if (program.meter.isDue(0)) yield program.meter.take();
  }
}

function fractionalGraph(program: LinearProgram) {
  const { model, point, roads, meter } = program;
  const [{ n, constraints }, { from, to, tax }] = [model, roads];
  const place = new Int32Array(n).fill(-1);
  const junctions: number[] = [];
  for (let junction = 0; junction < n; junction++)
    if (Math.abs(point[junction] - 0.5) < 0.5 - FRACTIONAL) place[junction] = junctions.push(junction) - 1;
  const links = junctions.map((): Link[] => []);
  const link = (a: number, b: number, road: number, product: number) => {
    const z = Math.min(1, Math.max(0, point[a] + point[b] - 2 * product));
    links[place[a]].push({ other: place[b], road, z });
    links[place[b]].push({ other: place[a], road, z });
    program.meter.add(60);
  };
  for (let road = 0; road < tax.length; road++) {
    if (place[from[road]] < 0 || place[to[road]] < 0) continue;
    link(from[road], to[road], road, tax[road] < 0 ? point[from[road]] - point[n + road] : point[n + road]);
  }
  for (const junction of junctions) {
    const rivals = constraints?.conflicts?.rivalsOf(junction, meter).filter((rival) => place[rival] >= 0);
    const later =
      rivals?.filter((rival) => (point[rival] - point[junction] || rival - junction) > 0) ?? new Int32Array();
    for (const rival of later.sort((a, b) => point[b] - point[a]).subarray(0, MAX_RIVALS))
      link(junction, rival, NO_ROAD, 0);
    meter.add(300 + 20 * (rivals?.length ?? 0));
  }
  meter.add(3 * (n + tax.length));
  return { junctions, links };
}

/** The cut of one closed walk. Every factor and the limit come out even, and are halved. */
class Cut {
  readonly #factors = new Map<number, number>();
  #limit = -1;

  constructor(private readonly program: LinearProgram) {}

  addPair(a: number, b: number, road: number, isInF: boolean): void {
    const { model, roads } = this.program;
    const sign = isInF ? 1 : -1;
    const add = (column: number, factor: number) =>
      this.#factors.set(column, (this.#factors.get(column) ?? 0) + sign * factor);
    this.#limit += Number(isInF);
    add(a, 1);
    add(b, 1);
    if (road === NO_ROAD) return;
    add(model.n + road, roads.tax[road] < 0 ? 2 : -2);
    if (roads.tax[road] < 0) add(roads.from[road], -2);
  }

  appendIfNew(cuts: RowList, known: Set<string>): void {
    const entries = [...this.#factors].filter(([, factor]) => factor !== 0).sort(([a], [b]) => a - b);
    const { point } = this.program;
    const excess = entries.reduce((sum, [column, factor]) => sum + factor * point[column], -this.#limit);
    const key = entries.join();
    this.program.meter.add(500 + 400 * entries.length);
    if (excess < CUT_VIOLATION / 2 || known.has(key)) return;
    known.add(key);
    for (const [column, factor] of entries) cuts.put(column, factor / 2);
    cuts.close(this.#limit / 2);
  }
}
