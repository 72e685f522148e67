// What the values of the first rows suggest, where the names of the fields say too little.
import { isFilled, isNumeric, type Fields } from './fields.js';
import { isDateHeader, isIdHeader, taxRank } from './words.js';

/** Ends are looked for among this many fields. */
const FIRST_FIELDS = 30;
/** The years 1990 to 2040, in seconds and in milliseconds since 1970. */
const TIMESTAMPS = [
  [6.3e8, 2.2e9],
  [6.3e11, 2.2e12],
];

const valuesOf = ({ sample }: Fields, field: number) => sample.map((values) => values[field]);

/** Junctions turn up at both ends, so the ends are the neighbouring fields that share the most values. */
export function guessEnds(fields: Fields, among: readonly number[]): [number, number] | undefined {
  const isJunction = (value: unknown) =>
    Number.isInteger(value) ||
    (typeof value === 'string' && value !== '' && !/^-?\d*[.,]\d*[1-9]\d*$/.test(value));
  const first = among.slice(0, FIRST_FIELDS);
  const pairs = first.slice(1).map((to, index) => {
    const ends: [number, number] = [first[index], to];
    const [starts, finishes] = ends.map((field) => valuesOf(fields, field));
    const known = new Set(starts);
    const shared = new Set(finishes.filter((value, row) => known.has(value) && value !== starts[row])).size;
    const areAlike = starts.every(isNumeric) === finishes.every(isNumeric);
    const isSound = starts.every(isJunction) && finishes.every(isJunction) && areAlike;
    // A column that counts the rows shares its numbers with any other.
    const countsRows =
      starts.length > 3 && starts.every((value, row) => Number(value) === Number(starts[0]) + row);
    return { ends, merit: isSound ? (1 + shared) / (countsRows && index + 2 < first.length ? 4 : 1) : 0 };
  });
  return pairs.sort((a, b) => b.merit - a.merit).at(0)?.ends;
}

export function holdsDates(fields: Fields, field: number): boolean {
  const values = valuesOf(fields, field).map(Number);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const areTimestamps = values.length > 0 && TIMESTAMPS.some(([first, last]) => least > first && most < last);
  return areTimestamps || isDateHeader(fields.names?.[field] ?? '');
}

export interface TaxCandidate {
  readonly field: number;
  /** Whether it would be of use as it is: no value is missing, not all are 0, and they are no dates. */
  readonly isSound: boolean;
}

/** The fields that hold amounts, the likeliest tax first. */
export function rankTaxes(fields: Fields, ends: readonly number[]): TaxCandidate[] {
  const ranked = [];
  for (let field = 0; field < fields.width; field++) {
    const name = fields.names?.[field] ?? '';
    if (ends.includes(field) || isIdHeader(name) || (fields.names && name === '')) continue;
    const values = valuesOf(fields, field);
    const filled = values.filter(isFilled);
    if (filled.length === 0 || !isNumeric(filled[0]) || filled.filter(isNumeric).length < 0.9 * filled.length)
      continue;
    const copies = (end: number) => fields.sample.every((row) => Number(row[field]) === Number(row[end]));
    if (values.length > 3 && ends.some(copies)) continue;
    const isSound =
      !holdsDates(fields, field) && values.every(isNumeric) && values.some((value) => Number(value) !== 0);
    const isConstant = filled.length > 1 && filled.every((value) => value === filled[0]);
    const demerit =
      Math.min(taxRank(name), 50) +
      20 * Number(isConstant) +
      100 * Number(/time/i.test(name)) +
      200 * Number(!isSound);
    ranked.push({ field, isSound, demerit });
  }
  return ranked.sort((a, b) => a.demerit - b.demerit);
}
