// Formats that are not read. Each is refused by its name, with a form to export instead.
import { Problem } from '../../errors.js';

type Foreign = readonly [signature: RegExp, kind: string, fix?: string];

const AS_CSV = 'Save the roads as CSV, and send that file.';
const AS_WORKBOOK = 'Save it as .xlsx or CSV, and send that file.';
const AS_LAYER = 'Convert it with GDAL, as by `ogr2ogr roads.gpkg FILE`, and send that GeoPackage.';
const AS_GRAPHML = 'Export it as GraphML or as an edge list, and send that file.';
const FROM_OSM =
  'Take its streets with GDAL, as by `ogr2ogr roads.gpkg FILE lines -where "highway IS NOT NULL"`, and send that GeoPackage with split=repeat or split=share.';
const asTable = (element: string, length: string) =>
  `List its roads as CSV, as by \`xmlstarlet sel -T -t -o from,to,length -n -m '//${element}[@from]' -v 'concat(@from,",",@to,",",${length})' -n FILE > roads.csv\`, and send that file.`;
const SEQUENCE = 'a GeoJSON sequence';

/** By their first bytes, read as Latin-1. */
const BINARY: Foreign[] = [
  [/^\xd0\xcf.\xe0/, 'an Excel 97-2003 workbook (.xls), or one with a password', AS_WORKBOOK],
  [
    /^\0\0'\n/,
    'one part of a Shapefile, without its .dbf and .prj',
    'Zip them together, as by `zip roads.zip roads.*`, and send that Shapefile.',
  ],
  // eslint-disable-next-line no-control-regex -- RFC 8142 starts each feature with this character
  [/^\x1e\s*\{/, SEQUENCE, AS_LAYER],
  [/^SQLite format 3\0/, 'an SQLite database other than a GeoPackage'],
  [/^fgb.fgb/s, 'a FlatGeobuf file', AS_LAYER],
  [/^PAR1[^ -~]/, 'a Parquet file'],
  [/^ARROW1\0/, 'an Arrow or Feather file'],
  [/^.{6}OSMHeader/s, 'an OpenStreetMap PBF file', FROM_OSM],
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
  [/\.kml$/im, 'a KMZ file', AS_LAYER],
  [/^word\//m, 'a Word document'],
];

/** By the start of their text, after any comments. */
const TEXTUAL: Foreign[] = [
  [/^\*(vertices|network)\b/i, 'a Pajek network', AS_GRAPHML],
  [/^((creator|version) .*\n)*graph\s*\[/i, 'a GML graph', AS_GRAPHML],
  [/^(strict +)?(di)?graph\b[^\n,;]*\s?\{/, 'a Graphviz DOT graph', AS_GRAPHML],
  [/^\{\s*"type"\s*:\s*"Topology"/, 'a TopoJSON file', AS_LAYER],
  [/^(?=<)[^]*<gexf\b/, 'a GEXF graph', AS_GRAPHML],
  [/^(?=<)[^]*<osm\b/, 'OpenStreetMap XML', FROM_OSM],
  [
    /^(?=<)[^]*<network\b[^]*<nodes\b|^<[^]*<!DOCTYPE network\b/,
    'a MATSim network',
    asTable('link', '@length'),
  ],
  [/^(?=<)[^]*<net\s/, 'a SUMO network', asTable('edge', 'lane/@length')],
  [/^(?=<)[^]*<(kml|gpx)\b/, 'a KML or GPX file', AS_LAYER],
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

export const refuseForeignText = (lines: readonly string[]): void => refuse(TEXTUAL, lines.join('\n'));

export const geoJsonSequence = (): Problem => notReadable(SEQUENCE, AS_LAYER);

export const metisGraph = (): Problem => notReadable('a METIS graph', AS_GRAPHML);
