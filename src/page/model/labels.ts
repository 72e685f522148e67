// The page's words for the API's options and their values.

const READING_LABELS = {
  columns: 'Columns',
  duplicates: 'Repeated roads',
  loops: 'Loops',
  emptyTax: 'Roads without a tax',
  spelling: 'Similar names',
  hiddenRows: 'Hidden rows',
  delimiter: 'Delimiter',
  decimal: 'Decimal mark',
  header: 'Header row',
  format: 'Format',
  objective: 'Objective',
  sheet: 'Sheet',
  layer: 'Layer',
  split: 'Lines that meet midway',
  joinWithin: 'Join ends within (m)',
  crs: 'Coordinate system',
  charset: 'Encoding',
  junctionCharset: 'Encoding of the junctions',
  junctionColumns: 'Junction columns',
};

export const LABELS = {
  ...READING_LABELS,
  shape: 'Shape',
  n: 'Junctions',
  m: 'Roads',
  seed: 'Seed',
  k: 'At most (K)',
  timeBudgetMs: 'Time budget (ms)',
  effort: 'Effort',
  junctions: 'Junctions file',
  existing: 'Existing cameras',
  required: 'Required',
  forbidden: 'Forbidden',
  minCameras: 'Fewest cameras',
  moneyBudget: 'Money budget',
  minHops: 'Roads apart',
  minDistance: 'Metres apart',
  quotas: 'Quotas',
  minPerGroup: 'Fewest in each group',
  maxPerGroup: 'Most in each group',
  candidates: 'Candidate sites',
  apart: 'Never both',
  start: 'Present plan',
  maxRemoved: 'Most to remove',
  alternatives: 'Alternatives',
  minDifference: 'Differing by',
  sensitivity: 'What each site saves',
  // These have no field. They can come with a JSON instance.
  target: 'Stop at a profit of',
  gap: 'Stop at a gap of',
  workLimit: 'Work limit',
  threads: 'Threads',
  maxWaitMs: 'Longest wait (ms)',
  explain: 'Explanation',
  trace: 'Trace',
};

export type OptionName = keyof typeof LABELS;
export type ReadingName = keyof typeof READING_LABELS;

/** How the files are to be read, spelt as in a query. Only `junctionCharset` is the page's own. */
export type Reading = Partial<Record<ReadingName, string>>;

export const CHOICES = {
  format: {
    table: 'table',
    workbook: 'workbook',
    edgeList: 'edge list',
    judge: 'judge text',
    json: 'JSON',
    matrix: 'matrix',
    geojson: 'GeoJSON',
    esriJson: 'Esri JSON',
    shapefile: 'Shapefile',
    geopackage: 'GeoPackage',
    graphml: 'GraphML',
    nodeLink: 'node-link JSON',
    tntp: 'TNTP',
    dimacs: 'DIMACS',
    matrixMarket: 'Matrix Market',
    qubo: 'qbsolv',
  },
  delimiter: { comma: 'comma', semicolon: 'semicolon', tab: 'tab', pipe: 'pipe', space: 'space' },
  decimal: { point: 'point', comma: 'comma' },
  header: { true: 'yes', false: 'no' },
  duplicates: { sum: 'add up', once: 'count once', twoWay: 'two-way streets' },
  loops: { drop: 'leave out', keep: 'keep' },
  emptyTax: { zero: 'count as 0', drop: 'leave out' },
  spelling: { exact: 'as written', loose: 'read as one' },
  hiddenRows: { keep: 'read', drop: 'leave out' },
  split: { share: 'cut and share the tax', repeat: 'cut and repeat the tax', none: 'leave whole' },
  objective: {
    cut: 'maximum cut',
    qubo: 'QUBO, minimised',
    maxQubo: 'QUBO, maximised',
    symmetricQubo: 'QUBO, pairs twice',
  },
} satisfies Partial<Record<ReadingName, object>>;

export const isOption = (name = ''): name is OptionName => Object.hasOwn(LABELS, name);
export const labelOf = (name: string): string => (isOption(name) ? LABELS[name] : name);

/** Says loops=drop as “Loops: leave out”. */
export function settingInWords(name: string, value: string): string {
  const choices: Partial<Record<string, Record<string, string>>> = CHOICES;
  const own = /columns$/i.test(name) ? value.replaceAll(',', ', ').replaceAll('=', ' from ') : value;
  return `${labelOf(name)}: ${choices[name]?.[value] ?? own}`;
}
