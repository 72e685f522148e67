// Several instances, one after another. Each answer is written as soon as it is found.
import { access, constants, mkdir, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Problem } from '../../errors.js';
import { badOption } from '../../formats/diagnostics.js';
import { CSV_TYPE, GEOJSON_TYPE, JSON_TYPE } from '../../media-types.js';
import { costOf, render } from '../../tasks/kinds/index.js';
import { parseOptions } from '../../tasks/options.js';
import type { Upload } from '../../tasks/task.js';
import { EXIT, exitCodeFor } from '../exit.js';
import { readFiles, readJunctions, readTimed } from '../input.js';
import { printNotes, say } from '../output.js';
import { type Searcher, withSearcher } from '../searcher.js';
import { type BatchFile, isFolder, listFiles } from './files.js';
import { type Outcome, printable, summaryOf, tableOf } from './table.js';

export const DEFAULT_OUT = 'answers';
const ENDINGS: Record<string, string> = {
  'text/plain': '.out',
  [CSV_TYPE]: '.csv',
  [JSON_TYPE]: '.json',
  [GEOJSON_TYPE]: '.geojson',
};

interface Batch {
  readonly mediaType: string;
  readonly junctions?: string;
  readonly out?: string;
  readonly query: Upload['query'];
}

const NOT_STARTED = { code: 'not started', detail: 'The run was interrupted before this file.' };

export async function solveBatch(paths: string[], batch: Batch): Promise<void> {
  const { mediaType, query, out = DEFAULT_OUT } = batch;
  // What is wrong for every file is said once.
  parseOptions('solve', query);
  const files = listFiles(paths, out, ENDINGS[mediaType], batch.junctions);
  const junctions = await readJunctions(batch.junctions);
  await writing(makeFolder(out).then(() => access(out, constants.W_OK)));

  async function solveOne(searcher: Searcher, { path, answerPath, clash }: BatchFile, title: string) {
    if (clash) throw new Problem('conflict', `${clash} Choose another --out, or rename the file.`);
    const { task, timing } = readTimed('solve', { ...(await readFiles(path)), junctions, query });
    if (mediaType !== JSON_TYPE) printNotes(task, printable(path));
    costOf(task, mediaType);
    const reply = await searcher.reply(task, timing, title);
    const answer = render(task, reply, mediaType);
    await writing(makeFolder(dirname(answerPath)).then(() => writeFile(answerPath, answer)));
    const { status, score, upperBound } = reply;
    return { answerPath, status, score, upperBound, timing: reply.timing };
  }

  const outcomes: Outcome[] = [];
  const failures = new Set<number>();
  await withSearcher(async (searcher) => {
    searcher.catchSignals();
    for (const file of files) {
      const { path } = file;
      if (searcher.isInterrupted) {
        failures.add(EXIT.interrupted);
        outcomes.push({ path, error: NOT_STARTED });
        continue;
      }
      const title = `${outcomes.length + 1}/${files.length}`;
      const result = await solveOne(searcher, file, title).catch((error: unknown) => {
        failures.add(exitCodeFor(error, printable(path)));
        const { code, detail } =
          error instanceof Problem ? error : { code: 'internal', detail: String(error) };
        return { error: { code, detail } };
      });
      outcomes.push({ path, ...result });
    }
  });
  const summary = summaryOf(outcomes);
  console.log(mediaType === JSON_TYPE ? JSON.stringify(summary) : tableOf(summary));
  if (summary.solved > 0) say(`The answers are in the folder ${printable(out)}.`);
  if (failures.size > 0) process.exitCode = Math.min(...failures);
}

/** Node's recursive `mkdir` never returns where a parent exists but takes no folders, as /proc does. */
async function makeFolder(path: string): Promise<void> {
  if (dirname(path) !== path && !isFolder(resolve(path, '..'))) await makeFolder(dirname(path));
  await mkdir(path).catch((error: Error) => (isFolder(resolve(path)) ? undefined : Promise.reject(error)));
}

function writing(pending: Promise<void>): Promise<void> {
  return pending.catch((error: Error) => {
    throw badOption('out', `An answer cannot be written: ${error.message}. Choose another --out.`);
  });
}
