// The same features in each format of layers, as the usual programs write them.
import initSqlJs from 'sql.js';
import { Geometry } from 'wkx';

type Position = readonly number[];
type Properties = Record<string, string | number | null>;

export interface Feature {
  readonly properties: Properties;
  /** One position is a point. Otherwise each entry is a part of a line. */
  readonly parts: readonly (readonly Position[])[];
}

export interface System {
  readonly code?: number;
  readonly definition?: string;
}

const { Database } = await initSqlJs();

const isPoint = ({ parts }: Feature) => parts.flat().length === 1;
const hasHeights = (features: readonly Feature[]) => features[0].parts[0][0].length > 2;

export function geometryOf(feature: Feature) {
  const { parts } = feature;
  if (isPoint(feature)) return { type: 'Point', coordinates: parts[0][0] };
  return parts.length === 1
    ? { type: 'LineString', coordinates: parts[0] }
    : { type: 'MultiLineString', coordinates: parts };
}

export function geoJsonOf(features: readonly Feature[], { code }: System = {}): string {
  const crs = code && { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${code}` } };
  const written = features.map((feature) => ({
    type: 'Feature',
    properties: feature.properties,
    geometry: geometryOf(feature),
  }));
  return JSON.stringify({ type: 'FeatureCollection', crs, features: written });
}

export function esriJsonOf(features: readonly Feature[], { code }: System = {}): string {
  return JSON.stringify({
    geometryType: 'esriGeometryPolyline',
    hasZ: hasHeights(features),
    spatialReference: code && { wkid: code },
    features: features.map((feature) => ({
      attributes: feature.properties,
      geometry: isPoint(feature)
        ? { x: feature.parts[0][0][0], y: feature.parts[0][0][1] }
        : { paths: feature.parts },
    })),
  });
}

export function wktTableOf(features: readonly Feature[], { code }: System = {}): string {
  const rows = features.map((feature) => {
    const text = Geometry.parseGeoJSON(geometryOf(feature)).toWkt();
    return [`"${code ? `SRID=${code};` : ''}${text}"`, ...Object.values(feature.properties)].join();
  });
  return [['WKT', ...Object.keys(features[0].properties)].join(), ...rows, ''].join('\n');
}

const integers = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
const doubles = (values: readonly number[]) => Buffer.from(Float64Array.from(values).buffer);

/** The files of a Shapefile, by name. */
export function shapefileParts(
  name: string,
  features: readonly Feature[],
  { definition }: System = {},
): Record<string, string | Buffer> {
  const type = isPoint(features[0]) ? 1 : hasHeights(features) ? 13 : 3;
  const records = features.flatMap(({ parts }, index) => {
    const points = parts.flat();
    const starts = parts.map((_, part) => parts.slice(0, part).flat().length);
    const content = Buffer.concat([
      integers(type),
      ...(type === 1 ? [] : [doubles([0, 0, 0, 0]), integers(parts.length, points.length, ...starts)]),
      doubles(points.flatMap(([x, y]) => [x, y])),
      doubles(type === 13 ? [0, 0, ...points.map((point) => point[2])] : []),
    ]);
    return [integers(index + 1, content.length / 2).swap32(), content];
  });
  const body = Buffer.concat(records);
  const header = [
    integers(9994, 0, 0, 0, 0, 0, 50 + body.length / 2).swap32(),
    integers(1000, type),
    Buffer.alloc(64),
  ];
  return {
    [`${name}.shp`]: Buffer.concat([...header, body]),
    [`${name}.dbf`]: dbfOf(features.map(({ properties }) => properties)),
    [`${name}.cpg`]: 'UTF-8',
    ...(definition && { [`${name}.prj`]: definition }),
  };
}

function dbfOf(rows: readonly Properties[]): Buffer {
  const keys = Object.keys(rows[0]);
  const widths = keys.map((key) =>
    rows.reduce((most, row) => Math.max(most, Buffer.byteLength(String(row[key]))), 1),
  );
  const header = Buffer.alloc(33 + 32 * keys.length);
  const width = widths.reduce((sum, own) => sum + own, 1);
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(width, 10);
  [header[0], header[header.length - 1]] = [3, 13];
  keys.forEach((key, field) => {
    header.write(key, 32 * (field + 1));
    header.write(typeof rows[0][key] === 'string' ? 'C' : 'N', 32 * (field + 1) + 11);
    header[32 * (field + 1) + 16] = widths[field];
  });
  const body = Buffer.alloc(rows.length * width, ' ');
  rows.forEach((row, index) =>
    keys.reduce(
      (at, key, field) => (body.write(String(row[key] ?? ''), at), at + widths[field]),
      index * width + 1,
    ),
  );
  return Buffer.concat([header, body]);
}

/** `sql` is run last. */
export function geoPackageOf(
  layers: Record<string, readonly Feature[]>,
  { code, definition }: System = {},
  sql = '',
): Buffer {
  const database = new Database();
  database.run(`PRAGMA application_id = 1196444487; BEGIN;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id)`);
  database.run('INSERT INTO gpkg_spatial_ref_sys VALUES (1, ?, ?, ?)', [
    code ? 'EPSG' : 'NONE',
    code ?? -1,
    definition ?? 'undefined',
  ]);
  for (const [name, features] of Object.entries(layers)) {
    const keys = Object.keys(features[0].properties).map((key) => `"${key}"`);
    database.run('INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, 1)', [
      name,
      'geom',
      isPoint(features[0]) ? 'POINT' : 'MULTILINESTRING',
    ]);
    database.run(`CREATE TABLE "${name}" (fid INTEGER PRIMARY KEY, geom, ${keys.join()})`);
    const insert = database.prepare(`INSERT INTO "${name}" VALUES (NULL, ?${', ?'.repeat(keys.length)})`);
    for (const feature of features) {
      const blob = Buffer.concat([
        Buffer.from('GP\0\x01\x01\0\0\0'),
        Geometry.parseGeoJSON(geometryOf(feature)).toWkb(),
      ]);
      insert.run([blob, ...Object.values(feature.properties)]);
    }
    insert.free();
  }
  database.run(`${sql}; COMMIT`);
  const file = Buffer.from(database.export());
  database.close();
  return file;
}
