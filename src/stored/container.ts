// A stored task or resume point in format 2: "LWF2", the length of a JSON header as four little-endian bytes, the
// header `{ "sections": [lengths], "value": … }`, and then the sections end to end.
import { deserialize } from 'node:v8';
import { asBuffer } from '../bytes.js';
import { allocateBuffer } from '../instance/buffers.js';
import { type Codec, Damaged } from './codec.js';

const MAGIC = 'LWF2';
const HEADER_START = 8;
/** Format 1 was V8's serialization, which opens with this tag. */
const V8_TAG = 0xff;

export function encode<Value>(codec: Codec<Value>, value: Value): Uint8Array {
  const sections: Uint8Array[] = [];
  const stored = codec.write(value, sections);
  const header = Buffer.from(
    JSON.stringify({ sections: sections.map(({ length }) => length), value: stored }),
  );
  const length = sections.reduce((sum, section) => sum + section.length, HEADER_START + header.length);
  const bytes = Buffer.from(allocateBuffer(length), 0, length);
  bytes.write(MAGIC);
  let end = bytes.writeUInt32LE(header.length, MAGIC.length);
  for (const piece of [header, ...sections]) {
    bytes.set(piece, end);
    end += piece.length;
  }
  return bytes;
}

/** Gives the value, and its sections for a codec to read it with. `migrate` turns format 1 into the same. */
export function open(
  stored: Uint8Array,
  migrate: (old: never, sections: Uint8Array[]) => unknown,
): [value: unknown, sections: Uint8Array[]] {
  const sections: Uint8Array[] = [];
  const bytes = asBuffer(stored);
  try {
    if (bytes[0] === V8_TAG) return [migrate(deserialize(Buffer.from(bytes)) as never, sections), sections];
    let end = HEADER_START + bytes.readUInt32LE(MAGIC.length);
    const header = JSON.parse(bytes.toString('utf8', HEADER_START, end)) as {
      sections: number[];
      value: unknown;
    };
    for (const length of header.sections) sections.push(bytes.subarray(end, (end += length)));
    if (bytes.toString('latin1', 0, MAGIC.length) === MAGIC && end === bytes.length)
      return [header.value, sections];
  } catch {
    // Either parser has met bytes that it did not write.
  }
  throw new Damaged('data');
}
