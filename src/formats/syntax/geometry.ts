export interface Geometry {
  readonly type: string;
  /** As GeoJSON nests them. A collection has none. */
  readonly coordinates?: readonly number[] | readonly (readonly number[])[];
  /** The EPSG code that PostGIS writes in front. */
  readonly srid?: number;
}

export const isLine = (type: string): boolean => type.endsWith('LineString');
