// Numbers the roads, and gives both arcs of each its number.
import { create, Span } from './memory';
import { Model } from './model';

@unmanaged
export class Numbering {
  model: Model;
  arcRoad: Span<i32>;
  roadCount: i32;
  /** Each junction has a linked list of the roads that reach it from lower ones. Entries are the road + 1. */
  latest: Span<i32>;
  earlier: Span<i32>;
  lowerEnd: Span<i32>;
  roadFrom: Span<i32>;
}

export function createNumbering(model: Model, arcRoad: Span<i32>): Numbering {
  const numbering = create<Numbering>();
  numbering.model = model;
  numbering.arcRoad = arcRoad;
  numbering.latest = Span.allocate<i32>(model.n);
  numbering.earlier = Span.allocate<i32>(model.firstArc[model.n] / 2);
  numbering.lowerEnd = Span.allocate<i32>(model.firstArc[model.n] / 2);
  numbering.roadFrom = Span.allocate<i32>(model.n);
  return numbering;
}

/** Writes the arcs of the junctions from `first` up to `end`. All earlier ones have had their turn. */
export function numberRoads(numbering: Numbering, first: i32, end: i32): void {
  const model = numbering.model;
  const latest = numbering.latest;
  const roadFrom = numbering.roadFrom;
  for (let junction = first; junction < end; junction++) {
    for (let entry = latest[junction]; entry; entry = numbering.earlier[entry - 1])
      roadFrom[numbering.lowerEnd[entry - 1]] = entry - 1;
    for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++) {
      const other = model.neighbour[arc];
      const road = numbering.roadCount;
      numbering.arcRoad[arc] = other < junction ? roadFrom[other] : road;
      if (other < junction) continue;
      numbering.lowerEnd[road] = junction;
      numbering.earlier[road] = latest[other];
      latest[other] = ++numbering.roadCount;
    }
  }
}
