// How a file calls its junctions: 1 to a number, or by names.
import { unquoteNumber } from '../../../schemas/numbers.js';
import { quote } from '../diagnostics.js';
import { isName, type NameIndex } from '../values/name-index.js';

export type Numbering = number | NameIndex;

export const countOf = (numbering: Numbering): number =>
  typeof numbering === 'number' ? numbering : numbering.count;

/** The junction, counted from 0, or −1. */
export function findJunction(numbering: Numbering, id: unknown): number {
  if (typeof numbering !== 'number') return isName(id) ? numbering.find(id) : -1;
  const number = unquoteNumber(id);
  return isStorableJunction(number) && number >= 1 && number <= numbering ? number - 1 : -1;
}

/** Whether a junction's number can be stored, for the range check to judge later. */
export const isStorableJunction = (value: unknown): value is number =>
  Number.isInteger(value) && Math.abs(value as number) < 2 ** 31;

export function describeOutOfRange(junction: number, n: number): string {
  const fix =
    junction === 0
      ? 'Junctions are counted from 1: if the file counts from 0, add 1 to each.'
      : 'Correct the junction, or raise N.';
  return `Junction ${junction} is outside 1 to ${n}. ${fix}`;
}

export function describeBadJunction(value: unknown, numbering: Numbering): string {
  if (value === undefined) return 'The junction is missing. Fill it in.';
  if (typeof numbering !== 'number')
    return `The junction is ${quote(value)}. Name it by a string, or a whole number below 2^53.`;
  const number = unquoteNumber(value);
  if (Number.isInteger(number)) return describeOutOfRange(Number(number), numbering);
  return `The junction is ${quote(value)}, not a number from 1 to ${numbering}. To use names in JSON, leave out "n".`;
}
