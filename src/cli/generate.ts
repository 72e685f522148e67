import { LOCAL_INPUT_LIMITS } from '../limits.js';
import { render, runTask } from '../tasks/kinds/index.js';
import { readTask } from '../tasks/read-task.js';
import type { Flags } from './input.js';
import { printReply } from './output.js';

export function generate({ json, ...query }: Flags): void {
  const task = readTask('generate', { body: new Uint8Array(), query }, LOCAL_INPUT_LIMITS);
  const instance = runTask(task, { now: () => performance.now() }, { readMs: 0, queuedMs: 0 });
  printReply(render(task, instance, json ? 'application/json' : 'text/plain'), json);
}
