// Junction names: how they are compared, and carried between threads.
import type { Junction } from '../../../schemas/fields.js';
import { asBuffer } from '../../bytes.js';
import { FIXED_LIMITS } from '../../limits.js';

const INVISIBLE_ENDS = /^[\s\u200b\u200e\u200f\u2060]+|[\s\u200b\u200e\u200f\u2060]+$/g;
/** Nobody can see that these are not plain spaces. */
const NO_BREAK_SPACES = /[\u00a0\u2007\u202f]/g;
/** Printable ASCII with no point, comma or plus: such a name is its own key. */
const PLAIN = /^(?! )[ -*\-/-~]+(?<! )$/;
const SCIENTIFIC = /^(\d)(?:[.,](\d+))?[eE]\+(\d{1,3})$/;

export const tidy = (name: string): string => name.trim().replace(INVISIBLE_ENDS, '').normalize('NFC');

/** A line break counts as a space, so that every name can stand on one line of an answer. */
export const onOneLine = (name: Junction): string => String(name).replace(/\r\n?|\n/g, ' ');

/** Two names are one junction when their keys are equal. */
export function keyOf(name: Junction): string {
  const text = String(name);
  if (PLAIN.test(text)) return text;
  if (text.trim().length > FIXED_LIMITS.nameCharacters) return text.trim();
  const key = onOneLine(tidy(text)).replace(NO_BREAK_SPACES, ' ');
  // pandas writes the id 2 as 2.0 or 2,0, NumPy as 2.000e+00, and R writes 100000 as 1e+05. But 2.000 may be thousands.
  const isNumber =
    (/^-?(0|[1-9]\d*)[.,]0+$/.test(key) && !/^-?[1-9]\d{0,2}[.,]000$/.test(key)) ||
    (SCIENTIFIC.test(key) && !hasLostDigits(key));
  const number = isNumber ? Number(key.replace(',', '.')) : NaN;
  return Number.isSafeInteger(number) ? String(number) : key;
}

/** Whether this is a long id that was saved as it was shown: 1.20457E+11. R's short 1e+05 is exact. */
export function hasLostDigits(name: string): boolean {
  const [, whole, fraction = '', exponent] = SCIENTIFIC.exec(name) ?? [];
  return (
    whole !== undefined && fraction.length < Number(exponent) && (name.includes('E') || fraction.length > 2)
  );
}

/** Equal for names that a person would take for the same. */
export function looseKeyOf(name: Junction): string {
  const text = keyOf(name);
  if (/^\d+([.,]000)?$/.test(text)) return text.replace(/^0+(?=\d)|[.,]000$/g, '');
  if (/^\w*$/.test(text)) return text.toLowerCase();
  const bare = text
    .normalize('NFKD')
    .replace(/\s+/g, ' ')
    .replace(/[\u0300-\u036f\p{Cc}\p{Cf}]/gu, '');
  return bare.toLowerCase().replace(/[.,;:] ?$/, '');
}

/** Names in three flat arrays, which cross a thread without being copied one by one. */
export interface PackedNames {
  /** All the names, end to end, in UTF-16. */
  readonly text: Uint8Array;
  /** Name `j` runs from byte `offsets[j]` to `offsets[j + 1]`. */
  readonly offsets: Int32Array;
  readonly isNumber: Uint8Array;
}

export function packNames(names: readonly string[]): PackedNames {
  const offsets = new Int32Array(names.length + 1);
  names.forEach((name, index) => (offsets[index + 1] = offsets[index] + 2 * name.length));
  return { text: Buffer.from(names.join(''), 'utf16le'), offsets, isNumber: new Uint8Array(names.length) };
}

/** Gives a function from a junction, counted from 0, to what the caller calls it. */
export function namer(names?: PackedNames): (junction: number) => Junction {
  if (!names) return (junction) => junction + 1;
  const { text, offsets, isNumber } = names;
  const bytes = asBuffer(text);
  return (junction) => {
    const name = bytes.toString('utf16le', offsets[junction], offsets[junction + 1]);
    return isNumber[junction] ? Number(name) : name;
  };
}
