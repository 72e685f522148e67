// A layer's lines, as the two ways of finding their junctions take them.
import type { Problem } from '../../errors.js';
import { badOption } from '../diagnostics.js';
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

export function unknownUnit(option: string): Problem {
  const cause = `\`${option}\` depends on distances on the ground, and the system of the coordinates is unknown.`;
  return badOption(
    option,
    `${cause} Name it with the option \`crs\`: an EPSG code, such as 4326 for degrees.`,
  );
}
