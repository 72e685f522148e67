// The edge list that networkx writes by default: `u v {'weight': 3}`.
import { isComment, linesOf } from '../containers/lines.js';
import type { Source } from '../containers/source.js';
import type { ParseContext } from '../context.js';
import { quote } from '../diagnostics.js';
import type { Draft } from '../network/draft.js';
import { RoadList } from '../network/road-list.js';
import { FIRST_TWO, RoadReader } from '../network/road-reader.js';
import { Records } from '../roles/records.js';
import { checkTableSize } from '../tables/size.js';
import { NameIndex } from '../values/name-index.js';

const LONGEST_ENDS = 1000;
/** A key, and its value if that is a string, a number or one of NumPy's numbers. */
const ATTRIBUTE =
  /["']([^"']{1,256})["']:\s{0,9}(?:(["'])(.{0,256}?)\2(?=,|$)|(?:np\.\w{1,20}\()?([^\s,()]+))/g;

export const hasAttributes = ({ lines }: Source): boolean =>
  lines.length > 0 && lines.slice(0, 3).every((content) => splitRoad(content) !== undefined);

function splitRoad(content: string): [from: string, to: string, attributes: string] | undefined {
  const brace = content.search(/[ \t,;|]\{['"}]/);
  if (brace < 0 || brace > LONGEST_ENDS) return undefined;
  // The mark before the brace also parts the ends. A tuple, such as (0, 1), is one name.
  const [mark, ends] = [content[brace], content.slice(0, brace).trim()];
  const tupleEnd = ends.startsWith('(') ? ends.indexOf(`)${mark}`) + 1 : 0;
  const split = tupleEnd || ends.indexOf(mark);
  const to = ends.slice(split + 1).trim();
  const isOneName = !to.includes(mark) || (to.startsWith('(') && to.endsWith(')'));
  return split > 0 && isOneName ? [ends.slice(0, split), to, content.slice(brace + 2)] : undefined;
}

export function readWithAttributes(text: string, context: ParseContext): Draft {
  const { diagnostics, limits } = context;
  checkTableSize(text, limits);
  const roads = new RoadList(context, new NameIndex(context));
  const records = new Records('attribute', (line) => ({ line }), new RoadReader(context, roads, FIRST_TWO), [
    'u',
    'v',
  ]);
  for (const { line, content } of linesOf(text)) {
    if (isComment(content)) {
      diagnostics.skip(line, 'a comment', content);
      continue;
    }
    const [from, to, rest = ''] = splitRoad(content.trimEnd()) ?? [];
    if (!rest.endsWith('}')) {
      diagnostics.fault(
        `${quote(content)} is no road. Write it as u v {'weight': 3}, with no spaces in names.`,
        { line },
      );
      continue;
    }
    records.set('u', from);
    records.set('v', to);
    for (const [, name, , quoted, bare] of rest.slice(0, -1).matchAll(ATTRIBUTE))
      records.set(name, quoted ?? (Number.isNaN(Number(bare)) ? bare : Number(bare)));
    records.add(line);
  }
  records.finish();
  return roads.finish();
}
