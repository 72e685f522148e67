// The first and last points of GeoJSON's lines. They place the junctions, and make them where nothing names them.
import type { Diagnostics } from '../diagnostics.js';
import { withRoom } from '../growth.js';
import { HASH_SEED, HashIndex, mix } from '../values/hash-index.js';
import type { NameIndex } from '../values/name-index.js';
import type { Draft } from './draft.js';
import type { JunctionList } from './junction-list.js';

/** Points meet if they agree to seven places: a centimetre in degrees, as OpenStreetMap stores them. */
const SCALE = 1e7;

const snapped = (coordinate: number) => Math.round(coordinate * SCALE) / SCALE + 0;

/** End `2 * road` is a line's first point, and `2 * road + 1` its last. */
export class LineEnds {
  private points = new Float64Array(0);
  private length = 0;

  add(ends: Float64Array): void {
    if (this.length + 4 > this.points.length) this.points = withRoom(this.points, this.length + 4);
    for (let index = 0; index < 4; index++) this.points[this.length++] = ends[index];
  }

  isKnown(road: number): boolean {
    const { points } = this;
    return !Number.isNaN(
      points[4 * road] + points[4 * road + 1] + points[4 * road + 2] + points[4 * road + 3],
    );
  }

  /** Makes a junction, named by its coordinates, wherever lines end. */
  join({ from, to }: Draft, names: NameIndex, junctions: JunctionList, diagnostics: Diagnostics): void {
    const { points } = this;
    const index = new HashIndex();
    const firstEnds = new Int32Array(2 * from.length);
    for (let end = 0; end < firstEnds.length; end++) {
      const x = snapped(points[2 * end]);
      const y = snapped(points[2 * end + 1]);
      const hash = mix(mix(mix(mix(HASH_SEED, x), y), Math.round(x * SCALE)), Math.round(y * SCALE));
      let junction = index.first(hash);
      while (junction >= 0 && !this.meet(firstEnds[junction], end)) junction = index.next(hash);
      if (junction < 0) {
        junction = index.add(hash);
        firstEnds[junction] = end;
        names.addKey(`${x} ${y}`);
        junctions.place(junction, points[2 * end], points[2 * end + 1]);
      }
      (end & 1 ? to : from)[end >> 1] = junction;
    }
    if (from.length < 10 || index.count < 1.5 * from.length) return;
    const found = `Most lines meet no other: ${from.length} lines end at ${index.count} points.`;
    diagnostics.fault(`${found} Lines join only at their ends, so split and snap them where they cross.`, {});
  }

  /** A line may be drawn from either end, so a junction lies where two of its lines meet, if they do. */
  place({ from, to }: Draft, n: number, junctions: JunctionList): void {
    const firstEnds = new Int32Array(n).fill(-1);
    const found = new Int32Array(n).fill(-1);
    const junctionAt = (end: number) => (end & 1 ? to : from)[end >> 1];
    for (let end = 0; end < 2 * from.length; end++) {
      const junction = junctionAt(end);
      if (junction >= n || found[junction] >= 0 || !this.isKnown(end >> 1)) continue;
      const first = firstEnds[junction];
      if (first < 0) firstEnds[junction] = end;
      if (first < 0 || junctionAt(first ^ 1) === junctionAt(end ^ 1)) continue;
      const touches = (other: number) => this.meet(other, end) || this.meet(other, end ^ 1);
      found[junction] = touches(first) ? first : touches(first ^ 1) ? first ^ 1 : -1;
    }
    firstEnds.forEach((first, junction) => {
      if (first < 0) return;
      const neighbour = found[junctionAt(first ^ 1)] ?? -1;
      const end =
        found[junction] >= 0
          ? found[junction]
          : neighbour >= 0 && this.meet(neighbour, first)
            ? first ^ 1
            : first;
      junctions.place(junction, this.points[2 * end], this.points[2 * end + 1]);
    });
  }

  private meet(first: number, second: number): boolean {
    const { points } = this;
    return (
      snapped(points[2 * first]) === snapped(points[2 * second]) &&
      snapped(points[2 * first + 1]) === snapped(points[2 * second + 1])
    );
  }
}
