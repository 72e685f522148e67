import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { Problem } from '../errors.js';
import { tooLarge } from '../formats/diagnostics.js';
import { LOCAL_INPUT_LIMITS } from '../limits.js';
import type { Upload } from '../tasks/task.js';

/** `json`, and the task's options as they were typed. */
export type Flags = { readonly json?: boolean } & Upload['query'];

export const STANDARD_INPUT = '-';

/** A table of bare numbers could pass for judge text, so its file name has a say. */
const TABLE_TYPES: Record<string, string> = { '.csv': 'text/csv', '.tsv': 'text/tab-separated-values' };

export async function readInstance(path = STANDARD_INPUT): Promise<Omit<Upload, 'query'>> {
  const extension = extname(path.toLowerCase().replace(/\.gz$/, ''));
  return { body: await readBytes(path, 'instance'), contentType: TABLE_TYPES[extension] };
}

export async function readBytes(path: string, what: 'instance' | 'answer'): Promise<Uint8Array> {
  const { bodyBytes } = LOCAL_INPUT_LIMITS;
  const isFile = path !== STANDARD_INPUT;
  if (!isFile && process.stdin.isTTY) console.error(`Type or paste the ${what}, then press Ctrl-D.`);
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of (isFile ? createReadStream(path) : process.stdin) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((length += chunk.length) > bodyBytes) break;
    }
  } catch (error) {
    throw new Problem(`invalid_${what}`, `The ${what} cannot be read: ${(error as Error).message}.`);
  }
  if (length > bodyBytes)
    throw tooLarge(`The ${what} has at least ${length} bytes`, bodyBytes, 'Use a smaller one.');
  if (length === 0)
    throw new Problem(`invalid_${what}`, `The ${what} is empty. Name a file, or pipe one in.`);
  return Buffer.concat(chunks);
}
