// One amount of money as people write it: -1234.5, "($1,234.50)", "1.234,50 €", "1 234,5-", 1.2345E+03.
import { unquoteNumber } from '../../../schemas/numbers.js';
import { POWERS_OF_TEN } from '../../instance/score.js';

export type DecimalMark = 'point' | 'comma';

/** So many decimal places are always kept, and more of an amount with few digits before them. */
export const LEAST_DECIMALS = 6;
const EXACT_DIGITS = 15;
const MAX_CHARACTERS = 400;

/** The value is `units` × 10^-`places`, with no more places than it needs. */
export interface Decimal {
  readonly units: number;
  readonly places: number;
  readonly isRounded: boolean;
}

/** The value under each decimal mark with which it can be read: at least one. */
export interface Amount extends Partial<Record<DecimalMark, Decimal>> {
  readonly currency?: string;
}

const CURRENCY = /[A-Z]{0,2}\p{Sc}|(?<![A-Za-z])(?:[A-Z]{3}|[Kk]r\.?|Fr\.|Rs\.?|zł|Kč|Ft)(?![A-Za-z])|円|元/u;
/** Three other capitals are a code, as in LAB2. */
const isCurrencyCode = (code: string) =>
  (currencyCodes ??= new Set(Intl.supportedValuesOf('currency'))).has(code);
let currencyCodes: Set<string> | undefined;
const DASHES = /[\u2010-\u2015\u2212]/g;
const DIRECTION_MARKS = /[\u200b-\u200f\u202a-\u202e]/g;

/** Thousands in threes, or in the twos of lakhs and crores, with one separator throughout. */
const grammar = (decimal: string, separators: string) =>
  new RegExp(
    String.raw`^(?<whole>\d*|[1-9]\d{0,2}(?<group>[${separators}])(?:(?:\d{3}\k<group>)*|(?:\d\d\k<group>)*)\d{3})` +
      String.raw`(?:[${decimal}](?<fraction>\d*))?(?:[eE](?<exponent>[+-]?\d{1,3}))?$`,
  );
const GRAMMARS = { point: grammar('.', ", '’"), comma: grammar(',', ". '’") };
const ZERO: Decimal = { units: 0, places: 0, isRounded: false };

/** What programs write where a value is missing. */
const MISSING = new Set([
  '',
  '-',
  '?',
  'NA',
  '<NA>',
  'N/A',
  'n/a',
  '#N/A',
  '#NV',
  'NaN',
  'nan',
  'NULL',
  'null',
  'None',
  'undefined',
  '\\N',
]);

export const isMissing = (value: unknown): boolean =>
  typeof value === 'string'
    ? value.length < 10 && MISSING.has(value)
    : value === undefined || value === null || Number.isNaN(value);

export const isAmount = (value: unknown): boolean =>
  typeof value === 'number' ||
  (typeof value === 'string' &&
    /\d/.test(value) &&
    (parsePlainDecimal(value, '.') ?? parseAmount(value)) !== undefined);

/** Or a time of day. */
export const isDate = (value: unknown): boolean =>
  typeof value === 'string' &&
  /^((19|20)\d\d[-/.]\d\d?[-/.]\d|\d\d?[-.]\d\d?[-.](19|20)\d\d|\d\d?\/\d\d?\/\d\d|\d\d?:\d\d(:\d\d)?( ?[ap]m)?$)/i.test(
    value,
  );

/** The common case, quickly: an optional minus, then digits with at most one `markCharacter` inside. */
export function parsePlainDecimal(cell: string, markCharacter?: string): Decimal | undefined {
  const start = cell.startsWith('-') ? 1 : 0;
  if (cell.length === start || cell.length > 40) return undefined;
  let units = 0;
  let places = -1;
  let isRounded = false;
  for (let at = start; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) {
      if (cell[at] !== markCharacter || places >= 0 || at === cell.length - 1) return undefined;
      places = 0;
    } else if (units < POWERS_OF_TEN[EXACT_DIGITS - 1]) {
      units = 10 * units + digit;
      if (places >= 0) places++;
    } else if (places > LEAST_DECIMALS) isRounded ||= digit > 0;
    else return undefined;
  }
  for (; places > 0 && units % 10 === 0; places--) units /= 10;
  return { units: start ? 0 - units : units, places: Math.max(0, places), isRounded };
}

