// Judge text as a format, and how it is told from a list of roads that has no `N M K` line.
import type { Problem } from '../../../errors.js';
import { metisGraph } from '../../containers/foreign.js';
import { isComment, linesOf, withoutNote, wordsOf } from '../../containers/lines.js';
import type { Source } from '../../containers/source.js';
import { badInstance } from '../../diagnostics.js';
import type { Draft } from '../../network/draft.js';
import type { Format } from '../format.js';
import { isSampleOutput, parseWholeNumber, readJudgeText, startsWithNumbers } from './text.js';

/** With so few roads, the first line's second number may be their count by chance. */
const CHANCE_ROADS = 4;

export const judge: Format = {
  name: 'judge',
  title: 'judge text',
  mediaTypes: ['text/plain'],
  options: [],
  recognises: () => true,
  read: (source, context) => readJudgeText(judgeTextOf(source), context),
};

export function judgeTextOf({ text }: Source): string {
  const delimiter = delimiterOfSavedJudgeText(text);
  return delimiter ? withSpacesFor(delimiter, text) : text;
}

/** `format` is the one in which the line is a road. */
export function firstLineInDoubt(format: string, line: number, misfits: readonly string[] = []): Problem {
  const asHeader = misfits.length > 0 ? `, though then ${misfits.slice(0, 2).join(', and ')}` : '';
  const suggestions = [`format=${format}`, ...(misfits.length > 0 ? [] : ['format=judge'])];
  const fix = `${misfits.length > 0 ? 'Correct that, or add' : 'Add'} the option ${suggestions.join(' or ')}.`;
  return badInstance(`This line could be a road, or \`N M K\`${asHeader}. ${fix}`, { line, suggestions });
}

/** On the bytes: `replaceAll` would hold every match in memory. */
function withSpacesFor(delimiter: string, text: string): string {
  const [bytes, code] = [Buffer.from(text), delimiter.charCodeAt(0)];
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === code) bytes[at] = 32;
  return bytes.toString();
}

/** The delimiter of judge text that went through a spreadsheet: `N,M,K` above just M more lines. */
export function delimiterOfSavedJudgeText(text: string): string | undefined {
  const [, , delimiter, m] = /^\s*(\d+) ?([,;|\t]) ?(\d+) ?\2 ?\d+ *\n/.exec(text.slice(0, 100)) ?? [];
  if (m === undefined) return undefined;
  let roads = -1;
  for (const { content } of linesOf(text)) if (/^\d/.test(content) && ++roads > Number(m)) break;
  return roads === Number(m) ? delimiter : undefined;
}

/** Whether a draft from the fast path could be a short list of roads, which the careful path must decide. */
export function mayBeChance({ numbering, from, to }: Draft): boolean {
  const isOutside = (junction: number) => junction < 0 || junction >= Number(numbering);
  return from.length <= CHANCE_ROADS && (from.some(isOutside) || to.some(isOutside));
}

/** The usual case, quickly: `N M K`, then just M lines of two junctions and a tax. */
function isPlainJudgeText(text: string): boolean {
  const line = /(\d+) (\d+) [-\d.]+(?:\n|$)/y;
  const [, n, m] = /^(\d+) (\d+) \d+\n/.exec(text.slice(0, 60))?.map(Number) ?? [];
  let [roads, end] = [0, (line.lastIndex = text.indexOf('\n') + 1)];
  for (let road; n > 0 && (road = line.exec(text)); roads++, end = line.lastIndex)
    if (Math.min(+road[1], +road[2]) < 1 || Math.max(+road[1], +road[2]) > n) return false;
  return roads === m && end === text.length;
}

/** The ways in which the text fails as judge text. With at most one it is judge text with a mistake. */
export function misfitsOfJudgeText(text: string): string[] {
  if (isPlainJudgeText(text)) return [];
  const header: (number | undefined)[] = [];
  const strangers = new Set<string>();
  let [words, field] = [0, 0];
  for (const { content } of linesOf(text)) {
    const isComplete = header.length === 3 && words >= 3 + 3 * (header[1] ?? 0);
    if (isComplete && isSampleOutput(content)) break;
    const isProse = words > 0 && !isComplete ? !/\p{Nd}/u.test(content) : !startsWithNumbers(content);
    if (isComment(content) || isProse) continue;
    // A line with a number too few or too many is one mistake, and must not put the later lines out of step.
    if (/\s\S/.test(content)) field = 0;
    const lastField = wordsOf(content, 6).length < 6 ? 2 : Infinity;
    for (const [word] of content.matchAll(/[^\s\u200b]+/g)) {
      if (/^(#|\/\/)/.test(word)) break;
      if (words++ < 3) header.push(parseWholeNumber(word));
      else if (field++ % 3 !== 2 && field <= lastField && strangers.size < 2) {
        const junction = parseWholeNumber(word) ?? 0;
        if (junction < 1 || junction > (header[0] ?? 0)) strangers.add(word.slice(0, 20));
      }
    }
    if (strangers.size === 2 && words > 3 + 3 * (header[1] ?? 0)) break;
  }
  const [n, m, k] = header;
  if (n === undefined || m === undefined) return ['it does not start with N', 'M and K'];
  const isCountRight = words === 3 + 3 * m;
  const outside = [...strangers].map((word) => `junction ${word} is outside 1 to ${n}`);
  return [
    ...(isCountRight ? [] : [`${m} roads do not follow it`]),
    ...(k !== undefined && k >= 0 ? [] : ['K is no whole number']),
    ...(isCountRight && m > CHANCE_ROADS ? outside.slice(0, 1) : outside),
  ];
}

/** A first line `N M`: above longer lines, or above just M pairs of numbers up to N. */
export function declaredSizes(source: Source): [n: number, m: number] | undefined {
  const [first, ...rest] = source.lines.map((content) => wordsOf(withoutNote(content), 4));
  if (rest.length === 0 || first.length !== 2 || !first.every((word) => /^\d{1,15}$/.test(word)))
    return undefined;
  const [n, m] = first.map(Number);
  if (rest.filter(({ length }) => length >= 3).length > rest.length / 2) return [n, m];
  if (!rest.every((words) => words.every((word) => Number(word) <= n))) return undefined;
  let roads = -1;
  for (const { content } of linesOf(source.text)) if (!isComment(content) && ++roads > m) break;
  return roads === m ? [n, m] : undefined;
}

/** METIS has `n m [format [weights]]`, then a line of neighbours for each junction. */
export function refuseMetis(text: string): void {
  let header: number[] | undefined;
  let [lines, words, largest] = [0, 0, 0];
  const widths = new Set<number>();
  for (const { content } of linesOf(text)) {
    if (isComment(content)) continue;
    if (/[^\d\s]/.test(content)) return;
    if (!header) {
      header = wordsOf(content, 5).map(Number);
      if (header.length < 2 || header.length > 4 || !/^[01]{1,3}$/.test(String(header[2] ?? 0))) return;
      continue;
    }
    if (++lines > header[0]) return;
    const before = words;
    for (const [word] of content.matchAll(/\d+/g))
      [words, largest] = [words + 1, Math.max(largest, Number(word))];
    widths.add(words - before);
  }
  const [n = 0, m = 0, format = 0, weights = 1] = header ?? [];
  const [hasSizes, hasWeights, hasTaxes] = [...String(format).padStart(3, '0')].map(Number);
  const expected = 2 * m * (1 + hasTaxes) + n * (hasSizes + hasWeights * weights);
  const isListOfRoads = lines === m && widths.size === 1;
  if (m > 0 && words === expected && !isListOfRoads && (format > 0 || largest <= n)) throw metisGraph();
}
