// Junction names: how they are compared, numbered, and carried between threads.
import type { Junction } from '../../schemas/fields.js';
import type { SourceLocation } from '../errors.js';
import { FIXED_LIMITS } from '../limits.js';
import type { ParseContext } from './draft.js';
import { checkCount, quote } from './diagnostics.js';

const INVISIBLE_ENDS = /^[\s\u200b\u200e\u200f\u2060]+|[\s\u200b\u200e\u200f\u2060]+$/g;
/** Nobody can see that these are not plain spaces. */
const NO_BREAK_SPACES = /[\u00a0\u2007\u202f]/g;

const tidy = (name: string): string => name.replace(INVISIBLE_ENDS, '').normalize('NFC');

/** A line break counts as a space, so that every name can stand on one line of an answer. */
export const onOneLine = (name: Junction): string => String(name).replace(/\r\n?|\n/g, ' ');

/** Two names are one junction when their keys are equal. */
export function keyOf(name: Junction): string {
  const text = String(name).trim();
  return text.length > FIXED_LIMITS.nameCharacters
    ? text
    : onOneLine(tidy(text)).replace(NO_BREAK_SPACES, ' ');
}

/** Equal for names that a person would take for the same. */
export function looseKeyOf(name: Junction): string {
  const bare = String(name)
    .normalize('NFKD')
    .replace(/\s+/g, ' ')
    .replace(/[\u0300-\u036f\p{Cc}\p{Cf}]/gu, '');
  return bare.toLowerCase().replace(/[.,;:] ?$|(?<=^\d+)\.0+$/, '');
}

/** Numbers junctions in order of first appearance. */
export class NameIndex {
  readonly names: Junction[] = [];
  /** By key, and by every other spelling met so far. */
  private readonly junctions = new Map<string, number>();

  constructor(private readonly context: ParseContext) {}

  has(name: string): boolean {
    return this.junctions.has(keyOf(name));
  }

  /** The junction of a name that has been met in just this spelling. */
  find(name: Junction): number | undefined {
    return this.junctions.get(String(name));
  }

  add(name: Junction, place: SourceLocation): number {
    const key = keyOf(name);
    if (key === '' || key.length > FIXED_LIMITS.nameCharacters) {
      this.context.diagnostics.fault(describeBadName(key), place);
      return 0;
    }
    let junction = this.junctions.get(key);
    if (junction === undefined) {
      junction = this.names.push(typeof name === 'string' ? tidy(name.trim()) : name) - 1;
      checkCount(this.names.length, this.context.limits.junctions, 'junction', place);
      this.junctions.set(key, junction);
    }
    // V8 hashes a very long string by its length alone, so padded spellings must not pile up.
    if (name !== key && String(name).length <= FIXED_LIMITS.nameCharacters)
      this.junctions.set(String(name), junction);
    return junction;
  }

  warnOfSimilarNames(): void {
    const seen = new Map<string, Junction>();
    for (const name of this.names) {
      const looseKey = looseKeyOf(name);
      const earlier = seen.get(looseKey);
      if (earlier === undefined) seen.set(looseKey, name);
      else this.context.diagnostics.warn('similar_names', () => describeSimilar(earlier, name));
    }
  }
}

function describeBadName(key: string): string {
  if (key === '') return 'A junction has no name. Fill it in.';
  const limit = FIXED_LIMITS.nameCharacters;
  return `The name ${quote(key)} has ${key.length} characters, and the limit is ${limit}. Shorten it.`;
}

const describeSimilar = (first: Junction, second: Junction): string =>
  `${quote(first)} and ${quote(second)} differ only in letter case, accents, spacing or punctuation, and were read as two junctions.`;

/** Names in three flat arrays, which cross a thread without being copied one by one. */
export interface PackedNames {
  /** All the names, end to end, in UTF-16. */
  readonly text: Uint8Array;
  /** Name `j` runs from byte `offsets[j]` to `offsets[j + 1]`. */
  readonly offsets: Int32Array;
  readonly isNumber: Uint8Array;
}

export function packNames(names: readonly Junction[]): PackedNames {
  const offsets = new Int32Array(names.length + 1);
  const isNumber = new Uint8Array(names.length);
  names.forEach((name, junction) => {
    offsets[junction + 1] = offsets[junction] + 2 * String(name).length;
    isNumber[junction] = Number(typeof name === 'number');
  });
  const text = new Uint8Array(offsets[names.length]);
  Buffer.from(text.buffer).write(names.join(''), 'utf16le');
  return { text, offsets, isNumber };
}

/** Gives a function from a junction, counted from 0, to what the caller calls it. */
export function labeller(names?: PackedNames): (junction: number) => Junction {
  if (!names) return (junction) => junction + 1;
  const { text, offsets, isNumber } = names;
  const bytes = Buffer.from(text.buffer, text.byteOffset, text.length);
  return (junction) => {
    const name = bytes.toString('utf16le', offsets[junction], offsets[junction + 1]);
    return isNumber[junction] ? Number(name) : name;
  };
}
