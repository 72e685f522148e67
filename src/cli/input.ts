import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { Problem } from '../errors.js';
import { tooLarge } from '../formats/diagnostics.js';
import type { Body, NetworkFiles } from '../formats/read-network.js';
import { LOCAL_INPUT_LIMITS } from '../limits.js';
import type { KindName } from '../tasks/kinds/kind.js';
import { readTask } from '../tasks/read-task.js';
import type { Upload } from '../tasks/task.js';

/** The command's own flags, of which `Switch` names those without a value, and the task's options as they were typed. */
export type Flags<Switch extends string> = Partial<Readonly<Record<Switch, boolean>>> & {
  readonly junctions?: string;
} & Upload['query'];

export const STANDARD_INPUT = '-';

/** A table of bare numbers could pass for judge text, so its file name has a say. */
const TABLE_TYPES: Record<string, string> = { '.csv': 'text/csv', '.tsv': 'text/tab-separated-values' };

export async function readFiles(path = STANDARD_INPUT, junctionsPath?: string): Promise<NetworkFiles> {
  if (path === STANDARD_INPUT && junctionsPath === STANDARD_INPUT)
    throw new Problem('invalid_instance', 'Standard input holds the instance. Name a file for --junctions.');
  return { ...(await readFile(path, 'instance')), junctions: await readJunctions(junctionsPath) };
}

export async function readJunctions(path?: string): Promise<Body | undefined> {
  return path === undefined ? undefined : readFile(path, 'file of junctions');
}

export function readTimed<Name extends KindName>(name: Name, upload: Upload) {
  const start = performance.now();
  const task = readTask(name, upload, LOCAL_INPUT_LIMITS);
  return { task, timing: { readMs: performance.now() - start, queuedMs: 0 } };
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
