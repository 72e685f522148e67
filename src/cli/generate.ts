import { JSON_TYPE } from '../media-types.js';
import { render, runTask } from '../tasks/kinds/index.js';
import { type Flags, readTimed } from './input.js';
import { printReply } from './output.js';

export function generate({ json, ...query }: Flags<'json'>): void {
  const { task, timing } = readTimed('generate', { body: new Uint8Array(), query });
  const mediaType = json ? JSON_TYPE : 'text/plain';
  printReply(render(task, runTask(task, { now: () => performance.now() }, timing), mediaType), mediaType);
}
