import { Busboy } from '@fastify/busboy';
import { Problem } from '../errors.js';
import { quote } from '../formats/diagnostics.js';
import type { KindName } from './kinds/kind.js';
import type { Upload } from './task.js';

const MAX_PARTS = 1000;
const HINT = 'Upload the instance with `curl -F instance=@file`.';

interface Part {
  readonly name: string;
  readonly type: string;
  readonly isFile: boolean;
  readonly chunks: Buffer[];
}

/** The `instance` part becomes the body. Other fields are options, and the query wins over them. */
export async function unpackForm(kind: KindName, upload: Upload): Promise<Upload> {
  const fileNames = kind === 'score' ? ['instance', 'answer'] : ['instance'];
  const files = new Map<string, Part>();
  const options = new Map<string, string[]>();
  for (const part of await splitParts(upload)) {
    if (files.has(part.name)) throw badForm(`The form has two parts named ${quote(part.name)}.`);
    if (fileNames.includes(part.name)) files.set(part.name, part);
    else if (part.isFile)
      throw badForm(`The file ${quote(part.name)} must be named ${fileNames.join(' or ')}.`);
    else options.set(part.name, [...(options.get(part.name) ?? []), Buffer.concat(part.chunks).toString()]);
  }

  const [instance, answer] = [files.get('instance'), files.get('answer')];
  if (!instance) throw badForm('The form has no part named "instance".');
  const inForm = [...options].map(
    ([name, values]) => [name, values.length > 1 ? values : values[0]] as const,
  );
  return {
    body: Buffer.concat(instance.chunks),
    contentType: instance.type,
    answer: answer && Buffer.concat(answer.chunks),
    query: { ...Object.fromEntries(inForm), ...upload.query },
  };
}

function splitParts({ body, contentType = '' }: Upload): Promise<Part[]> {
  return new Promise<Part[]>((resolve, reject) => {
    const parts: Part[] = [];
    // Taking every part as a file keeps its bytes as they were sent, for the reader to decode.
    new Busboy({
      headers: { 'content-type': contentType },
      isPartAFile: () => true,
      limits: { parts: MAX_PARTS },
    })
      .on('file', (name, stream, filename: string | undefined, _encoding, type) => {
        const chunks: Buffer[] = [];
        parts.push({ name: name ?? '', type, isFile: filename !== undefined, chunks });
        stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
      })
      .on('partsLimit', () => reject(new Error(`It has more than ${MAX_PARTS} parts`)))
      .on('error', reject)
      .on('finish', () => resolve(parts))
      .end(Buffer.from(body.buffer, body.byteOffset, body.length));
  }).catch((error: Error) => {
    throw new Problem('bad_request', `The multipart form cannot be read: ${error.message}. ${HINT}`);
  });
}

function badForm(cause: string): Problem {
  return new Problem('invalid_instance', `${cause} ${HINT}`);
}
