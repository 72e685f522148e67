// Bytes to text: by the byte-order mark, or else the charset that was named, or else as UTF-8.
import type { Problem } from '../../errors.js';
import { badInstance, quote } from '../diagnostics.js';
import { library } from '../libraries.js';
import { notReadable } from './foreign.js';
import { lineAt } from './lines.js';

// eslint-disable-next-line no-control-regex -- these are what tells a binary file from text
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x19\x1b-\x1f]/;
const CONTROL_Z = 26;
/** A refusal shows how the faulty line reads in each of these. */
const COMMON_CHARSETS = ['windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'gbk'];
const BATCH_CHARACTERS = 2 ** 16;

const encoding = () => library('@exodus/bytes/encoding.js');

export const isUtf8Charset = (charset = 'utf-8'): boolean => /^utf-?8$/i.test(charset);

export const isKnownCharset = (charset: string): boolean =>
  isUtf8Charset(charset) || (encoding().normalizeEncoding(charset) ?? 'replacement') !== 'replacement';

/** The text has no byte-order mark, and every line ends in `\n`. `part` names bytes that are no lines of a file. */
export function decode(bytes: Uint8Array, charset = 'utf-8', part?: string): string {
  const { getBOMEncoding, TextDecoder } = encoding();
  const name = getBOMEncoding(bytes) ?? charset;
  let text: string;
  try {
    text = tidy(new TextDecoder(name, { fatal: true }).decode(bytes));
  } catch {
    throw undecodable(bytes, name, part);
  }
  if (CONTROL_CHARACTER.test(text)) throw undecodable(bytes, name);
  return text;
}

/** Also drops NUL padding, and the Ctrl-Z with which DOS tools end a file. */
function tidy(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 0 || text.charCodeAt(end - 1) === CONTROL_Z) end--;
  if (!text.includes('\r')) return text.slice(0, end);
  // In batches, since a replacement holds all its matches in memory. Python's csv ends lines in \r\r\n on Windows.
  const batches: string[] = [];
  for (let start = 0, stop; start < end; start = stop) {
    stop = Math.min(end, start + BATCH_CHARACTERS);
    if (text[stop - 1] === '\r') stop += /^(\r?\n)?/.exec(text.slice(stop, stop + 2))?.[0].length ?? 0;
    batches.push(
      text
        .slice(start, stop)
        .split(/\r?\r\n|\r/)
        .join('\n'),
    );
  }
  return batches.join('');
}

function undecodable(bytes: Uint8Array, name: string, part?: string): Problem {
  const { legacyHookDecode } = encoding();
  const text = tidy(legacyHookDecode(bytes, name));
  const control = text.search(CONTROL_CHARACTER);
  if (/^\0?([ -~\t\n]\0){3}/.test(text)) {
    const setting = `charset=utf-16${text[0] === '\0' ? 'be' : 'le'}`;
    const cause =
      'This line has a zero byte beside each letter, as UTF-16 has, but there is no byte-order mark.';
    return badInstance(`${cause} Add the option ${setting}.`, { line: 1, suggestions: [setting] });
  }
  if (control >= 0)
    return notReadable(`a binary file, with a control character on line ${lineAt(text, control)}`);

  const position = text.indexOf('\ufffd');
  const [subject, line] = part ? [part] : ['This line', lineAt(text, position)];
  const fix = 'Save the file as UTF-8, or name its encoding with the option `charset`.';
  if (!isUtf8Charset(name)) return badInstance(`${subject} is not valid ${name}. ${fix}`, { line });
  // Under any one charset, a name that is spelt in both ways would become two junctions.
  if (/[^\0-\x7f]/.test(text.slice(0, position)) || bytes[0] === 0xef)
    return badInstance(`${subject} is not UTF-8, though text before it is. Save the whole file as UTF-8.`, {
      line,
    });

  const first = bytes.findIndex((byte) => byte > 127);
  const excerpt = bytes.subarray(Math.max(0, first - 10), first + 20);
  const readings = COMMON_CHARSETS.map((charset) => ({
    setting: `charset=${charset}`,
    words: /.*[^\0-\x7f].*/.exec(legacyHookDecode(excerpt, charset).replace(/\ufffd$/, ''))?.[0] ?? '\ufffd',
  })).filter(({ words }) => !words.includes('\ufffd'));
  const examples = readings.map(({ setting, words }) => `${quote(words)} with ${setting}`).join(', ');
  return badInstance(`${subject} is not UTF-8. ${fix} It reads ${examples}.`, {
    line,
    suggestions: readings.map(({ setting }) => setting),
  });
}
