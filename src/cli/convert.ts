import { LP } from '../tasks/kinds/convert.js';
import { render } from '../tasks/kinds/index.js';
import { type Flags, readFiles, readTimed } from './input.js';
import { JSON_TYPE, printReply, printWarnings } from './output.js';

export async function convert(
  path: string | undefined,
  { lp, junctions, ...query }: Flags<'lp'>,
): Promise<void> {
  const { task } = readTimed('convert', { ...(await readFiles(path, junctions)), query });
  if (lp) printWarnings(task.warnings);
  const mediaType = lp ? LP : JSON_TYPE;
  printReply(render(task, task, mediaType), mediaType);
}
