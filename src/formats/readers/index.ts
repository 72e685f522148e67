// Every format that is read. The first that recognises a file reads it, so the vaguer ones come last.
import { dimacs } from './dimacs.js';
import { edgeList } from './edge-list.js';
import type { Format } from './format.js';
import { graphml } from './graphml.js';
import { json, nodeLink } from './json/instance.js';
import { judge } from './judge/format.js';
import { geopackage } from './layers/geopackage.js';
import { esriJson, geojson } from './layers/json.js';
import { shapefile } from './layers/shapefile.js';
import { matrixMarket } from './matrix-market.js';
import { qubo } from './qubo.js';
import { matrix, table } from './table.js';
import { tntp } from './tntp.js';
import { workbook } from './workbook.js';

export const FORMATS: readonly Format[] = [
  workbook,
  shapefile,
  geopackage,
  geojson,
  esriJson,
  nodeLink,
  json,
  graphml,
  tntp,
  matrixMarket,
  qubo,
  dimacs,
  matrix,
  table,
  edgeList,
  judge,
];

export const FORMAT_NAMES = FORMATS.map(({ name }) => name) as [string, ...string[]];
