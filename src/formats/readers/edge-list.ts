// A road on each line between spaces, as networkx, igraph, R, SNAP, KONECT and the G-set have them.
import { badInstance, checkCount, plural } from '../diagnostics.js';
import { countOf, type Draft, type Format, type ParseContext } from '../network/draft.js';
import { parseWholeNumber } from './judge/text.js';
import { misfitsOfJudgeText, refuseMetis, declaredSizes } from './judge/format.js';
import { isComment, linesOf, withoutNote, wordsOf } from '../syntax/lines.js';
import type { Source } from '../containers/source.js';
import { readDelimited, readDelimitedJunctions, TABLE_TYPES } from './table.js';
import { namesRoadColumns } from '../tables/layout.js';
import { hasAttributes, readWithAttributes } from './attribute-list.js';

const KONECT_BANNER = /^% *(sym|asym|bip) +\w+ *\n/;

export const edgeList: Format = {
  name: 'edgeList',
  title: 'an edge list',
  mediaTypes: ['text/plain', ...TABLE_TYPES],
  options: ['columns', 'delimiter', 'header'],

  recognises(source, options) {
    const { lines } = source;
    if (hasAttributes(source)) return true;
    const counts = lines.map((content) => wordsOf(withoutNote(content), 1001).length);
    const isSpaced =
      lines.filter((content) => /^[^\s,;|]+\s+[^\s,;|]+(\s|$)/.test(content)).length > lines.length / 2;
    if (!isSpaced) return false;
    if (options.delimiter === 'space' || options.header !== undefined) return true;
    const misfits = misfitsOfJudgeText(source.text);
    if (misfits.length === 0) return false;
    refuseMetis(source.text);
    const hasHeader = lines.slice(0, 5).some((content) => {
      const cells = wordsOf(content, 1001);
      return (
        cells.length <= (counts.at(-1) ?? 0) &&
        namesRoadColumns({ line: 0, cells }, options) &&
        !/^u v c$/i.test(cells.join(' '))
      );
    });
    if (hasHeader || KONECT_BANNER.test(source.head) || declaredSizes(source)) return true;
    if (lines.length === 1) return counts[0] === 3 && /^\D.*\d\s*$/.test(lines[0]);
    const isRegular =
      counts.filter((count) => count === counts.at(-1) || count === counts[counts.length >> 1]).length >
      0.6 * counts.length;
    const hasOtherWidth = counts.every((count) => count === counts[0] && count % 3 !== 0);
    // A list needs the option `k`, so without it a line of three whole numbers is more likely `N M K`.
    const isHeaded = options.k === undefined && /^\d+\s+\d+\s+\d+\s*$/.test(lines[0]);
    return (
      isRegular && (misfits.length > (isHeaded ? 2 : 1) || hasOtherWidth || options.columns !== undefined)
    );
  },

  read(source, context) {
    if (hasAttributes(source)) return readWithAttributes(source.text, context);
    const [, konectKind] = KONECT_BANNER.exec(source.head) ?? [];
    if (konectKind === 'bip') {
      const cause =
        'This KONECT network is bipartite, and numbers each side from 1, so one id stands for two junctions.';
      throw badInstance(`${cause} Give the sides different names, and remove this line.`, { line: 1 });
    }
    // KONECT's fourth column is a time.
    const isKonect =
      konectKind && !context.options.columns && wordsOf(source.lines.at(-1) ?? '', 5).length > 3;
    const inner = isKonect ? { ...context, options: { ...context.options, columns: [1, 2, 3] } } : context;
    const sizes = context.options.header === undefined ? declaredSizes(source) : undefined;
    // Tabs allow names with spaces, and empty cells.
    const isTabbed = source.lines
      .slice(sizes ? 1 : 0)
      .every((content) => /^[^\t]*[^\s\d][^\t]*\t|\t\t/.test(content));
    const delimiter = isTabbed ? 'tab' : 'space';
    if (sizes) return readSized(source.text, sizes, inner, delimiter);
    const draft = readDelimited(source.text, inner, delimiter);
    if (!konectKind) warnOfLikelyJudgeText(source, draft, context);
    return draft;
  },

  readJunctions: readDelimitedJunctions,
};

function readSized(
  text: string,
  [n, m]: [number, number],
  context: ParseContext,
  delimiter: 'tab' | 'space',
): Draft {
  let line = 1;
  let start = 0;
  for (const first of linesOf(text)) {
    if (isComment(first.content)) continue;
    [line, start] = [first.line, first.end];
    break;
  }
  checkCount(n, context.limits.junctions, 'junction', { line });
  const draft = readDelimited('\n'.repeat(line - 1) + text.slice(start), context, delimiter);
  context.diagnostics.throwFaults();
  if (draft.tax.length !== m) {
    const cause = `This line was read as \`N M\`, and promises ${plural(m, 'road')}, but the file has ${draft.tax.length}.`;
    throw badInstance(`${cause} Correct M, or if the line is a road, add its tax.`, { line });
  }
  return numbered(draft, n) ?? draft;
}

/** The same roads between junctions 1 to `n`, if all their names are such numbers. */
function numbered(draft: Draft, n: number): Draft | undefined {
  const { numbering: names, from, to } = draft;
  if (typeof names === 'number') return undefined;
  const junctions = new Int32Array(names.count);
  for (let entry = 0; entry < names.count; entry++) {
    const number = parseWholeNumber(String(names.nameOf(entry))) ?? 0;
    if (number < 1 || number > n) return undefined;
    junctions[entry] = number - 1;
  }
  for (const ends of [from, to]) ends.forEach((entry, road) => (ends[road] = junctions[entry]));
  return { ...draft, numbering: n };
}

/** Judge text with two mistakes is read as a list. Its first line then stands out: it is about the size of the rest. */
function warnOfLikelyJudgeText(
  { lines, text }: Source,
  draft: Draft,
  { diagnostics, options }: ParseContext,
): void {
  const [n, m] = wordsOf(lines.find((content) => /^\d/.test(content)) ?? '', 2).map(Number);
  const isNear = (stated: number, found: number) => stated >= found / 2 && stated <= 2 * found;
  if (
    options.format ||
    options.header !== undefined ||
    !isNear(n, countOf(draft.numbering)) ||
    !isNear(m, draft.tax.length)
  )
    return;
  const misfits = misfitsOfJudgeText(text).slice(0, 2).join(', and ');
  const guess = `The first line of numbers was read as a road. It is no \`N M K\`, since ${misfits}.`;
  diagnostics.warn('assumed_header', () => `${guess} The option format=edgeList confirms it.`);
}
