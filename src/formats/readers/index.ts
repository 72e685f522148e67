// Every format that is read. The first that recognises a file reads it, so the vaguer ones come last.
import type { Format } from '../network/draft.js';
import { geojson } from './geojson.js';
import { json, nodeLink } from './json/instance.js';
import { judge } from './judge/format.js';
import { dimacs } from './dimacs.js';
import { edgeList } from './edge-list.js';
import { matrixMarket } from './matrix-market.js';
import { tntp } from './tntp.js';
import { matrix, table } from './table.js';
import { graphml } from './graphml.js';
import { workbook } from './workbook.js';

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
