// What people and programs call a road's fields, as headers, keys, properties or attributes.
import { keyOf } from '../values/names.js';

/** The names that Leafwatch documents, each with its own name for the tax. */
export const OWN_FIELD_NAMES = [
  ['u', 'v', 'c'],
  ['from', 'to', 'tax'],
  ['source', 'target', 'weight'],
] as const;

/** Each may go with "node" or "id", as in from_node_id. */
const END_PAIRS = [
  ...OWN_FIELD_NAMES.map(([from, to]) => `${from} ${to}`),
  ...['src dst', 'src dest', 'src tgt', 'init term', 'tail head', 'start end', 'begin end'],
  ...['origin destination', 'origin dest', 'orig dest', 'source destination', 'source dest', 'von nach'],
].map((pair) => pair.split(' '));
/** These mean nothing without "node" or "id": node1, a_node. */
const SHORT_END_PAIRS = ['1 2', 'a b', 'i j', 'f t', 'o d'].map((pair) => pair.split(' '));
const NODE_WORDS = /^(node|junction|vertex|id)(id)?|(node|junction|vertex)?id$|(node|junction|vertex)$/;

/** What a tax may well be, the likeliest first. */
const TAX_WORDS =
  'tax weight revenue profit toll value amount sign rating score volume flow price cost length distance'.split(
    ' ',
  );
const ID_HEADER =
  /^(id|index|idx|#|no\.?|nr\.?|key|row|link|edge|road|cat|unnamed: \d+|(link|edge|road|osm|object|way|f|g)(id|num|no))$|[_ .-](id|no|nr|num|fid)$/i;
const DATE_HEADER = /timestamp|(^|[\W_])(date|datetime)($|[\W_])|^year$/i;

export const plainHeader = (cell: string | number): string => keyOf(cell).toLowerCase();

/** Also drops a comment mark in front and a unit behind: "# from", "Tax (€)". */
export const bareHeader = (cell: string): string =>
  plainHeader(cell.slice(0, 100))
    .replace(/^(#|%|~|\/\/)\s*/, '')
    .replace(/\s*([([].*[)\]]|\p{Sc}|:)$/u, '');

/** Equal for from_node, FromNode and "From node". */
export const wordOf = (header: string): string => bareHeader(header).replace(/[\s_.-]/g, '');

export const isIdHeader = (header: string): boolean =>
  ID_HEADER.test(header) || /[a-z](Id|ID|No|Nr|Num)$/.test(header);

export const isDateHeader = (header: string): boolean => DATE_HEADER.test(header);

/** How likely a field is to be the tax, 0 being the most. Infinity if its name does not suggest it. */
export function taxRank(header: string): number {
  const words = bareHeader(header).split(/[\s_.-]+/);
  const rank = TAX_WORDS.findIndex((word) => words.includes(word) || words.includes(`${word}s`));
  return rank < 0 ? Infinity : rank + (words.length > 1 ? 0.5 : 0);
}

/** The pairs of fields whose names say that they are a road's ends. Those that say "node" come first. */
export function findEndPairs(headers: readonly string[]): [number, number][] {
  const words = headers.map(wordOf);
  const stems = words.map((word) => (NODE_WORDS.test(word) ? word.replace(NODE_WORDS, '') : ''));
  const find = (names: string[], pairs: string[][]) =>
    pairs
      .map(([from, to]): [number, number] => [names.indexOf(from), names.indexOf(to)])
      .filter(([from, to]) => from >= 0 && to >= 0);
  return [...find(stems, [...END_PAIRS, ...SHORT_END_PAIRS]), ...find(words, END_PAIRS)];
}
