// What people and programs call fields, as headers, keys, properties or attributes.
import { keyOf } from '../values/names.js';

/** The names that Leafwatch documents, each with its own name for the tax. */
export const OWN_FIELD_NAMES = [
  ['u', 'v', 'c'],
  ['from', 'to', 'tax'],
  ['source', 'target', 'weight'],
] as const;

const pairsIn = (list: string) => list.split(/,\s*/).map((pair) => pair.split(' '));

/** Each may go with "node" or "id", as in from_node_id. */
const END_PAIRS =
  pairsIn(`u v, from to, source target, src dst, src dest, src tgt, init term, tail head, start end,
  begin end, origin destination, origin dest, orig dest, source destination, source dest, von nach, van naar,
  départ arrivée, origine destination, origen destino, origem destino, desde hasta`);
/** These mean nothing without "node" or "id": node1, a_node. */
const SHORT_END_PAIRS = pairsIn('1 2, a b, i j, f t, o d');
const NODE = '(node|junction|vertex|station|stop|city|town)';
const NODE_WORDS = new RegExp(`^(${NODE}|id)(id)?|${NODE}?id$|${NODE}$`);

/** These say that a field holds amounts, and nothing of which amount is wanted. */
const AMOUNT_WORDS = new Set(
  `tax weight revenue profit gain toll fee value amount sign rating score volume flow traffic aadt adt count crashes
  price cost length distance capacity`.split(/\s+/),
);
const ID_HEADER =
  /^(id|index|idx|#|n[or°º]\.?|key|row|link|edge|road|cat|unnamed: \d+|(link|edge|road|line|row|osm|object|way|f|g)[ _]?(id|num|number|no))$|[_ .-](id|no|nr|fid)(_\d)?$|^(objectid|id[_ ])/i;
/** Numbers under these words name or place a thing, and measure nothing that could be added up. */
const NO_QUANTITY_HEADER =
  /^(line|route|zone|name|group|level|layer|dir|direction|directed|oneway|bridge|tunnel|from|to|year|month|hour|[xyz]\d?|(easting|northing))$|(^|[\W_])(code|type|class|category|flag|lat|lon|lng|latitude|longitude|date|datetime|timestamp)\d?($|[\W_])|[_ ][xy]$/i;
const STREET_HEADER =
  /^(street|road|roadway|on|st|full)(name)?$|^(name|onstreet|stra(ss|ß)e(nname)?|nom|naam|nombre)$/;

export const plainHeader = (cell: string | number): string => keyOf(cell).toLowerCase();

/** Also drops a comment mark in front and a unit behind: "# from", "Tax (€)". */
export const bareHeader = (cell: string): string =>
  plainHeader(cell.slice(0, 100))
    .replace(/^(#|%|~|\/\/)\s*/, '')
    .replace(/\s*([([].*[)\]]|\p{Sc}|:)$/u, '');

/** Equal for from_node, FromNode and "From node". */
export const wordOf = (header: string): string => bareHeader(header).replace(/[\s_.-]/g, '');

export const wordsIn = (header: string): string[] =>
  plainHeader(header.slice(0, 100)).match(/\p{L}+/gu) ?? [];

const isIdHeader = (header: string): boolean => ID_HEADER.test(header) || /[a-z](Id|ID|No|Nr)$/.test(header);

export const isNoQuantityHeader = (header: string): boolean =>
  isIdHeader(header) || NO_QUANTITY_HEADER.test(header);

export const isAmountHeader = (header: string): boolean =>
  !isIdHeader(header) &&
  wordsIn(header).some((word) => AMOUNT_WORDS.has(word) || AMOUNT_WORDS.has(word.replace(/e?s$/, '')));

export const isGeometryHeader = (header: string): boolean => /^(wkt|(the)?geom(etry)?)$/.test(wordOf(header));

export const isStreetHeader = (header: string): boolean => STREET_HEADER.test(wordOf(header));

/** What a program writes for a column that has no name, and a textbook for any: V1, col2, 0, a. */
export const isBlankHeader = (header: string): boolean =>
  /^((v|x|col|column|field|var)[ _]?\d|\d|[a-w]|)$/i.test(header);

/** The pairs of fields whose names say that they are a road's ends, in the file's order. */
export function findEndPairs(headers: readonly string[]): [number, number][] {
  const words = headers.map(wordOf);
  const stems = words.map((word) => (NODE_WORDS.test(word) ? word.replace(NODE_WORDS, '') : ''));
  const placesOf = (names: string[], wanted: string) =>
    names.flatMap((name, field) => (name === wanted ? field : [])).slice(0, 2);
  const find = (names: string[], pairs: string[][]) =>
    pairs.flatMap(([from, to]) =>
      placesOf(names, from).flatMap((first) =>
        placesOf(names, to).map((second): [number, number] => [first, second]),
      ),
    );
  return [...find(stems, [...END_PAIRS, ...SHORT_END_PAIRS]), ...find(words, END_PAIRS)].sort(
    (a, b) => a[0] - b[0],
  );
}
