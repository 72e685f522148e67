// Fields that take a JSON value, or its spelling in a query string. Each message completes "<name> must be …".
import * as z from 'zod';
import { unquoteNumber } from './numbers.js';

const FLAG_SPELLINGS = new Map<unknown, boolean>([
  ...['true', '1', ''].map((text) => [text, true] as const),
  ...['false', '0'].map((text) => [text, false] as const),
]);

function describeRange(min?: number, max?: number): string {
  if (min === undefined) return '';
  return max === undefined ? `, ${min} or more` : ` from ${min} to ${max}`;
}

function bounded(base: z.ZodNumber, min?: number, max?: number) {
  const atLeast = min === undefined ? base : base.min(min);
  return z.preprocess(unquoteNumber, max === undefined ? atLeast : atLeast.max(max));
}

export const wholeNumber = (min?: number, max?: number) =>
  bounded(z.int(`a whole number${describeRange(min, max)}`), min, max);

export const realNumber = (min?: number, max?: number) =>
  bounded(z.number(`a number${describeRange(min, max)}`), min, max);

export const flag = () =>
  z.preprocess(
    (value) => FLAG_SPELLINGS.get(typeof value === 'string' ? value.toLowerCase() : value) ?? value,
    z.boolean('true or false'),
  );

export const oneOf = <const Values extends readonly [string, ...string[]]>(values: Values) =>
  z.enum(values, `one of ${values.join(', ')}`);

export const junctionSchema = z
  .union([z.int(), z.string()])
  .meta({ id: 'Junction', description: 'A number from 1 to `n`, or a name.' });

export type Junction = z.infer<typeof junctionSchema>;

const isJunction = (value: unknown) => typeof value === 'string' || Number.isSafeInteger(value);

/** A lone value is a list of one. Of a faulty list, only the first fault is passed on to be reported. */
export const junctionList = () =>
  z.preprocess((value) => {
    const list: unknown[] = Array.isArray(value) ? value : [value];
    const firstFault = list.findIndex((item) => !isJunction(item));
    return firstFault < 0 ? list : list.slice(0, firstFault + 1);
  }, z.array(junctionSchema));