export function parseAmount(cell: string): Amount | undefined {
  if (cell.length > MAX_CHARACTERS) return undefined;
  const text = cell.normalize('NFKC').replace(DIRECTION_MARKS, '').replace(DASHES, '-');
  const currency = CURRENCY.exec(text)?.[0];
  if (currency === undefined) return withSign(text.trim());
  if (/^[A-Z]{3}$/.test(currency) && !isCurrencyCode(currency)) return undefined;
  const [before, after] = [
    text.slice(0, text.indexOf(currency)),
    text.slice(text.indexOf(currency) + currency.length),
  ];
  if (/\d/.test(before) && /\d/.test(after)) return undefined;
  const rest = (before + after).trim();
  // The accounting format shows zero as a currency sign and a dash.
  const amount = rest === '-' ? { point: ZERO, comma: ZERO } : withSign(rest);
  return amount && { ...amount, currency };
}

function withSign(text: string): Amount | undefined {
  if (text.startsWith('-')) return underBothMarks(text.slice(1), -1);
  if (text.startsWith('+')) return underBothMarks(text.slice(1), 1);
  if (text.startsWith('(') && text.endsWith(')')) return underBothMarks(text.slice(1, -1), -1);
  // "12,-" is twelve whole euros, and "12-" is minus twelve.
  if (text.endsWith('-') && !/[.,]-$/.test(text)) return underBothMarks(text.slice(0, -1), -1);
  return underBothMarks(text, 1);
}

function underBothMarks(unsigned: string, sign: number): Amount | undefined {
  const text = unsigned.trim().replace(/([.,])-$/, '$10');
  const [point, comma] = [underMark(text, 'point', sign), underMark(text, 'comma', sign)];
  return (point ?? comma) && { point, comma };
}

function underMark(text: string, mark: DecimalMark, sign: number): Decimal | undefined {
  const parts = GRAMMARS[mark].exec(text)?.groups;
  if (!parts) return undefined;
  const { whole, group, fraction = '', exponent = 0 } = parts;
  const digits = (group ? whole.replaceAll(group, '') : whole) + fraction;
  return digits ? toDecimal(digits, fraction.length - Number(exponent), sign) : undefined;
}

/** Works on the digits, so that nothing is cut off but what a double cannot hold. */
function toDecimal(digits: string, placesWritten: number, sign: number): Decimal {
  const wholeDigits = digits.replace(/^0+/, '').length - placesWritten;
  const maxPlaces = Math.max(LEAST_DECIMALS, EXACT_DIGITS - wholeDigits);
  const keptLength = digits.length - Math.max(0, placesWritten - maxPlaces);
  const kept = digits.slice(0, Math.max(0, keptLength));
  let units = Number(kept);
  let places = Math.min(placesWritten, maxPlaces);
  // Zeros that pad a large amount would make it inexact, so they go before the digits become a number.
  if (units > Number.MAX_SAFE_INTEGER && places > 0) {
    const zeros = Math.min(places, kept.length - kept.replace(/0+$/, '').length);
    [units, places] = [Number(kept.slice(0, kept.length - zeros)), places - zeros];
  }
  for (; places > 0 && units % 10 === 0; places--) units /= 10;
  return {
    units: units && sign * units * 10 ** Math.max(0, -places),
    places: Math.max(0, places),
    isRounded: /[1-9]/.test(digits.slice(kept.length)),
  };
}

/** The shortest spelling of a double is the decimal that was written. */
export function decimalOf(value: number): Decimal | undefined {
  for (let places = 0; places <= LEAST_DECIMALS && Math.abs(value) < 1e9; places++) {
    const units = Math.round(value * POWERS_OF_TEN[places]);
    if (units / POWERS_OF_TEN[places] === value) return { units: units + 0, places, isRounded: false };
  }
  if (Number.isInteger(value) || Math.abs(value) === Infinity)
    return { units: value, places: 0, isRounded: false };
  return parsePlainDecimal(String(value), '.') ?? parseAmount(String(value))?.point;
}

/** NaN for anything but a finite number. A coordinate has no thousands, so a comma is its decimal mark. */
export function coordinateOf(value: unknown): number {
  const isText = typeof value === 'string' && value.length <= MAX_CHARACTERS;
  const number = isText ? unquoteNumber(value.replace(',', '.').replace('\u2212', '-')) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : NaN;
}
