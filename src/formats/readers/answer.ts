// The judge's output format: the number of cameras, then their junctions.
import type { Junction } from '../../../schemas/fields.js';
import type { Problem } from '../../errors.js';
import type { InputLimits } from '../../limits.js';
import { inflate } from '../containers/gzip.js';
import { isComment, linesOf } from '../containers/lines.js';
import { decode } from '../containers/text.js';
import { problemOf, quote, tooLarge } from '../diagnostics.js';
import { parseWholeNumber } from './judge/text.js';

export interface Answer {
  /** The count that the answer states, right or wrong. */
  readonly count: number;
  readonly cameras: Junction[];
}

const FORMAT = 'An answer is the number of cameras, then their junctions.';

const unreadable = (cause: string, line: number) =>
  problemOf('invalid_answer', [{ message: `${cause} ${FORMAT}`, line }]);

/** The option `charset` is the instance's, and an answer is often one that Leafwatch wrote. */
function textOf(bytes: Uint8Array): string {
  try {
    return decode(bytes);
  } catch (error) {
    const line = (error as Problem).errors?.[0].line ?? 1;
    throw unreadable('This line of the answer is not UTF-8 text. Save it as that.', line);
  }
}

/** `isName` is given for named junctions. A line is then one name, or failing that, names between spaces. */
export function readAnswer(
  file: Uint8Array,
  limits: InputLimits,
  isName?: (text: string) => boolean,
): Answer {
  const text = textOf(inflate(file, limits.bodyBytes, 'invalid_answer'));
  let count: number | undefined;
  const cameras: Junction[] = [];

  for (const { line, content } of linesOf(text)) {
    const isOneName = count !== undefined && isName?.(content);
    if (isComment(content) && !isOneName) continue;
    const words = isOneName
      ? [content]
      : content.split(isName ? /\s+/ : /[\s,]+/, limits.junctions + 3).filter(Boolean);
    const numberOf = (word: string) => {
      const value = parseWholeNumber(word);
      if (value === undefined) throw unreadable(`${quote(word)} is not a whole number.`, line);
      return value;
    };
    count ??= numberOf(words.shift() ?? content);
    const names = isName && (words.every(isName) ? words : [words.join(' ')]);
    for (const camera of names ?? words.map(numberOf)) cameras.push(camera);
    if (cameras.length > limits.junctions) {
      throw tooLarge(`The answer lists at least ${cameras.length} junctions`, limits.junctions, FORMAT, {
        line,
      });
    }
  }
  if (count === undefined) throw unreadable('The answer is empty.', 1);
  return { count, cameras };
}
