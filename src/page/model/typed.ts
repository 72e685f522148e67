// Numbers and lists of junctions, as people type them.
import type { Junction } from '../../client/index.js';
import { parseAmount } from '../../formats/values/amount.js';
import { formatExact } from './format.js';
import { findByName, type Network } from './network.js';

/** What may follow each kind of number, and the power of ten that it stands for. */
const SUFFIXES = {
  count: { k: 3 },
  money: { k: 3, thousand: 3, m: 6, million: 6, bn: 9, billion: 9 },
  metres: { m: 0, km: 3 },
  milliseconds: { ms: 0, s: 3 },
};

export type Quantity = keyof typeof SUFFIXES;

/** An empty text has neither. */
export function readNumber(text: string, quantity: Quantity): { value?: number; fault?: string } {
  if (text.trim() === '') return {};
  const [suffix = '', power = 0] =
    Object.entries(SUFFIXES[quantity]).find(([own]) => new RegExp(`\\d\\s*${own}\\b`, 'i').test(text)) ?? [];
  const { point, comma } = parseAmount(text.replace(new RegExp(`${suffix}\\b`, 'i'), '')) ?? {};
  // Moving the decimal point in the text is exact, where multiplying is not.
  const readings = [point, comma].flatMap((own) => (own ? Number(`${own.units}e${power - own.places}`) : []));
  const mayHaveFraction = quantity === 'money' || quantity === 'metres';
  const [value, other = value] = readings.filter(
    (own) => own >= 0 && (mayHaveFraction || Number.isInteger(own)),
  );
  if (value === undefined) return { fault: `is not a ${mayHaveFraction ? '' : 'whole '}number of 0 or more` };
  // The page itself writes ten thousand as 10,000.
  if (value === other || (text.includes(',') && !suffix)) return { value };
  return { fault: `could be ${formatExact(value)} or ${formatExact(other)}. Write it without a separator` };
}

/** The most commas that a name is taken to hold. */
const MOST_COMMAS = 5;

/**
 * Lines, semicolons and tabs part the junctions. So do commas and spaces, where they are not within a name.
 * What names no junction comes back as it was typed.
 */
export function readJunctions(text: string, network?: Network): Junction[] {
  const idOf = (name: string) => network?.ids[findByName(network, name) ?? -1];
  const partsOf = (whole: string, separators: RegExp[]): Junction[] => {
    const id = idOf(whole);
    if (id !== undefined) return [id];
    if (separators.length > 0)
      return whole.split(separators[0]).flatMap((part) => partsOf(part.trim(), separators.slice(1)));
    const [pieces, found] = [whole.split(','), [] as Junction[]];
    for (let first = 0, count; first < pieces.length; first += count) {
      const run = (length: number) =>
        pieces
          .slice(first, first + length)
          .join()
          .trim();
      for (
        count = Math.min(MOST_COMMAS + 1, pieces.length - first);
        count > 1 && idOf(run(count)) === undefined;
      )
        count--;
      found.push(...wordsOf(run(count)));
    }
    return found;
  };
  const wordsOf = (part: string): Junction[] => {
    const name = part.replace(/^"(.*)"$/, '$1');
    const words = name
      .split(/\s+/)
      .map((word) => idOf(word) ?? (network?.areNamed === false ? word : undefined));
    if (name === '') return [];
    return idOf(name) === undefined && words.every((word) => word !== undefined)
      ? words
      : [idOf(name) ?? name];
  };
  return partsOf(text.trim(), [/\r?\n/, /[;\t]/]);
}

/** A pair on each line. A line with more or fewer junctions is kept, to be refused. */
export const readPairs = (text: string, network?: Network): Junction[][] =>
  text
    .split('\n')
    .map((line) => readJunctions(line, network))
    .filter((pair) => pair.length > 0);
