// Orders in which to eliminate junctions. Eliminating one joins its remaining neighbours (its scope) to each other, and
// costs a table of 2^(scope + 1) entries, so a good order keeps every scope small.
import type { Model } from '../../../core/model.js';
import { Meter, type Slices } from '../../../core/slices.js';

const SET_WORK = 25;

export interface Step {
  readonly junction: number;
  readonly scope: readonly number[];
}

class EliminationGraph {
  readonly steps: Step[] = [];
  /** Undefined once the junction is eliminated. */
  readonly neighbours: (Set<number> | undefined)[] = [];
  private readonly meter = new Meter();

  static *of({ n, firstArc, neighbour }: Model): Slices<EliminationGraph> {
    const graph = new EliminationGraph();
    for (let junction = 0; junction < n; junction++) {
      const neighbours = new Set(neighbour.subarray(firstArc[junction], firstArc[junction + 1]));
      graph.neighbours.push(neighbours);
      yield* graph.spend(2 * SET_WORK * (neighbours.size + 4));
    }
    return graph;
  }

  /** −1 once the junction is eliminated. */
  degree(junction: number): number {
    return this.neighbours[junction]?.size ?? -1;
  }

  *eliminate(junction: number): Slices<readonly number[]> {
    const scope = [...(this.neighbours[junction] ?? [])];
    this.neighbours[junction] = undefined;
    for (const member of scope) {
      const around = this.neighbours[member];
      around?.delete(junction);
      for (const other of scope) if (other !== member) around?.add(other);
    }
    this.steps.push({ junction, scope });
    yield* this.spend(SET_WORK * (scope.length ** 2 + 10));
    return scope;
  }

  /** Eliminates a junction of least degree again and again, while that is at most `maxScope`. */
  *peel(maxScope: number): Slices {
    const byDegree = Array.from({ length: maxScope + 1 }, (): number[] => []);
    const file = (junction: number) => byDegree[this.degree(junction)]?.push(junction);
    this.neighbours.forEach((_, junction) => file(junction));
    for (let degree = 0; degree <= maxScope;) {
      const junction = byDegree[degree].pop();
      if (junction === undefined) degree++;
      else if (this.degree(junction) === degree) {
        (yield* this.eliminate(junction)).forEach(file);
        degree = Math.max(0, degree - 1);
      }
    }
  }

  /** The remaining junctions that `source` reaches, nearest first. */
  *breadthFirst(source: number): Slices<number[]> {
    const reached = new Set([source]);
    for (const junction of reached) {
      for (const other of this.neighbours[junction] ?? []) reached.add(other);
      if (this.meter.isDue(2 * SET_WORK * (1 + this.degree(junction)))) yield this.meter.take();
    }
    return [...reached];
  }

  *spend(work: number): Slices {
    if (this.meter.isDue(work)) yield this.meter.take();
  }

  *finish(): Slices<Step[] | undefined> {
    yield this.meter.take();
    return this.steps.length === this.neighbours.length ? this.steps : undefined;
  }
}

/** Right for trees and for graphs that are glued from cliques. Undefined if a scope would exceed `maxScope`. */
export function* leastDegreeOrder(model: Model, maxScope: number): Slices<Step[] | undefined> {
  const graph = yield* EliminationGraph.of(model);
  yield* graph.peel(maxScope);
  return yield* graph.finish();
}

/** Right for grids and other long shapes: a front that moves from one far end of each component to the other. */
export function* sweepOrder(model: Model, maxScope: number): Slices<Step[] | undefined> {
  const graph = yield* EliminationGraph.of(model);
  yield* graph.peel(2);
  for (let seed = 0; seed < model.n; seed++) {
    if (graph.degree(seed) < 0) continue;
    const component = yield* graph.breadthFirst(seed);
    const inwards = (yield* graph.breadthFirst(component[component.length - 1])).reverse();
    for (const junction of inwards) {
      if (graph.degree(junction) > maxScope) return yield* graph.finish();
      yield* graph.eliminate(junction);
    }
  }
  return yield* graph.finish();
}
