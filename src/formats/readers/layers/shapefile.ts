// A Shapefile with its other files, in a zip archive.
import { posix } from 'node:path';
import { shapefilesIn, type Source } from '../../containers/source.js';
import { isKnownCharset } from '../../containers/text.js';
import type { ParseContext } from '../../context.js';
import { badInstance, quote } from '../../diagnostics.js';
import { crsOf } from '../../geometry/crs.js';
import {
  LINE_TYPES,
  markedCharset,
  POINT_TYPES,
  rowsOf,
  shapesOf,
  shapeTypeOf,
} from '../../syntax/shapefile.js';
import type { Format } from '../format.js';
import { chooseLayer, layerReaders, type FeatureSink } from './features.js';

export const shapefile: Format = {
  name: 'shapefile',
  title: 'a zipped Shapefile',
  mediaTypes: [],
  options: ['columns', 'layer', 'split', 'joinWithin'],
  isBinary: true,
  recognises: ({ zip }) => zip !== undefined && shapefilesIn(zip).length > 0,
  ...layerReaders({ properties: 'properties', forEachFeature }),
};

function forEachFeature({ zip, charset: given }: Source, context: ParseContext, sink: FeatureSink) {
  if (!zip) return {};
  const paths = shapefilesIn(zip);
  const nameOf = (path: string) => posix.basename(path).slice(0, -'.shp'.length);
  const areNamesDistinct = new Set(paths.map(nameOf)).size === paths.length;
  const layers = paths.map((path) => {
    let shp: Buffer | undefined;
    return {
      name: areNamesDistinct ? nameOf(path) : path,
      stem: path.slice(0, -'shp'.length),
      shp: () => (shp ??= zip.read(path)),
    };
  });
  const types = sink.wantsLines ? LINE_TYPES : POINT_TYPES;
  const { name, stem, shp } = chooseLayer(
    layers,
    (layer) => types.includes(shapeTypeOf(layer.shp())),
    sink,
    context,
  );
  shapeTypeOf(shp());
  const partOf = (extension: string) => (zip.has(stem + extension) ? zip.read(stem + extension) : undefined);
  const dbf = partOf('dbf');
  if (!dbf)
    throw badInstance(
      `The archive has no .dbf for ${quote(name)}, and that holds the taxes. Zip all the Shapefile's files.`,
    );

  const rows = rowsOf(dbf, charsetIn(partOf('cpg')) ?? given ?? markedCharset(dbf));
  const mismatch = () =>
    badInstance("The Shapefile's .shp and .dbf differ in their number of features. Export it again.");
  let index = 0;
  for (const geometry of shapesOf(shp())) {
    const { value: row, done } = rows.next();
    if (done) throw mismatch();
    if (row) {
      sink.shapes.add(geometry?.coordinates ?? []);
      for (const key in row) sink.records.set(key, row[key] instanceof Date ? dayOf(row[key]) : row[key]);
      sink.add(geometry?.type, index);
    }
    index++;
  }
  if (!rows.next().done) throw mismatch();
  return { crs: crsOf(partOf('prj')?.toString()) };
}

/** A .cpg file has a name, or the number of a Windows code page. */
function charsetIn(cpg?: Buffer): string | undefined {
  const written = cpg?.toString('latin1', 0, 40).trim() ?? '';
  const name = written
    .replace(/^65001$/, 'utf-8')
    .replace(/^8859-?(\d+)$/, 'iso-8859-$1')
    .replace(/^(ANSI )?(\d+)$/, 'windows-$2');
  return name && isKnownCharset(name) ? name : undefined;
}

/** shpjs gives midnight in the local time zone. */
const dayOf = (date: Date) =>
  date.getFullYear() > 1899
    ? new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 10)
    : undefined;
