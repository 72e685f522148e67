import { badOption, quoteList } from '../formats/diagnostics.js';
import type { Network } from '../formats/read-network.js';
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

/** What only a reply in JSON has a place for: which fields were read, if there were others, and the warnings. */
export function printNotes(
  { reading, warnings }: Pick<Network, 'reading' | 'warnings'>,
  subject?: string,
): void {
  if (reading?.columns && reading.unread?.length)
    say(`read ${quoteList(reading.columns)}, and not ${quoteList(reading.unread)}.`, subject);
  for (const { message } of warnings) say(`warning: ${message}`, subject);
}

/** Refuses the options whose answers only JSON has a place for. */
export function refuseUnprinted(query: Upload['query'], names: readonly string[], format: string): void {
  for (const name of names)
    if (query[name]) throw badOption(name, `${format} has no place for --${name}. Add --json.`);
}
