// One network written in each format, as the usual programs write it.
import AdmZip from 'adm-zip';
import {
  esriJsonOf,
  geoJsonOf,
  geoPackageOf,
  shapefileParts,
  wktTableOf,
  type Feature,
  type System,
} from './layers.js';

export interface Town {
  /** By junction. Its id is its place in the list, counted from 1. */
  readonly points: readonly (readonly [x: number, y: number])[];
  readonly roads: readonly (readonly [from: number, to: number, tax: number])[];
}

type Cell = string | number | undefined;

const XML = '<?xml version="1.0" encoding="UTF-8"?>\n';
const OFFICE = 'http://schemas.openxmlformats.org';

const escapeXml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

const lines = (rows: readonly (readonly Cell[])[], delimiter: string) =>
  rows.map((row) => `${row.join(delimiter)}\n`).join('');

export function zipOf(files: Record<string, string | Buffer>): Buffer {
  const zip = new AdmZip();
  for (const [name, content] of Object.entries(files)) zip.addFile(name, Buffer.from(content));
  return zip.toBuffer();
}

/** Further markup for a workbook. */
interface Extras {
  readonly afterRows?: string;
  readonly afterSheets?: string;
  readonly styles?: string;
}

/** The parts of a workbook. A sheet is its rows, or the markup of its rows. */
export function workbookParts(
  sheets: Record<string, readonly (readonly Cell[])[] | string>,
  { afterRows = '', afterSheets = '', styles = '' }: Extras = {},
) {
  const strings = new Map<string, number>();
  const cellOf = (cell: Cell, reference: string) => {
    if (typeof cell !== 'string') return cell === undefined ? '' : `<c r="${reference}"><v>${cell}</v></c>`;
    if (!strings.has(cell)) strings.set(cell, strings.size);
    return `<c r="${reference}" t="s"><v>${strings.get(cell)}</v></c>`;
  };
  const rowOf = (row: readonly Cell[], index: number) => {
    const cells = row.map((cell, column) => cellOf(cell, String.fromCharCode(65 + column) + (index + 1)));
    return `<row r="${index + 1}" spans="1:${row.length}">${cells.join('')}</row>`;
  };
  const linkOf = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${OFFICE}/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const main = `xmlns="${OFFICE}/spreadsheetml/2006/main" xmlns:r="${OFFICE}/officeDocument/2006/relationships"`;

  const parts: Record<string, string> = { '[Content_Types].xml': `${XML}<Types/>` };
  let [listed, links] = ['', linkOf('texts', 'sharedStrings', 'sharedStrings.xml')];
  Object.entries(sheets).forEach(([name, rows], index) => {
    const markup = typeof rows === 'string' ? rows : rows.map(rowOf).join('');
    parts[`xl/worksheets/sheet${index}.xml`] =
      `${XML}<worksheet ${main}><sheetData>${markup}</sheetData>${afterRows}</worksheet>`;
    listed += `<sheet name="${escapeXml(name)}" sheetId="${index + 1}" r:id="rId${index}"/>`;
    links += linkOf(`rId${index}`, 'worksheet', `worksheets/sheet${index}.xml`);
  });
  const texts = Array.from(strings.keys(), (text) => `<si><t>${escapeXml(text)}</t></si>`);
  parts['xl/sharedStrings.xml'] = `${XML}<sst ${main}>${texts.join('')}</sst>`;
  parts['xl/workbook.xml'] = `${XML}<workbook ${main}><sheets>${listed}</sheets>${afterSheets}</workbook>`;
  parts['xl/styles.xml'] = `${XML}<styleSheet ${main}>${styles}</styleSheet>`;
  links += linkOf('looks', 'styles', 'styles.xml');
  parts['xl/_rels/workbook.xml.rels'] = `${XML}<Relationships>${links}</Relationships>`;
  return parts;
}

export const workbookOf = (...parts: Parameters<typeof workbookParts>): Buffer =>
  zipOf(workbookParts(...parts));

export const featureOf = (type: string, coordinates: unknown, properties: object = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});

export const collectionOf = (features: readonly object[]): string =>
  `{"type": "FeatureCollection", "features": [\n${features.map((feature) => JSON.stringify(feature)).join(',\n')}\n]}\n`;

