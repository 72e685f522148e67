// A first or last row that reads as a road, but may as well be a header or a total.
import { badInstance, quote } from '../diagnostics.js';
import type { Draft } from '../network/draft.js';
import { NO_FIELD } from '../roles/fields.js';
import { findEndPairs } from '../roles/words.js';
import { isAmount } from '../values/amount.js';
import type { NameIndex } from '../values/name-index.js';
import type { Grid } from './grid.js';
import type { Layout } from './layout.js';

const isAlone = ({ from, to }: Draft, row: number) => {
  const meets = (junction: number, road: number) =>
    road !== row && (junction === from[row] || junction === to[row]);
  return !from.some(meets) && !to.some(meets);
};

/** For a table in which no header was found. */
export function checkFirstRoad(
  draft: Draft,
  { delimiter }: Grid,
  { fields, firstLine }: Layout,
  tax: number,
): void {
  const [first = [], ...others] = fields.sample;
  const hasWord = (row: readonly unknown[]) => row.some((cell) => cell !== '' && !isAmount(cell));
  const looksLikeHeader =
    tax === NO_FIELD ||
    !others.some(hasWord) ||
    /^(19|20)\d\d$/.test(String(first[tax])) ||
    findEndPairs(first.map(String)).length > 0;
  // pandas numbers the columns that have no names.
  const isNumbered =
    delimiter !== ' ' && first.length > 2 && first.every((cell, column) => cell === String(column));
  if (others.length === 0 || !(isNumbered || (hasWord(first) && looksLikeHeader && isAlone(draft, 0))))
    return;
  const cause = `${quote(first.join(delimiter))} could be a header or a road.`;
  const suggestions = ['header=true', 'header=false'];
  throw badInstance(`${cause} Settle it with the option ${suggestions.join(' or ')}.`, {
    line: firstLine,
    suggestions,
  });
}

/** A total in any language, first or last: it has words for names, meets no other road, and sums their taxes. */
export function checkTotals(draft: Draft, names: NameIndex): void {
  const { from, to, tax, locate } = draft;
  const total = tax.reduce((sum, units) => sum + units, 0);
  for (const row of tax.length > 2 && total !== 0 ? [0, tax.length - 1] : []) {
    if (2 * tax[row] !== total || !isAlone(draft, row)) continue;
    if (!/\p{L}{3}|\p{Lo}/u.test(`${names.nameOf(from[row])} ${names.nameOf(to[row])}`)) continue;
    const cause = 'This row meets no other road, and its tax is the sum of all others.';
    throw badInstance(
      `${cause} Remove it if it is a total, or move it among the others if it is a road.`,
      locate(row),
    );
  }
}
