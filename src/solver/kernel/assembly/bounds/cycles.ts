// Finds odd-cycle inequalities that the current point breaks. A road's variable is 1 where exactly one end has a
// camera. Round any cycle that happens an even number of times, so for every odd part F of a cycle C:
//
//     Σ_F z − Σ_{C∖F} z ≤ |F| − 1
//
// A junction's own variable is the road to an imagined junction with no camera, which gives each road a triangle.
import { create, Span } from '../memory';
import { Tournament } from '../search/tournament';
import { CutProgram } from './cut-program';

/** Added to each road's length, so that short cycles are found first. */
const HOP_LENGTH: f64 = 0.01;
const FRACTIONAL: f64 = 0.01;

@unmanaged
class Separator {
  program: CutProgram;
  /** The variable of each arc's road. */
  arcVariable: Span<i32>;
  maxRows: i32;
  maxLiterals: i32;
  /** An open-addressed set of the rows' hashes. */
  hashes: Span<u32>;
  hashMask: i32;
  /** The row being written: where it ends so far, and its number of plus signs. */
  draftEnd: i32;
  draftPlusSigns: i32;
  queue: Tournament;
  reached: Span<i32>;
  distance: Span<f64>;
  /** 0 while unreached, 1 while queued, 2 once settled. */
  stage: Span<u8>;
  parent: Span<i32>;
  parentLiteral: Span<i32>;
  depth: Span<i32>;
  parity: Span<u8>;

  /** Returns false if the row was there already. A rare collision only loses a cut. */
  remember(start: i32, end: i32): bool {
    let hash: u32 = 0;
    for (let place = start; place < end; place++) {
      const mixed = u32(this.program.literals[place] + 1) * 0x9e3779b1;
      hash += (mixed ^ (mixed >> 15)) * 0x85ebca6b;
    }
    hash |= 1;
    let slot = i32(hash >> 8) & this.hashMask;
    for (; this.hashes[slot]; slot = (slot + 1) & this.hashMask) if (this.hashes[slot] == hash) return false;
    this.hashes[slot] = hash;
    return true;
  }

  /** Starts a row, unless there is no room for the longest possible one. */
  beginRow(): bool {
    this.draftEnd = this.program.rowStart(this.program.rowCount);
    this.draftPlusSigns = 0;
    return (
      this.program.rowCount < this.maxRows && this.draftEnd + this.program.model.n + 3 <= this.maxLiterals
    );
  }

  /** Returns how far the literal is from making the row tight. */
  write(literal: i32): f64 {
    const value = this.program.point[literal >> 1];
    this.program.literals[this.draftEnd++] = literal;
    this.draftPlusSigns += 1 - (literal & 1);
    return literal & 1 ? value : 1 - value;
  }

  commitRow(): bool {
    const program = this.program;
    const row = program.rowCount;
    if (!this.remember(program.rowStart(row), this.draftEnd)) return false;
    program.limit[row] = this.draftPlusSigns - 1;
    program.multiplier[row] = 0;
    program.rowBounds[row + 2] = this.draftEnd;
    program.rowBounds[0] = row + 1;
    return true;
  }

  /** The cycle of the tree paths to `first` and `second`, closed by a road with whichever sign makes F odd. */
  tryCycle(first: i32, second: i32, variable: i32, minViolation: f64): bool {
    if (!this.beginRow()) return false;
    let length = this.write(2 * variable + i32(this.parity[first] ^ this.parity[second]));
    while (first != second && length < 1 - minViolation) {
      const deeper = this.depth[first] >= this.depth[second] ? first : second;
      length += this.write(this.parentLiteral[deeper]);
      if (deeper == first) first = this.parent[first];
      else second = this.parent[second];
    }
    return length < 1 - minViolation && this.commitRow();
  }

