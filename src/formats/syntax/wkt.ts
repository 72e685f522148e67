// Geometry as well-known text or binary, through wkx.
import { library } from '../libraries.js';
import type { Geometry } from './geometry.js';

export const isWkt = (value: unknown): value is string =>
  typeof value === 'string' &&
  /^(SRID=\d+;)?(MULTI)?(LINESTRING|POINT|POLYGON) ?(Z?M? ?\(|EMPTY)/i.test(value);

/** Nothing, if it is damaged or has curves. */
export function parseGeometry(written: string | Buffer): Geometry | undefined {
  // PostGIS and older GDAL leave out the Z before three coordinates.
  const standard =
    typeof written === 'string'
      ? written
          .toUpperCase()
          .replace(/^([^(]*(?:STRING|POINT)) ?(?=\(+[^\s,()]+ [^\s,()]+ [^\s,()]+[,)])/, '$1 Z ')
      : written;
  try {
    const geometry = (Parser ??= library('wkx').Geometry).parse(standard);
    return Object.assign(geometry.toGeoJSON() as Geometry, { srid: geometry.srid });
  } catch {
    return undefined;
  }
}

let Parser: typeof import('wkx').Geometry | undefined;
