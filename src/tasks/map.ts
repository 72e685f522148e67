// An answer as a map, which only a network with coordinates can have.
import type { SolveReply, Warning } from '../../schemas/replies.js';
import { Problem } from '../errors.js';
import { plural } from '../formats/diagnostics.js';
import type { Network } from '../formats/read-network.js';
import { writeGeoJson } from '../formats/writers/geojson.js';
import type { Pinned } from '../rules/rule.js';
import { endsBytes, junctionBytes, labelsBytes, mostCameras, NUMBER_BYTES, streetsBytes } from './cost.js';

/** A feature without its names and numbers. */
const FEATURE_BYTES = 160;

function placedCount({ details }: Network): number {
  return details?.x.reduce((count, x) => count + Number(!Number.isNaN(x)), 0) ?? 0;
}

export const hasCoordinates = (network: Network): boolean => placedCount(network) > 0;

export function noCoordinates(): Problem {
  const fix = 'Give the junctions x and y, as by `-F junctions=@nodes.csv`, or ask for JSON.';
  return new Problem(
    'not_acceptable',
    `A reply in GeoJSON needs coordinates, and the network has none. ${fix}`,
  );
}

export function mapBytes(network: Pinned): number {
  if (!hasCoordinates(network)) throw noCoordinates();
  const { tax } = network.instance;
  const [feature, cameras] = [FEATURE_BYTES + 5 * NUMBER_BYTES, mostCameras(network)];
  const names = endsBytes(network) + 2 * labelsBytes(network, cameras) + streetsBytes(network);
  return names + tax.length * feature + cameras * (feature + junctionBytes(network));
}

export function writeMap(reply: SolveReply, network: Network): Uint8Array {
  if (!hasCoordinates(network)) throw noCoordinates();
  return writeGeoJson(network, { ...reply, warnings: [...reply.warnings, ...mapWarnings(network)] });
}

function mapWarnings(network: Network): Warning[] {
  const { instance, details } = network;
  const unplaced = instance.n - placedCount(network);
  const isProjected = details?.x.some((x, row) => Math.abs(x) > 360 || Math.abs(details.y[row]) > 90);
  const warnings: Warning[] = [];
  if (unplaced > 0) {
    const message = `Of ${plural(unplaced, 'junction')} the coordinates are unknown, so their cameras and roads have no geometry.`;
    warnings.push({ code: 'missing_coordinates', message });
  }
  if (isProjected && !details?.crs) {
    const message =
      "The coordinates are no degrees, and their system is unknown. Set the layer's CRS in the GIS.";
    warnings.push({ code: 'unknown_crs', message });
  }
  return warnings;
}
