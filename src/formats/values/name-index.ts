// Numbers names in order of first appearance, and says which of them look like mistakes.
import type { Junction } from '../../../schemas/fields.js';
import type { SourceLocation } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import { checkCount, quote } from '../diagnostics.js';
import type { ParseContext } from '../network/draft.js';
import { trimmed, withRoom } from './growth.js';
import { HashIndex, hashText } from './hash-index.js';
import { hasLostDigits, keyOf, labeller, looseKeyOf, tidy, type PackedNames } from './names.js';

export const SPREADSHEET_ERROR = /^#(N\/A|NV|REF!|VALUE!|WERT!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|BEZUG!)$/;
/** What programs write for a missing value. Each could also be a name: NA is Namibia. */
const PLACEHOLDER = /^(<?NA>?|N\/A|n\/a|NaN|nan|NULL|null|None|undefined|\\N|[-?])$/;

const DIGITS = /^\d{1,20}$/;

export const isName = (value: unknown): value is Junction =>
  typeof value === 'string' || Number.isSafeInteger(value);

export class NameIndex {
  private readonly index = new HashIndex();
  private text = new Uint16Array(32);
  private offsets = new Int32Array(16);
  private isNumber = new Uint8Array(16);
  private mayBeSimilar = false;

  constructor(private readonly context: ParseContext) {}

  get count(): number {
    return this.index.count;
  }

  /** The name's number, or −1. */
  find(name: Junction): number {
    const text = String(name);
    // Most names are their own keys, and are met many times.
    const known = text.length > FIXED_LIMITS.nameCharacters ? -1 : this.findKey(text);
    if (known >= 0 || typeof name === 'number') return known;
    const key = keyOf(text);
    return key === text || key.length > FIXED_LIMITS.nameCharacters ? -1 : this.findKey(key, text);
  }

  /** Numbers a name that `find` does not know. After a fault it returns 0. */
  add(name: Junction, locate: () => SourceLocation): number {
    const { diagnostics } = this.context;
    const isDigits = typeof name === 'number' || DIGITS.test(name);
    const key = isDigits ? String(name) : keyOf(name);
    if (!isDigits && !DIGITS.test(key)) {
      const fault = describeBadName(key);
      if (fault) {
        diagnostics.fault(fault, locate());
        return 0;
      }
      if (PLACEHOLDER.test(key)) diagnostics.warn('suspect_name', () => describePlaceholder(key));
      this.mayBeSimilar = true;
    }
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

  warnOfSimilarNames(noun: 'junctions' | 'groups'): void {
    if (!this.mayBeSimilar) return;
    const { offsets, isNumber } = this;
    const nameOf = labeller({ text: new Uint8Array(this.text.buffer), offsets, isNumber });
    const seen = new HashIndex();
    const firstNames = new Int32Array(this.count);
    for (let entry = 0; entry < this.count; entry++) {
      const looseKey = looseKeyOf(nameOf(entry));
      const hash = hashText(looseKey);
      let match = seen.first(hash);
      while (match >= 0 && looseKeyOf(nameOf(firstNames[match])) !== looseKey) match = seen.next(hash);
      if (match < 0) firstNames[seen.add(hash)] = entry;
      else
        this.context.diagnostics.warn('similar_names', () =>
          describeSimilar(nameOf(firstNames[match]), nameOf(entry), noun),
        );
    }
  }

  private findKey(key: string, spelling = key): number {
    const hash = hashText(key);
    for (let entry = this.index.first(hash); entry >= 0; entry = this.index.next(hash)) {
      if (this.isSpelt(entry, spelling)) return entry;
      const known = this.isSpelt(entry, key) ? key : this.nameOf(entry);
      if (known !== key && keyOf(known) !== key) continue;
      if (/^-?\d+$/.test(key) && spelling.trim() !== known) {
        const merged = () => `Ids such as ${quote(known)} and ${quote(spelling)} were read as one junction.`;
        this.context.diagnostics.warnOnce('merged_names', merged);
      }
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

function describeBadName(key: string): string | undefined {
  if (key === '') return 'A junction has no name. Fill it in.';
  const limit = FIXED_LIMITS.nameCharacters;
  if (key.length > limit)
    return `The name ${quote(key)} has ${key.length} characters, and the limit is ${limit}. Shorten it.`;
  if (SPREADSHEET_ERROR.test(key))
    return `${quote(key)} is a spreadsheet's error, not a junction. Fill in the name, or remove the row.`;
  if (!hasLostDigits(key)) return undefined;
  const cause = `${quote(key)} is a long id that a spreadsheet has rounded, so several junctions may share it.`;
  return `${cause} Export the ids as text, or send the workbook itself.`;
}

const describePlaceholder = (name: string): string =>
  `${quote(name)} was read as a name. If it marks a missing value, fill it in or remove those rows.`;

const describeSimilar = (first: Junction, second: Junction, noun: string): string =>
  `${quote(first)} and ${quote(second)} differ only in letter case, accents, spacing or punctuation, and were read as two ${noun}.`;
