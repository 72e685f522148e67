import { CSV_TYPE, GEOJSON_TYPE, JSON_TYPE } from '../media-types.js';
import { costOf } from '../tasks/kinds/index.js';
import { isFolder } from './batch/files.js';
import { solveBatch } from './batch/solve-batch.js';
import { type Flags, readFiles, readTimed } from './input.js';
import { printNotes, printReply, refuseUnprinted } from './output.js';
import { withSearcher } from './searcher.js';

export async function solve(
  paths: string[],
  {
    json,
    geojson,
    csv,
    junctions,
    out,
    ...query
  }: Flags<'json' | 'geojson' | 'csv'> & { readonly out?: string },
): Promise<void> {
  const mediaType = geojson ? GEOJSON_TYPE : json ? JSON_TYPE : csv ? CSV_TYPE : 'text/plain';
  if (csv) refuseUnprinted(query, ['trace'], 'CSV');
  if (mediaType === 'text/plain')
    refuseUnprinted(query, ['explain', 'trace', 'alternatives', 'sensitivity'], 'The judge format');
  if (paths.length > 1 || out !== undefined || paths.some(isFolder))
    return solveBatch(paths, { mediaType, junctions, out, query });

  const { task, timing } = readTimed('solve', { ...(await readFiles(paths[0], junctions)), query });
  if (!json) printNotes(task);
  // This refuses a map of a network without coordinates before any time is spent on it.
  if (geojson) costOf(task, mediaType);
  printReply(await withSearcher((searcher) => searcher.body(task, mediaType, timing)), mediaType);
}
