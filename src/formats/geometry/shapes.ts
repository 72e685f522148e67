// The lines of a layer's features, in flat arrays. A feature has parts, and a part has vertices.
import type { InputLimits } from '../../limits.js';
import { tooLarge } from '../diagnostics.js';
import { withRoom } from '../growth.js';

/** As GeoJSON nests them. */
export type Coordinates = readonly number[] | readonly Coordinates[];

/** No real file spends less on a vertex. */
const BYTES_PER_VERTEX = 16;
const LEAST_VERTEX_LIMIT = 100_000;

export class Shapes {
  /** x and y in turn. */
  xy = new Float64Array(16);
  /** Absent where no vertex has a height. */
  z?: Float64Array;
  /** Part `p` runs from vertex `partStart[p]` up to `partStart[p + 1]`, and a feature's parts likewise. */
  partStart = new Int32Array(16);
  featureStart = new Int32Array(16);
  vertexCount = 0;
  partCount = 0;
  count = 0;
  /** Whether the feature being read has a coordinate that is no number. */
  isFaulty = false;
  private readonly vertexLimit: number;

  constructor({ bodyBytes }: InputLimits) {
    this.vertexLimit = Math.max(LEAST_VERTEX_LIMIT, Math.floor(bodyBytes / BYTES_PER_VERTEX));
  }

  addVertex(x: number, y: number, z = NaN): void {
    const vertex = this.vertexCount++;
    if (vertex === this.vertexLimit)
      throw tooLarge(
        `The lines have at least ${vertex + 1} vertices`,
        vertex,
        'Simplify them, or raise the limit on the body.',
      );
    if (2 * vertex === this.xy.length) this.xy = withRoom(this.xy, 2 * vertex + 2);
    this.xy[2 * vertex] = x;
    this.xy[2 * vertex + 1] = y;
    this.isFaulty ||= !Number.isFinite(x + y);
    if (!this.z && !Number.isFinite(z)) return;
    this.z = withRoom(this.z ?? new Float64Array(vertex).fill(NaN), vertex + 1);
    this.z[vertex] = z;
  }

  /** A part with fewer than two vertices is no line. */
  endPart(): void {
    const start = this.partStart[this.partCount];
    if (this.vertexCount - start < 2) return void (this.vertexCount = start);
    this.partStart = withRoom(this.partStart, ++this.partCount + 1);
    this.partStart[this.partCount] = this.vertexCount;
  }

  add(coordinates: Coordinates): void {
    if (!Array.isArray(coordinates[0])) {
      const [x, y, z] = coordinates as number[];
      return coordinates.length > 0 ? this.addVertex(x, y, z) : undefined;
    }
    for (const inner of coordinates as Coordinates[]) this.add(inner);
    this.endPart();
  }

  endFeature(): void {
    this.endPart();
    this.featureStart = withRoom(this.featureStart, ++this.count + 1);
    this.featureStart[this.count] = this.partCount;
    this.isFaulty = false;
  }

  /** Forgets the feature being read. */
  discard(): void {
    this.partCount = this.featureStart[this.count];
    this.vertexCount = this.partStart[this.partCount];
    this.isFaulty = false;
  }
}
