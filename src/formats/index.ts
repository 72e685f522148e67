// Every format that is read. The first that recognises a file reads it, so the vaguer ones come last.
import type { Format } from './draft.js';
import { geojson } from './json/geojson.js';
import { json, nodeLink } from './json/instance.js';
import { judge } from './judge.js';
import { dimacs } from './lists/dimacs.js';
import { edgeList } from './lists/edge-list.js';
import { matrixMarket } from './lists/matrix-market.js';
import { tntp } from './lists/tntp.js';
import { matrix, table } from './table/formats.js';
import { graphml } from './xml/graphml.js';
import { workbook } from './xml/workbook.js';

export const FORMATS: readonly Format[] = [
  workbook,
  geojson,
  nodeLink,
  json,
  graphml,
  tntp,
  matrixMarket,
  dimacs,
  matrix,
  table,
  edgeList,
  judge,
];

export const FORMAT_NAMES = FORMATS.map(({ name }) => name) as [string, ...string[]];
