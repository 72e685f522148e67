// Bytes to text, whatever saved them.
import { isUtf8 } from 'node:buffer';
import { badInstance, type Diagnostics } from '../diagnostics.js';
import { notReadable, refuseForeignBytes } from './foreign.js';
import { lineAt } from '../syntax/lines.js';

// eslint-disable-next-line no-control-regex -- these are what tells a binary file from text
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x1f]/;
const [LINE_FEED, RETURN, CONTROL_Z] = [10, 13, 26];

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** The text has no byte-order mark, and every line ends in `\n`. */
export function decode(bytes: Uint8Array, diagnostics: Diagnostics, charset?: string): string {
  refuseForeignBytes(asBuffer(bytes));
  const text = decodeUtf16(bytes) ?? decodeBytes(unifyLineEnds(withoutEndMarks(bytes)), diagnostics, charset);
  const control = text.search(CONTROL_CHARACTER);
  if (control >= 0)
    throw notReadable(`a binary file, with a control character on line ${lineAt(text, control)}`);
  return text;
}

/** The bytes without their marks, if they are UTF-8 already. */
export function plainUtf8(bytes: Uint8Array): Buffer | undefined {
  if (byteOrderOf(bytes) || !isUtf8(bytes)) return undefined;
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return asBuffer(withoutEndMarks(bytes.subarray(hasMark ? 3 : 0)));
}

/** NUL padding, and the Ctrl-Z with which DOS tools end a file. */
function withoutEndMarks<Units extends Uint8Array | Uint16Array>(units: Units): Units {
  let end = units.length;
  while (end > 0 && (units[end - 1] === 0 || units[end - 1] === CONTROL_Z)) end--;
  return units.subarray(0, end) as Units;
}

/** Before decoding: a regular expression would hold every match of a file of line ends in memory. */
function unifyLineEnds<Units extends Uint8Array | Uint16Array>(units: Units, into?: Units): Units {
  if (!units.includes(RETURN)) return units;
  const unified = into ?? new Uint8Array(units.length);
  let length = 0;
  for (let index = 0; index < units.length; index++) {
    if (units[index] !== RETURN) {
      unified[length++] = units[index];
      continue;
    }
    // Python's csv module ends lines in \r\r\n on Windows, unless it is told not to.
    if (units[index + 1] === RETURN && units[index + 2] === LINE_FEED) index++;
    if (units[index + 1] !== LINE_FEED) unified[length++] = LINE_FEED;
  }
  return unified.subarray(0, length) as Units;
}

/** Without a mark, UTF-16 shows in the zero that goes with each ASCII character. */
function byteOrderOf(bytes: Uint8Array): 'little' | 'big' | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  if (/^(\xff\xfe|([^\0]\0){2})/.test(head)) return 'little';
  return /^(\xfe\xff|(\0[^\0]){2})/.test(head) ? 'big' : undefined;
}

function decodeUtf16(bytes: Uint8Array): string | undefined {
  const order = byteOrderOf(bytes);
  if (!order) return undefined;
  const units = new Uint16Array(bytes.length >> 1);
  const copy = Buffer.from(units.buffer);
  copy.set(bytes.subarray(0, copy.length));
  if (order === 'big') copy.swap16();
  return new TextDecoder('utf-16le').decode(unifyLineEnds(withoutEndMarks(units), units));
}

function decodeBytes(bytes: Uint8Array, diagnostics: Diagnostics, charset?: string): string {
  const utf8 = isUtf8(bytes) && plainUtf8(bytes);
  if (utf8) return utf8.toString();
  const declared = decoderOf(charset);
  if (declared && declared.encoding !== 'utf-8') return decodeAll(declared, bytes);

  const text = decodeAll(new TextDecoder('windows-1252'), bytes);
  // Part UTF-8 and part not, the same name would become two junctions.
  if (/^ï»¿|Ã[\xa0-\xbf]/.test(text) && !CONTROL_CHARACTER.test(text)) {
    const asUtf8 = asBuffer(bytes).toString();
    const line = lineAt(asUtf8, asUtf8.indexOf('\ufffd'));
    const fix = 'Save the whole file as UTF-8, or name its encoding with the option `charset`.';
    throw badInstance(`This line is not UTF-8, though others are. ${fix}`, { line });
  }
  const fix = 'If names look wrong, save it as UTF-8, or name its encoding as in charset=shift_jis.';
  diagnostics.warn('assumed_encoding', () => `The file is not UTF-8, and was read as Windows-1252. ${fix}`);
  return text;
}

export function decoderOf(charset?: string): TextDecoder | undefined {
  try {
    return charset ? new TextDecoder(charset) : undefined;
  } catch {
    return undefined;
  }
}

/** Streaming avoids a shortcut in some versions of Node that reads Windows-1252 as Latin-1, and loses €. */
function decodeAll(decoder: TextDecoder, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
