// A GeoPackage (OGC 12-128): an SQLite file with a table for each layer.
import { FIXED_LIMITS } from '../../../limits.js';
import { asBuffer } from '../../../bytes.js';
import type { ParseContext } from '../../context.js';
import { badInstance, quote } from '../../diagnostics.js';
import { crsOf, DEGREES, transformOf } from '../../geometry/crs.js';
import { quoteName, withDatabase, type Query } from '../../syntax/sqlite.js';
import type { Geometry } from '../../syntax/geometry.js';
import { parseGeometry } from '../../syntax/wkt.js';
import type { Format } from '../format.js';
import { chooseLayer, layerReaders, type FeatureSink } from './features.js';

export const geopackage: Format = {
  name: 'geopackage',
  title: 'a GeoPackage',
  mediaTypes: ['application/geopackage+sqlite3'],
  options: ['columns', 'layer', 'split', 'joinWithin'],
  isBinary: true,
  recognises: ({ bytes }) => /^SQLite format 3\0.{52}GP/s.test(bytes.toString('latin1', 0, 72)),
  ...layerReaders({
    properties: 'properties',
    forEachFeature: ({ bytes }, context, sink) =>
      withDatabase(bytes, (query) => readLayer(query, context, sink)),
  }),
};

/** By three bits of a geometry's flags, the bytes of the envelope that stands before its well-known binary. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

function readLayer(query: Query, context: ParseContext, sink: FeatureSink) {
  // A view or a virtual table could loop for ever.
  const tables = new Set(
    Array.from(
      query("SELECT lower(name) FROM sqlite_schema WHERE type = 'table' AND rootpage > 0"),
      ([name]) => name,
    ),
  );
  if (!tables.has('gpkg_geometry_columns') || !tables.has('gpkg_spatial_ref_sys'))
    throw badInstance('The GeoPackage has no layer of features. Send the roads as lines.');
  const listed =
    query(`SELECT table_name, column_name, upper(geometry_type_name), upper(organization), organization_coordsys_id, definition
    FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) LIMIT ${FIXED_LIMITS.layers}`);
  const layers = Array.from(listed, (row) => {
    const [name, column, type, authority, code, definition] = row.map(String);
    return { name, column, type, code: authority === 'EPSG' ? `EPSG:${code}` : '', definition };
  });
  const kind = sink.wantsLines ? /LINESTRING|CURVE$|^GEOMETRY$/ : /^(POINT|GEOMETRY)$/;
  const { name, column, code, definition } = chooseLayer(
    layers,
    ({ type }) => kind.test(type),
    sink,
    context,
  );
  if (!tables.has(name.replace(/[A-Z]/g, (letter) => letter.toLowerCase())))
    throw badInstance(
      `The layer ${quote(name)} is a view, and only tables are read. Export it as a layer of its own.`,
    );

  const keys = Array.from(query(`PRAGMA table_info(${quoteName(name)})`), ([, key]) => String(key)).filter(
    (key) => key.toLowerCase() !== column.toLowerCase(),
  );
  let index = 0;
  for (const [blob, ...values] of query(
    `SELECT ${[column, ...keys].map(quoteName).join()} FROM ${quoteName(name)}`,
  )) {
    const geometry = blob === null ? undefined : geometryOf(blob, index);
    sink.shapes.add(geometry?.coordinates ?? []);
    keys.forEach((key, field) =>
      sink.records.set(key, values[field] instanceof Uint8Array ? undefined : values[field]),
    );
    sink.add(geometry?.type, index++);
  }
  // The list of codes also knows how each datum lies, which a file's own definition often leaves out.
  return { crs: code && transformOf(crsOf(code) ?? code, DEGREES) ? crsOf(code) : crsOf(definition) };
}

function geometryOf(blob: unknown, index: number): Geometry {
  const bytes = blob instanceof Uint8Array ? asBuffer(blob) : undefined;
  const geometry = bytes && parseGeometry(bytes.subarray(8 + (ENVELOPE_BYTES[(bytes[3] >> 1) & 7] ?? 0)));
  if (geometry) return geometry;
  const fix = 'Make straight lines of it, as `ogr2ogr roads.gpkg FILE -nlt CONVERT_TO_LINEAR` does.';
  throw badInstance(`This geometry has curves, or is damaged. ${fix}`, { path: `/features/${index}` });
}
