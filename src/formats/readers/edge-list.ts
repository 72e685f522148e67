// A road on each line between spaces, as networkx, igraph, R, SNAP, KONECT and the G-set have them.
import { isComment, linesOf, withoutNote, wordsOf } from '../containers/lines.js';
import type { Source } from '../containers/source.js';
import type { ParseContext } from '../context.js';
import { badInstance, checkCount, plural } from '../diagnostics.js';
import type { Draft } from '../network/draft.js';
import { countOf } from '../network/numbering.js';
import { whyNoEnds } from '../roles/contents.js';
import type { Fields } from '../roles/fields.js';
import type { OwnEnds } from '../roles/road-fields.js';
import { namesRoadColumns } from '../tables/layout.js';
import { hasAttributes, readWithAttributes } from './attribute-list.js';
import { type Format, needsOwnAllowance } from './format.js';
import { declaredSizes, firstLineInDoubt, misfitsOfJudgeText, refuseMetis } from './judge/format.js';
import { parseWholeNumber } from './judge/text.js';
import { readDelimited, readDelimitedJunctions, TABLE_TYPES } from './table.js';

const KONECT_BANNER = /^% *(sym|asym|bip) +\w+ *\n/;

/** A line starts with its two ends, unless a header says otherwise. */
const ownEndsOf = (fields: Fields): OwnEnds | undefined =>
  fields.hasHeader || fields.names.length < 4 || whyNoEnds(fields, [0, 1]) ? undefined : { ends: [0, 1] };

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
    const isHeaded = needsOwnAllowance(options) && /^\d+\s+\d+\s+\d+\s*$/.test(lines[0]);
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
    const draft = readDelimited(source.text, inner, delimiter, ownEndsOf);
    if (!konectKind) refuseLikelyJudgeText(source, draft, context);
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
  const draft = readDelimited('\n'.repeat(line - 1) + text.slice(start), context, delimiter, ownEndsOf);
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

/** Judge text with two mistakes would pass for a list. Its first line stands out: it is about the size of the rest. */
function refuseLikelyJudgeText({ text }: Source, draft: Draft, { options }: ParseContext): void {
  if (options.format || options.columns || options.header !== undefined) return;
  for (const { line, content } of linesOf(text)) {
    if (isComment(content)) continue;
    const [, n, m] = /^(\d+)\s+(\d+)\s+\d+\s*$/.exec(content)?.map(Number) ?? [];
    const isNear = (stated: number, found: number, least: number) =>
      stated >= least * found && stated <= 2 * found;
    if (isNear(n, countOf(draft.numbering), 0.75) && isNear(m, draft.tax.length, 0.5))
      throw firstLineInDoubt(edgeList.name, line, misfitsOfJudgeText(text));
    if (/^\d/.test(content)) return;
  }
}