  /** Dijkstra's method from `source` until a broken cycle closes. Returns the arcs looked at. */
  searchFrom(source: i32, minViolation: f64): i32 {
    const model = this.program.model;
    const point = this.program.point;
    let reachedCount = 0;
    let arcsSeen = 0;
    let isFound = false;
    this.reached[reachedCount++] = source;
    this.distance[source] = 0;
    this.depth[source] = 0;
    this.parity[source] = 0;
    this.queue.update(source, 0);
    while (!isFound && this.queue.best > -Infinity) {
      const junction = this.queue.winner();
      const distance = this.distance[junction];
      this.queue.update(junction, -Infinity);
      this.stage[junction] = 2;
      for (
        let arc = model.firstArc[junction];
        arc < model.firstArc[junction + 1] && !isFound;
        arc++, arcsSeen++
      ) {
        const other = model.neighbour[arc];
        // A cycle through a decided junction is implied by the triangles.
        if (abs(point[other] - 0.5) > 0.5 - FRACTIONAL) continue;
        const variable = this.arcVariable[arc];
        const value = point[variable];
        if (this.stage[other] == 2) {
          const closing = this.parity[junction] == this.parity[other] ? 1 - value : value;
          const hops = this.depth[junction] + this.depth[other];
          if (distance + this.distance[other] - HOP_LENGTH * hops + closing < 1 - minViolation) {
            isFound = this.tryCycle(junction, other, variable, minViolation);
          }
          continue;
        }
        const farther = distance + min(value, 1 - value) + HOP_LENGTH;
        if (farther > 0.5 + HOP_LENGTH * (this.depth[junction] + 1)) continue;
        if (this.stage[other] == 1 && farther >= this.distance[other]) continue;
        if (this.stage[other] == 0) this.reached[reachedCount++] = other;
        this.stage[other] = 1;
        this.distance[other] = farther;
        this.parent[other] = junction;
        this.parentLiteral[other] = 2 * variable + i32(value < 0.5);
        this.depth[other] = this.depth[junction] + 1;
        this.parity[other] = this.parity[junction] ^ u8(value >= 0.5);
        this.queue.update(other, -farther);
      }
    }
    for (let place = 0; place < reachedCount; place++) {
      this.stage[this.reached[place]] = 0;
      this.queue.update(this.reached[place], -Infinity);
    }
    return arcsSeen + 4 * reachedCount;
  }
}

export function createSeparator(
  program: CutProgram,
  arcVariable: Span<i32>,
  maxRows: i32,
  maxLiterals: i32,
): Separator {
  const separator = create<Separator>();
  const n = program.model.n;
  separator.program = program;
  separator.arcVariable = arcVariable;
  separator.maxRows = maxRows;
  separator.maxLiterals = maxLiterals;
  separator.hashMask = (2 << (32 - clz(maxRows))) - 1;
  separator.hashes = Span.allocate<u32>(separator.hashMask + 1);
  separator.queue = Tournament.ofSize(n);
  for (let junction = 0; junction < n; junction++) separator.queue.preset(junction, -Infinity);
  separator.queue.rebuild();
  separator.reached = Span.allocate<i32>(n);
  separator.distance = Span.allocate<f64>(n);
  separator.stage = Span.allocate<u8>(n);
  separator.parent = Span.allocate<i32>(n);
  separator.parentLiteral = Span.allocate<i32>(n);
  separator.depth = Span.allocate<i32>(n);
  separator.parity = Span.allocate<u8>(n);
  return separator;
}

/** Drops the rows that have no multiplier. It must come before each round of new rows. */
export function dropIdleRows(separator: Separator): void {
  const program = separator.program;
  let kept = 0;
  let keptEnd = 0;
  separator.hashes.clear(separator.hashMask + 1);
  for (let row = 0, start = 0; row < program.rowCount; row++) {
    const end = program.rowStart(row + 1);
    if (program.multiplier[row] > 0) {
      separator.remember(start, end);
      for (let place = start; place < end; place++) program.literals[keptEnd++] = program.literals[place];
      program.limit[kept] = program.limit[row];
      program.multiplier[kept] = program.multiplier[row];
      program.rowBounds[++kept + 1] = keptEnd;
    }
    start = end;
  }
  program.rowBounds[0] = kept;
}

/** For the roads of some junctions, adds the triangle rows that are broken by more than `minViolation`, which may be negative. */
export function addTriangleRows(separator: Separator, first: i32, end: i32, minViolation: f64): void {
  const model = separator.program.model;
  const point = separator.program.point;
  for (let junction = first; junction < end; junction++) {
    for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++) {
      const other = model.neighbour[arc];
      if (other < junction) continue;
      const road = separator.arcVariable[arc];
      for (let signs = 0; signs < 4; signs++) {
        const firstMinus = signs & 1;
        const secondMinus = signs >> 1;
        const roadMinus = firstMinus ^ secondMinus;
        const length =
          abs(1 - firstMinus - point[junction]) +
          abs(1 - secondMinus - point[other]) +
          abs(1 - roadMinus - point[road]);
        // A row that is merely tight is worth having only if it holds the road back from where its tax pulls it.
        const holdsBack = model.tax[arc] > 0 != (roadMinus == 1);
        if (length >= 1 - (holdsBack ? minViolation : abs(minViolation)) || !separator.beginRow()) continue;
        separator.write(2 * junction + firstMinus);
        separator.write(2 * other + secondMinus);
        separator.write(2 * road + roadMinus);
        separator.commitRow();
      }
    }
  }
}

/** Adds a broken cycle near `source`, if the junction is fractional and one is found. Returns the arcs looked at. */
export function addCycleRow(separator: Separator, source: i32, minViolation: f64): i32 {
  const isFractional = abs(separator.program.point[source] - 0.5) < 0.5 - FRACTIONAL;
  return isFractional ? separator.searchFrom(source, minViolation) : 0;
}
