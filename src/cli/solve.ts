import { badOption } from '../formats/diagnostics.js';
import { LOCAL_INPUT_LIMITS } from '../limits.js';
import { costOf, render, runTask } from '../tasks/kinds/index.js';
import { GEOJSON } from '../tasks/map.js';
import { readTask } from '../tasks/read-task.js';
import { type Flags, readFiles } from './input.js';
import { printReply, printWarnings } from './output.js';
import { solveOnThreads } from './solve-on-threads.js';

/** An instance of up to this many junctions is proved in less time than a thread takes to start. */
const INSTANT_JUNCTIONS = 24;

export async function solve(
  path: string | undefined,
  { json, geojson, junctions, ...query }: Flags,
): Promise<void> {
  if (query.explain && !json && !geojson)
    throw badOption('explain', 'The judge format has no explanation. Add --json.');
  for (const name of ['trace', 'alternatives', 'sensitivity'])
    if (query[name] && !json) throw badOption(name, `The judge format has no ${name}. Add --json.`);
  const upload = await readFiles(path, junctions);
  const now = () => performance.now();
  const start = now();
  const task = readTask('solve', { ...upload, query }, LOCAL_INPUT_LIMITS);
  const timing = { readMs: now() - start, queuedMs: 0 };
  if (!json) printWarnings(task.warnings);

  const mediaType = geojson ? GEOJSON : json ? 'application/json' : 'text/plain';
  // This refuses a map of a network without coordinates before any time is spent on it.
  if (geojson) costOf(task, mediaType);
  const body =
    task.instance.n <= INSTANT_JUNCTIONS
      ? render(task, runTask(task, { now }, timing), mediaType)
      : await solveOnThreads(task, mediaType, timing);
  printReply(body, json);
}
