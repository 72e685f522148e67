// What a field's values rule out. Nothing here makes one field likelier than another.
import { isAmount, isDate, isMissing } from '../values/amount.js';
import type { Fields } from './fields.js';
import { isAmountHeader, isNoQuantityHeader, isStreetHeader } from './words.js';

export type Ends = readonly [from: number, to: number];

/** The years 1990 to 2040, in seconds and in milliseconds since 1970. */
const TIMESTAMPS = [
  [6.3e8, 2.2e9],
  [6.3e11, 2.2e12],
];
const FRACTION = /^-?\d*[.,]\d*[1-9]\d*$/;
const STREET =
  /\b(st|street|ave?|avenue|rd|road|blvd|dr|drive|ln|lane|pl|pkwy|hwy)\b\.?$|(stra(ss|ß)e|str\.|straat|weg)$|^(rue|calle|via) /i;

const most = (values: readonly unknown[], test: (value: unknown) => boolean) =>
  2 * values.filter(test).length > values.length;

export const holdsNumbers = (fields: Fields, field: number): boolean =>
  most(fields.valuesOf(field), isAmount);

/** 1, 2, 3, …, as a program numbers rows. In a longer file, some may have been taken out. */
function countsRows(fields: Fields, field: number): boolean {
  const numbers = fields.valuesOf(field).filter(isAmount).map(Number);
  const steps = numbers.filter((number, row) => number === numbers[row - 1] + 1).length;
  return steps >= 3 && steps >= 0.8 * (numbers.length - 1);
}

/** Whether its numbers are ids, row numbers, times or coordinates. */
export function measuresNothing(fields: Fields, field: number): boolean {
  const [name, values] = [fields.names[field], fields.valuesOf(field)];
  if (isAmountHeader(name)) return false;
  // R and pandas leave the header above their row names empty.
  const holdsRowNames = fields.hasHeader && (name === '' ? field === 0 : countsRows(fields, field));
  const holdsTimes = TIMESTAMPS.some(([first, last]) =>
    most(values, (value) => Number(value) > first && Number(value) < last),
  );
  return isNoQuantityHeader(name) || holdsRowNames || holdsTimes;
}

export const mayBeTax = (fields: Fields, field: number): boolean =>
  isAmountHeader(fields.names[field])
    ? fields.valuesOf(field).some(isAmount)
    : 2 * fields.valuesOf(field).filter(isAmount).length >= Math.max(1, fields.valuesOf(field).length) &&
      !measuresNothing(fields, field);

/** Whether some junction stands in both fields, as it does in all but the smallest networks. */
export function shareValues({ sample }: Fields, [from, to]: Ends): boolean {
  const starts = new Set(sample.map((row) => row[from]));
  return sample.some((row) => !isMissing(row[to]) && row[to] !== row[from] && starts.has(row[to]));
}

/** What two fields hold instead of junctions, if their values show it. */
export function whyNoEnds(fields: Fields, ends: Ends): string | undefined {
  const values = ends.flatMap((field) => fields.valuesOf(field));
  if (most(values, isDate)) return 'dates or times';
  if (most(values, (value) => FRACTION.test(String(value))))
    return 'measures, such as coordinates or mileposts';
  // "Ash St" is a different junction on each street that it crosses.
  const streets = fields.all.filter((field) => !ends.includes(field) && isStreetHeader(fields.names[field]));
  const names = new Set(streets.flatMap((field) => fields.valuesOf(field)));
  const isStreet = (value: unknown) =>
    typeof value === 'string' && !isAmount(value) && (names.has(value) || STREET.test(value.slice(0, 300)));
  return streets.length > 0 && most(values, isStreet) ? 'cross streets' : undefined;
}
