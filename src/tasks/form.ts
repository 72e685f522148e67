import { Busboy } from '@fastify/busboy';
import { Problem } from '../errors.js';
import { asBuffer } from '../bytes.js';
import { quote } from '../formats/diagnostics.js';
import type { Body } from '../formats/read-network.js';
import type { KindName } from './kinds/kind.js';
import type { Upload } from './task.js';

const MAX_PARTS = 1000;
const HEADER_BYTES = 2048;
const HINT = 'Upload the instance with `curl -F instance=@file`.';

interface Part {
  readonly name: string;
  readonly type: string;
  readonly isFile: boolean;
  readonly chunks: Buffer[];
}

/** The `instance` part becomes the body. Other fields are options, and the query wins over them. */
export async function unpackForm(kind: KindName, upload: Upload): Promise<Upload> {
  const fileNames = kind === 'score' ? ['instance', 'junctions', 'answer'] : ['instance', 'junctions'];
  const files = new Map<string, Part>();
  const options = new Map<string, string[]>();
  for (const part of await splitParts(upload)) {
    // A form sends a file field that was left alone as an empty value, or as an empty file without a name.
    if (fileNames.slice(1).includes(part.name) && !part.isFile && bytesOf(part).length === 0) continue;
    if (files.has(part.name)) throw badForm(`The form has two parts named ${quote(part.name)}.`);
    if (fileNames.includes(part.name)) files.set(part.name, part);
    else if (part.isFile)
      throw badForm(`The file ${quote(part.name)} must be named ${fileNames.join(' or ')}.`);
    else options.set(part.name, [...(options.get(part.name) ?? []), bytesOf(part).toString()]);
  }

  const [instance, junctions, answer] = ['instance', 'junctions', 'answer'].map((name) => files.get(name));
  if (!instance) throw badForm('The form has no part named "instance".');
  const inForm = [...options].map(
    ([name, values]) => [name, values.length > 1 ? values : values[0]] as const,
  );
  return {
    ...fileOf(instance, upload),
    junctions: junctions && fileOf(junctions, upload),
    answer: answer && bytesOf(answer),
    query: { ...Object.fromEntries(inForm), ...upload.query },
  };
}

/** A form that came in one piece gives each part in one piece, which then needs no copy. */
const bytesOf = ({ chunks }: Part): Buffer => (chunks.length === 1 ? chunks[0] : Buffer.concat(chunks));

function fileOf(part: Part, form: Upload): Body {
  const charset = charsetOf(part.name, form);
  return { body: bytesOf(part), contentType: charset ? `${part.type}; charset=${charset}` : part.type };
}

/** Busboy passes on a part's type without its parameters, so they are looked up in the part's own headers. */
function charsetOf(name: string, { body, contentType = '' }: Upload): string | undefined {
  const bytes = asBuffer(body);
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(contentType) ?? [];
  const boundary = `--${quoted ?? bare}\r\n`;
  for (
    let at = bytes.indexOf(boundary), parts = 0;
    at >= 0 && parts < MAX_PARTS;
    at = bytes.indexOf(boundary, at + 1), parts++
  ) {
    const [headers] = bytes.toString('latin1', at, at + HEADER_BYTES).split('\r\n\r\n', 1);
    if (/;\s*name="?(\w*)/i.exec(headers)?.[1] === name)
      return /^content-type:.*;\s*charset="?([\w-]+)/im.exec(headers)?.[1];
  }
  return undefined;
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
        parts.push({ name: name ?? '', type, isFile: Boolean(filename), chunks });
        stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
      })
      .on('partsLimit', () => reject(new Error(`It has more than ${MAX_PARTS} parts`)))
      .on('error', reject)
      .on('finish', () => resolve(parts))
      .end(asBuffer(body));
  }).catch((error: Error) => {
    throw new Problem('bad_request', `The multipart form cannot be read: ${error.message}. ${HINT}`);
  });
}

function badForm(cause: string): Problem {
  return new Problem('invalid_instance', `${cause} ${HINT}`);
}
