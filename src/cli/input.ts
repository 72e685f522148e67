import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { Problem } from '../errors.js';
import { tooLarge } from '../formats/diagnostics.js';
import type { Body, NetworkFiles } from '../formats/read-network.js';
import { LOCAL_INPUT_LIMITS } from '../limits.js';
import type { Upload } from '../tasks/task.js';

/** The command's own flags, and the task's options as they were typed. */
export type Flags = {
  readonly json?: boolean;
  readonly geojson?: boolean;
  readonly junctions?: string;
} & Upload['query'];

export const STANDARD_INPUT = '-';

/** A table of bare numbers could pass for judge text, so its file name has a say. */
const TABLE_TYPES: Record<string, string> = { '.csv': 'text/csv', '.tsv': 'text/tab-separated-values' };

export async function readFiles(path = STANDARD_INPUT, junctionsPath?: string): Promise<NetworkFiles> {
  if (path === STANDARD_INPUT && junctionsPath === STANDARD_INPUT)
    throw new Problem('invalid_instance', 'Standard input holds the instance. Name a file for --junctions.');
  const instance = await readFile(path, 'instance');
  return {
    ...instance,
    junctions: junctionsPath === undefined ? undefined : await readFile(junctionsPath, 'file of junctions'),
  };
}

async function readFile(path: string, what: Content): Promise<Body> {
  const extension = extname(path.toLowerCase().replace(/\.gz$/, ''));
  return { body: await readBytes(path, what), contentType: TABLE_TYPES[extension] };
}

type Content = 'instance' | 'answer' | 'file of junctions';

export async function readBytes(path: string, what: Content): Promise<Uint8Array> {
  const code = what === 'answer' ? 'invalid_answer' : 'invalid_instance';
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
    throw new Problem(code, `The ${what} cannot be read: ${(error as Error).message}.`);
  }
  if (length > bodyBytes)
    throw tooLarge(`The ${what} has at least ${length} bytes`, bodyBytes, 'Use a smaller one.');
  if (length === 0) throw new Problem(code, `The ${what} is empty. Name a file, or pipe one in.`);
  return Buffer.concat(chunks);
}
