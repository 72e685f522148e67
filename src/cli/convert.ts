import { JSON_TYPE, LP_TYPE } from '../media-types.js';
import { render } from '../tasks/kinds/index.js';
import { type Flags, readFiles, readTimed } from './input.js';
import { printNotes, printReply } from './output.js';

export async function convert(
  path: string | undefined,
  { lp, junctions, ...query }: Flags<'lp'>,
): Promise<void> {
  const { task } = readTimed('convert', { ...(await readFiles(path, junctions)), query });
  if (lp) printNotes(task);
  const mediaType = lp ? LP_TYPE : JSON_TYPE;
  printReply(render(task, task, mediaType), mediaType);
}