export const graphmlOf = (keys: string, graph: string): string =>
  `${XML}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n${keys}  <graph edgedefault="undirected">\n${graph}  </graph>\n</graphml>\n`;

function graphml({ points, roads }: Town): string {
  const keys = ['node x', 'node y', 'edge weight'].map((key, index) => {
    const [owner, name] = key.split(' ');
    return `  <key id="d${index}" for="${owner}" attr.name="${name}" attr.type="double" />\n`;
  });
  const data = (key: number, value: number) => `      <data key="d${key}">${value}</data>\n`;
  const nodes = points.map(
    ([x, y], index) => `    <node id="${index + 1}">\n${data(0, x)}${data(1, y)}    </node>\n`,
  );
  const edges = roads.map(
    ([u, v, tax]) => `    <edge source="${u}" target="${v}">\n${data(2, tax)}    </edge>\n`,
  );
  return graphmlOf(keys.join(''), nodes.join('') + edges.join(''));
}

/** By format. */
export const LAYER_WRITERS: Record<
  string,
  (features: readonly Feature[], system?: System) => string | Buffer
> = {
  geojson: geoJsonOf,
  esriJson: esriJsonOf,
  table: wktTableOf,
  shapefile: (features, system) => zipOf(shapefileParts('roads', features, system)),
  geopackage: (features, system) => geoPackageOf({ roads: features }, system),
};

/** With or without properties that name the ends. */
export const featuresOf = ({ points, roads }: Town, hasEnds: boolean): Feature[] =>
  roads.map(([u, v, tax]) => ({
    properties: { ...(hasEnds && { u, v }), tax },
    parts: [[points[u - 1], points[v - 1]]],
  }));

const asLayer = (format: string) => (town: Town) => LAYER_WRITERS[format](featuresOf(town, true));

/** By format. */
export const WRITERS: Record<string, (town: Town) => string | Buffer> = {
  judge: ({ points, roads }) => lines([[points.length, roads.length, 1], ...roads], ' '),
  json: ({ roads }) => JSON.stringify({ roads }),
  table: ({ roads }) => lines([['from', 'to', 'tax'], ...roads], ','),
  edgeList: ({ roads }) =>
    lines(
      roads.map(([u, v, tax]) => [u, v, `{'weight': ${tax}}`]),
      ' ',
    ),
  workbook: ({ roads }) =>
    workbookOf({ Roads: [['from', 'to', 'tax'], ...roads.map(([u, v, tax]) => [`${u}`, `${v}`, tax])] }),
  geojson: asLayer('geojson'),
  esriJson: asLayer('esriJson'),
  shapefile: asLayer('shapefile'),
  geopackage: asLayer('geopackage'),
  graphml,
  nodeLink: ({ points, roads }) =>
    JSON.stringify({
      nodes: points.map(([x, y], index) => ({ id: index + 1, x, y })),
      links: roads.map(([source, target, weight]) => ({ source, target, weight })),
    }),
  tntp: ({ roads }) =>
    `<NUMBER OF LINKS> ${roads.length}\n<END OF METADATA>\n\n~\tinit_node\tterm_node\ttoll\t;\n` +
    lines(
      roads.map((road) => ['', ...road, ';']),
      '\t',
    ),
  dimacs: ({ points, roads }) =>
    lines([['p sp', points.length, roads.length], ...roads.map((road) => ['a', ...road])], ' '),
  // Variable 0 is left idle, so that the others keep their numbers.
  qubo: ({ points, roads }) => lines([['p qubo 0', points.length + 1, 0, roads.length], ...roads], ' '),
  matrixMarket: ({ points: { length: n }, roads }) =>
    lines([['%%MatrixMarket matrix coordinate real symmetric'], [n, n, roads.length], ...roads], ' '),
  matrix({ points, roads }) {
    const rows = points.map((_, index) => [index + 1, ...points.map(() => 0)]);
    for (const [u, v, tax] of roads) rows[u - 1][v] = rows[v - 1][u] = tax;
    return lines([['', ...rows.map(([id]) => id)], ...rows], ',');
  },
};
