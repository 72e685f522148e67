import { LOCAL_INPUT_LIMITS } from '../limits.js';
import { generate as draw } from '../problem/generate.js';
import { readTask } from '../tasks/read-task.js';
import { render } from '../tasks/render.js';
import type { Flags } from './input.js';
import { printReply } from './output.js';

export function generate({ json, ...query }: Flags): void {
  const task = readTask('generate', { body: new Uint8Array(), query }, LOCAL_INPUT_LIMITS);
  printReply(render(task, { instance: draw(task.recipe) }, json ? 'application/json' : 'text/plain'), json);
}
