import type { Warning } from '../../schemas/replies.js';
import { badOption } from '../formats/diagnostics.js';
import { JSON_TYPE } from '../media-types.js';
import type { Upload } from '../tasks/task.js';

/** The bytes of the HTTP reply. JSON gets a line end, which text has already. */
export function printReply(body: Uint8Array, mediaType: string): void {
  process.stdout.write(body);
  if (mediaType === JSON_TYPE) process.stdout.write('\n');
}

/** A remark on standard error. Among several files, `subject` names the one that it is about. */
export function say(message: string, subject?: string): void {
  console.error(`leafwatch: ${subject === undefined ? '' : `${subject}: `}${message}`);
}

export function printWarnings(warnings: readonly Warning[], subject?: string): void {
  for (const { message } of warnings) say(`warning: ${message}`, subject);
}

/** Refuses the options whose answers only JSON has a place for. */
export function refuseUnprinted(query: Upload['query'], names: readonly string[], format: string): void {
  for (const name of names) if (query[name]) throw badOption(name, `${format} has no ${name}. Add --json.`);
}
