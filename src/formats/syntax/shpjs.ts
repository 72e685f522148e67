// The package's build for `require` fails outside a browser, so this module stands between, and is required instead.
// @ts-expect-error -- it has no types, and those that are published describe an older version
import * as shpjs from 'shpjs';
import type { Geometry } from './geometry.js';

export const { parseShp, parseDbf } = shpjs as {
  parseShp: (shp: Buffer) => (Geometry | null)[];
  parseDbf: (dbf: Buffer, charset: string) => Record<string, unknown>[];
};
