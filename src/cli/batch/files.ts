// Which files a batch solves, and where their answers go.
import { type BigIntStats, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { Problem } from '../../errors.js';
import { badOption } from '../../formats/diagnostics.js';
import { STANDARD_INPUT } from '../input.js';

/** Hidden files, and answers, are no instances. */
const PASSED_OVER = /^\.|\.(out|ans)$/i;

export interface BatchFile {
  readonly path: string;
  readonly answerPath: string;
  /** Why the answer cannot go there. */
  readonly clash?: string;
}

/** A file that cannot be looked at is reported when its turn comes. */
function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => path !== STANDARD_INPUT && !!statsOf(path)?.isDirectory();

/** The same for every path and link that leads to one file. */
function identityOf(path: string): string {
  const stats = statsOf(path);
  return stats?.ino ? `${stats.dev}:${stats.ino}` : resolve(path);
}

/** An answer has its instance's path below the folder that holds them all, and `ending` in place of any `.in`. */
export function listFiles(paths: string[], out: string, ending: string, junctions?: string): BatchFile[] {
  if (paths.length === 0 || paths.includes(STANDARD_INPUT))
    throw badOption('out', 'An answer file is named after its instance. Name files, not standard input.');
  const ofJunctions = junctions === undefined ? undefined : identityOf(junctions);
  const listed = paths.flatMap((path) => (isFolder(path) ? filesIn(path) : path));
  const inputs = new Map(listed.map((path) => [identityOf(path), path]));
  if (ofJunctions) inputs.delete(ofJunctions);
  if (inputs.size === 0)
    throw new Problem('invalid_instance', `There is no instance in ${paths.join(', ')}. Name its files.`);

  const root = commonFolder([...inputs.values()]);
  const authors = new Map<string, string>();
  return [...inputs.values()].map((path) => {
    const answerPath = join(out, relative(root, path).replace(/\.in$/i, '') + ending);
    const [target, author] = [identityOf(answerPath), authors.get(answerPath)];
    authors.set(answerPath, author ?? path);
    const victim = inputs.has(target) || target === ofJunctions ? 'an input' : author && `that of ${author}`;
    return { path, answerPath, clash: victim && `Its answer, ${answerPath}, would overwrite ${victim}.` };
  });
}

/** In the order that people count: 2.in before 10.in. */
function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !PASSED_OVER.test(name))
      .sort(new Intl.Collator('en', { numeric: true }).compare)
      .map((name) => join(folder, name))
      .filter((path) => statsOf(path)?.isFile() ?? true);
  } catch (error) {
    throw new Problem('invalid_instance', `The folder cannot be read: ${(error as Error).message}.`);
  }
}

function commonFolder(paths: string[]): string {
  const holds = (folder: string, path: string) => !relative(folder, path).startsWith(`..${sep}`);
  let folder = dirname(resolve(paths[0]));
  for (const path of paths) while (!holds(folder, path)) folder = dirname(folder);
  return folder;
}
