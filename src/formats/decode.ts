// Bytes to text, whatever saved them.
import { isUtf8 } from 'node:buffer';
import { Problem } from '../errors.js';
import { badInstance, type Diagnostics } from './diagnostics.js';

const SNIFFED_BYTES = 4096;

/** By their first bytes, read as Latin-1. */
const FOREIGN_FILES: [RegExp, string][] = [
  [/^PK[^ -~]{2}/, 'a workbook or a zip archive'],
  [/^\xd0\xcf.\xe0/, 'an Excel 97-2003 workbook'],
  [/^%PDF-/, 'a PDF document'],
  [/^\{\\rtf/, 'a rich text document'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)\b/i, 'an XML or HTML document'],
];

// eslint-disable-next-line no-control-regex -- these are what tells a binary file from text
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x1f]/;
/** NUL padding, and the Ctrl-Z with which DOS tools end a file. */
const END_MARKS = new Set([0, 0x1a]);

export function notText(kind: string): Problem {
  return new Problem('unsupported_media_type', `This is ${kind}. Save the roads as CSV, and send that file.`);
}

export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let index = 0; index < position; index++) if (text.charCodeAt(index) === 10) line++;
  return line;
}

/** The text has no byte-order mark, and every line ends in `\n`. */
export function decode(bytes: Uint8Array, diagnostics: Diagnostics, charset?: string): string {
  const head = Buffer.from(bytes.subarray(0, SNIFFED_BYTES)).toString('latin1');
  const foreign = FOREIGN_FILES.find(([signature]) => signature.test(head));
  if (foreign) throw notText(foreign[1]);

  const decoded = decodeUnicode(bytes, head) ?? decodeLegacy(bytes, diagnostics, charset);
  let end = decoded.length;
  while (END_MARKS.has(decoded.charCodeAt(end - 1))) end--;
  const text = unifyLineEnds(decoded.slice(0, end));
  const control = text.search(CONTROL_CHARACTER);
  if (control >= 0) throw notText(`a binary file, with a control character on line ${lineAt(text, control)}`);
  return text;
}

/** In place, on the bytes: a regular expression would hold every match of a file of line ends in memory. */
function unifyLineEnds(text: string): string {
  if (!text.includes('\r')) return text;
  const bytes = Buffer.from(text);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] !== 13) {
      bytes[length++] = bytes[index];
      continue;
    }
    // Python's csv module ends lines in \r\r\n on Windows, unless it is told not to.
    if (bytes[index + 1] === 13 && bytes[index + 2] === 10) index++;
    if (bytes[index + 1] !== 10) bytes[length++] = 10;
  }
  return bytes.toString('utf8', 0, length);
}

function decodeUnicode(bytes: Uint8Array, head: string): string | undefined {
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(head)) throw notText('UTF-32 text, where UTF-8 is expected');
  // Without a mark, UTF-16 shows in the zero that goes with each ASCII character.
  if (/^(\xff\xfe|([^\0]\0){2})/.test(head)) return new TextDecoder('utf-16le').decode(bytes);
  if (/^(\xfe\xff|(\0[^\0]){2})/.test(head)) return new TextDecoder('utf-16be').decode(bytes);
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : undefined;
}

function decodeLegacy(bytes: Uint8Array, diagnostics: Diagnostics, charset?: string): string {
  const declared = declaredDecoder(charset);
  if (declared) return decodeAll(declared, bytes);

  const text = decodeAll(new TextDecoder('windows-1252'), bytes);
  // Part UTF-8 and part not, the same name would become two junctions.
  if (/^ï»¿|Ã[\xa0-\xbf]/.test(text) && !CONTROL_CHARACTER.test(text)) {
    const asUtf8 = unifyLineEnds(new TextDecoder().decode(bytes));
    const line = lineAt(asUtf8, asUtf8.indexOf('\ufffd'));
    throw badInstance('This line is not UTF-8, though others are. Save the whole file as UTF-8.', { line });
  }
  diagnostics.warn(
    'assumed_encoding',
    () => 'The file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.',
  );
  return text;
}

/** A charset in the Content-Type counts where the bytes cannot speak for themselves. */
function declaredDecoder(charset?: string): TextDecoder | undefined {
  try {
    return charset && !/^utf-?8$/i.test(charset) ? new TextDecoder(charset) : undefined;
  } catch {
    return undefined;
  }
}

/** Streaming avoids a shortcut in some versions of Node that reads Windows-1252 as Latin-1, and loses €. */
function decodeAll(decoder: TextDecoder, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
