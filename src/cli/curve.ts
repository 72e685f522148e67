import { CSV_TYPE, JSON_TYPE } from '../media-types.js';
import { render } from '../tasks/kinds/index.js';
import { type Flags, readFiles, readTimed } from './input.js';
import { printNotes, printReply, refuseUnprinted, say } from './output.js';
import { withSearcher } from './searcher.js';

export async function curve(
  path: string | undefined,
  { json, junctions, ...query }: Flags<'json'>,
): Promise<void> {
  if (!json) refuseUnprinted(query, ['trace'], 'CSV');
  const { task, timing } = readTimed('curve', { ...(await readFiles(path, junctions)), query });
  if (!json) printNotes(task);
  const reply = await withSearcher((searcher) => searcher.reply(task, timing));
  const mediaType = json ? JSON_TYPE : CSV_TYPE;
  printReply(render(task, reply, mediaType), mediaType);
  if (!reply.fewest || json) return;
  const { k, moneyBudget } = reply.fewest;
  const point = moneyBudget === undefined ? `k = ${k}` : `A budget of ${moneyBudget}`;
  say(`${point} is the first to reach that share of the profit.`);
}
