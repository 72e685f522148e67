// A network as the map takes it.
import { palette } from '../map/colours.js';
import type { Scene } from '../map/scene.js';
import { perNetwork, type Network } from './network.js';

/** With more roads than this for each junction, a drawing is a ball of wool. Real places bear more. */
const MOST_ROADS_PER_JUNCTION = { laidOut: 5, placed: 20 };

export const isTooDense = ({ instance: { n, tax }, hasCoordinates }: Network) =>
  tax.length > n * MOST_ROADS_PER_JUNCTION[hasCoordinates ? 'placed' : 'laidOut'];

export const sceneOf = perNetwork(({ instance, ids, labels, x, y, shapes, metresPerUnit }): Scene => ({
  ...instance,
  names: ids.map((id, junction) => labels[junction] ?? id),
  places: { x, y, shapes, metresPerUnit },
  palette: palette(),
}));
