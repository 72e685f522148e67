// A layer's lines, as the two ways of finding their junctions take them.
import type { Scale } from '../geometry/ground.js';
import type { Paths } from '../geometry/paths.js';
import type { Layer } from './draft.js';
import type { JunctionList } from './junction-list.js';

export interface Lines extends Layer {
  /** By vertex, the vertex that stands for its place. */
  readonly place: Int32Array;
  readonly paths: Paths;
  /** x and y in turn, in the order of the paths. */
  readonly points: Float64Array;
  /** One, if the unit of the coordinates is known. */
  readonly scales: readonly Scale[];
  readonly junctions: JunctionList;
}
