// Formats that are not read. Each is refused by its name, with a form to export instead.
import { Problem } from '../../errors.js';

type Foreign = readonly [signature: RegExp, kind: string, fix?: string];

const AS_CSV = 'Save the roads as CSV, and send that file.';
const AS_WORKBOOK = 'Save it as .xlsx or CSV, and send that file.';
const AS_GEOJSON = 'Export its lines as GeoJSON, as `ogr2ogr roads.geojson FILE` does, and send that file.';
const AS_GRAPHML = 'Export it as GraphML or as an edge list, and send that file.';
const BY_OSMNX = 'Build a street graph from it with osmnx, and send that as GraphML.';

/** By their first bytes, read as Latin-1. */
const BINARY: Foreign[] = [
  [/^\xd0\xcf.\xe0/, 'an Excel 97-2003 workbook (.xls), or one with a password', AS_WORKBOOK],
  [/^\0\0'\n/, 'a Shapefile', AS_GEOJSON],
  [/^SQLite format 3\0.{52}GP/s, 'a GeoPackage', AS_GEOJSON],
  [/^SQLite format 3\0/, 'an SQLite database or a GeoPackage'],
  [/^fgb.fgb/s, 'a FlatGeobuf file', AS_GEOJSON],
  [/^PAR1[^ -~]/, 'a Parquet file'],
  [/^ARROW1\0/, 'an Arrow or Feather file'],
  [/^.{6}OSMHeader/s, 'an OpenStreetMap PBF file', BY_OSMNX],
  [/^%PDF-/, 'a PDF document'],
  [/^\{\\rtf/, 'a rich text document'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text, where UTF-8 is expected'],
  [
    /^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\(\xb5\/\xfd|Rar!)/,
    'an archive other than gzip or zip',
    'Unpack it first.',
  ],
  [/^.{257}ustar/s, 'a tar archive', 'Unpack it, and send the file of roads.'],
];

/** By the names of the files in a zip archive, one on a line. */
const ZIPPED: Foreign[] = [
  [/^content\.xml$/m, 'an OpenDocument spreadsheet (.ods)', AS_WORKBOOK],
  [/^xl\/workbook\.bin$/m, 'a binary Excel workbook (.xlsb)', AS_WORKBOOK],
  [/\.iwa$/m, 'a Numbers workbook', AS_WORKBOOK],
  [/\.shp$/im, 'a zipped Shapefile', AS_GEOJSON],
  [/\.kml$/im, 'a KMZ file', AS_GEOJSON],
  [/^word\//m, 'a Word document'],
];

/** By the start of their text, after any comments. */
const TEXTUAL: Foreign[] = [
  [/^\*(vertices|network)\b/i, 'a Pajek network', AS_GRAPHML],
  [/^((creator|version) .*\n)*graph\s*\[/i, 'a GML graph', AS_GRAPHML],
  [/^(strict +)?(di)?graph\b[^\n,;]*\s?\{/, 'a Graphviz DOT graph', AS_GRAPHML],
  [/^\{\s*"type"\s*:\s*"Topology"/, 'a TopoJSON file', AS_GEOJSON],
  [/^(?=<)[^]*<gexf\b/, 'a GEXF graph', AS_GRAPHML],
  [/^(?=<)[^]*<osm\b/, 'OpenStreetMap XML', BY_OSMNX],
  [/^(?=<)[^]*<(kml|gpx)\b/, 'a KML or GPX file', AS_GEOJSON],
  [/^(?=<)[^]*<Workbook\b/, 'an Excel 2003 XML workbook', AS_WORKBOOK],
  [/^<(\?xml|!doctype|html|table)\b/i, 'an XML or HTML document, and not GraphML'],
];

export function notReadable(kind: string, fix = AS_CSV): Problem {
  return new Problem('unsupported_media_type', `This is ${kind}, which is not read. ${fix}`);
}

function refuse(formats: readonly Foreign[], text: string): void {
  const found = formats.find(([signature]) => signature.test(text));
  if (found) throw notReadable(found[1], found[2]);
}

export const refuseForeignBytes = (bytes: Buffer): void => refuse(BINARY, bytes.toString('latin1', 0, 300));

export const refuseForeignZip = (names: readonly string[]): void => refuse(ZIPPED, names.join('\n'));

export const refuseForeignText = (lines: readonly string[]): void =>
  refuse(TEXTUAL, lines.slice(0, 10).join('\n'));

export const metisGraph = (): Problem => notReadable('a METIS graph', AS_GRAPHML);
