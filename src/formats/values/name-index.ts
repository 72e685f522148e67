// Numbers names in order of first appearance, and refuses those that look like slips.
import type { Junction } from '../../../schemas/fields.js';
import { MAX_LISTED_FAULTS, type Fault, type SourceLocation } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import type { ParseContext } from '../context.js';
import { checkCount, quote } from '../diagnostics.js';
import { trimmed, withRoom } from '../growth.js';
import { isMissing } from './amount.js';
import { HashIndex, hashText } from './hash-index.js';
import { hasLostDigits, keyOf, labeller, looseKeyOf, tidy, type PackedNames } from './names.js';

export const SPREADSHEET_ERROR = /^#(N\/A|NV|REF!|VALUE!|WERT!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|BEZUG!)$/;
const DIGITS = /^\d{1,20}$/;

export const isName = (value: unknown): value is Junction =>
  typeof value === 'string' || Number.isSafeInteger(value);

export class NameIndex {
  private readonly index = new HashIndex();
  private text = new Uint16Array(32);
  private offsets = new Int32Array(16);
  private isNumber = new Uint8Array(16);
  private mayBeSimilar = false;
  private readonly keyOf: (name: Junction) => string;

  constructor(
    private readonly context: ParseContext,
    private readonly spelling = context.options.spelling,
  ) {
    this.keyOf = spelling === 'loose' ? looseKeyOf : keyOf;
  }

  get count(): number {
    return this.index.count;
  }

  /** The name's number, or −1. */
  find(name: Junction): number {
    const text = String(name);
    // Most names are their own keys, and are met many times.
    const known = text.length > FIXED_LIMITS.nameCharacters ? -1 : this.findKey(text);
    if (known >= 0 || typeof name === 'number') return known;
    const key = this.keyOf(text);
    return key === text || key.length > FIXED_LIMITS.nameCharacters ? -1 : this.findKey(key, text);
  }

  /** Numbers a name that `find` does not know. After a fault it returns 0. */
  add(name: Junction, locate: () => SourceLocation): number {
    const { diagnostics } = this.context;
    const isDigits = typeof name === 'number' || DIGITS.test(name);
    const fault = isDigits ? undefined : describeBadName(keyOf(name), this.spelling === 'exact');
    if (fault) {
      diagnostics.fault(fault, locate());
      return 0;
    }
    this.mayBeSimilar ||= !isDigits || /^0./.test(String(name));
    const key = this.keyOf(name);
    const entry = this.addKey(key, typeof name === 'number' || name === key ? key : tidy(name));
    this.isNumber[entry] = Number(typeof name === 'number');
    return entry;
  }

  /** Numbers a name that is known to be new and sound. */
  addKey(key: string, spelling = key): number {
    const { junctions } = this.context.limits;
    if (this.count >= junctions) checkCount(this.count + 1, junctions, 'junction');
    const entry = this.index.add(hashText(key));
    this.store(entry, spelling);
    return entry;
  }

  nameOf(entry: number): Junction {
    const name = String.fromCharCode(
      ...this.text.subarray(this.offsets[entry] / 2, this.offsets[entry + 1] / 2),
    );
    return this.isNumber[entry] ? Number(name) : name;
  }

  pack(): PackedNames {
    const { buffer, byteLength } = trimmed(this.text, this.offsets[this.count] / 2);
    return {
      text: new Uint8Array(buffer, 0, byteLength),
      offsets: this.offsets.slice(0, this.count + 1),
      isNumber: this.isNumber.slice(0, this.count),
    };
  }

  checkSpelling(noun: 'junctions' | 'groups'): void {
    if (!this.mayBeSimilar || this.spelling !== 'check') return;
    const { offsets, isNumber } = this;
    const nameOf = labeller({ text: new Uint8Array(this.text.buffer), offsets, isNumber });
    const seen = new HashIndex();
    const firstNames = new Int32Array(this.count);
    const faults: Fault[] = [];
    for (let entry = 0; entry < this.count && faults.length < MAX_LISTED_FAULTS; entry++) {
      const looseKey = looseKeyOf(nameOf(entry));
      const hash = hashText(looseKey);
      let match = seen.first(hash);
      while (match >= 0 && looseKeyOf(nameOf(firstNames[match])) !== looseKey) match = seen.next(hash);
      if (match < 0) firstNames[seen.add(hash)] = entry;
      else faults.push({ message: describeSimilar(nameOf(firstNames[match]), nameOf(entry), noun) });
    }
    if (faults.length > 0)
      this.context.diagnostics.need({ option: 'spelling', values: ['loose', 'exact'], faults });
  }

  private findKey(key: string, spelling = key): number {
    const hash = hashText(key);
    for (let entry = this.index.first(hash); entry >= 0; entry = this.index.next(hash)) {
      if (this.isSpelt(entry, spelling) || this.isSpelt(entry, key) || this.keyOf(this.nameOf(entry)) === key)
        return entry;
    }
    return -1;
  }

  private isSpelt(entry: number, name: string): boolean {
    const start = this.offsets[entry] >> 1;
    if (this.offsets[entry + 1] >> 1 !== start + name.length) return false;
    for (let at = 0; at < name.length; at++) if (this.text[start + at] !== name.charCodeAt(at)) return false;
    return true;
  }

  private store(entry: number, name: string): void {
    const start = this.offsets[entry] >> 1;
    if (start + name.length > this.text.length) this.text = withRoom(this.text, start + name.length);
    if (entry + 2 > this.offsets.length) this.offsets = withRoom(this.offsets, entry + 2);
    if (entry === this.isNumber.length) this.isNumber = withRoom(this.isNumber, entry + 1);
    for (let at = 0; at < name.length; at++) this.text[start + at] = name.charCodeAt(at);
    this.offsets[entry + 1] = 2 * (start + name.length);
  }
}

function describeBadName(key: string, isExact: boolean): string | undefined {
  if (key === '') return 'A junction has no name. Fill it in.';
  const limit = FIXED_LIMITS.nameCharacters;
  if (key.length > limit)
    return `The name ${quote(key)} has ${key.length} characters, and the limit is ${limit}. Shorten it.`;
  if (SPREADSHEET_ERROR.test(key))
    return `${quote(key)} is a spreadsheet's error, not a junction. Fill in the name, or remove the row.`;
  if (isMissing(key) && !isExact)
    return `${quote(key)} marks a missing value. Fill in the name, or add the option spelling=exact if it is one.`;
  if (!hasLostDigits(key)) return undefined;
  const cause = `${quote(key)} is a long id that a spreadsheet has rounded, so several junctions may share it.`;
  return `${cause} Export the ids as text, or send the workbook itself.`;
}

function describeSimilar(first: Junction, second: Junction, noun: string): string {
  const cause = `${quote(first)} and ${quote(second)} differ only in letter case, accents, spacing, punctuation or zeros.`;
  return `${cause} Spell them alike, or add the option spelling=loose to read them as one, or spelling=exact as two ${noun}.`;
}
