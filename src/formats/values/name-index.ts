// Numbers names in order of first appearance, and refuses those that look like slips.
import type { Junction } from '../../../schemas/fields.js';
import { MAX_LISTED_FAULTS, type Fault, type SourceLocation } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import type { ParseContext } from '../context.js';
import { checkCount, quote } from '../diagnostics.js';
import { isMissing } from './amount.js';
import { HashIndex, hashText } from './hash-index.js';
import { hasLostDigits, keyOf, looseKeyOf, tidy, type PackedNames } from './names.js';
import { TextList } from './text-list.js';

export const SPREADSHEET_ERROR = /^#(N\/A|NV|REF!|VALUE!|WERT!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|BEZUG!)$/;
const DIGITS = /^\d{1,20}$/;

export const isName = (value: unknown): value is Junction =>
  typeof value === 'string' || Number.isSafeInteger(value);

export class NameIndex {
  private readonly index = new HashIndex();
  private readonly spellings = new TextList();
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
    return this.addKey(key, typeof name === 'number' || name === key ? name : tidy(name));
  }

  /** Numbers a name that is known to be new and sound. */
  addKey(key: string, spelling: Junction = key): number {
    const { junctions } = this.context.limits;
    if (this.count >= junctions) checkCount(this.count + 1, junctions, 'junction');
    this.spellings.push(String(spelling), typeof spelling === 'number');
    return this.index.add(hashText(key));
  }

  nameOf(entry: number): Junction {
    return this.spellings.at(entry);
  }

  pack(): PackedNames {
    return this.spellings.pack();
  }

  checkSpelling(noun: 'junctions' | 'groups'): void {
    if (!this.mayBeSimilar || this.spelling !== 'check') return;
    const nameOf = (entry: number) => this.nameOf(entry);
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
      if (
        this.spellings.isSpelt(entry, spelling) ||
        this.spellings.isSpelt(entry, key) ||
        this.keyOf(this.nameOf(entry)) === key
      )
        return entry;
    }
    return -1;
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
