import type { Warning } from '../../schemas/replies.js';

/** The bytes of the HTTP reply. JSON gets a line end, which text has already. */
export function printReply(body: Uint8Array, isJson = false): void {
  process.stdout.write(body);
  if (isJson) process.stdout.write('\n');
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { message } of warnings) console.error(`leafwatch: warning: ${message}`);
}
