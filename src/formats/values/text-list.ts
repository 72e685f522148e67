// Texts end to end in a typed array, since millions of small strings would take many times their size.
import { trimmed, withRoom } from '../growth.js';
import { isMissing } from './amount.js';
import { onOneLine, type PackedNames } from './names.js';

export class TextList {
  count = 0;
  private text = new Uint16Array(32);
  /** In bytes. */
  private offsets = new Int32Array(16);
  private isNumber = new Uint8Array(16);

  get isBlank(): boolean {
    return this.offsets[this.count] === 0;
  }

  push(name: string, isNumber = false): void {
    const entry = this.count++;
    const start = this.offsets[entry] >> 1;
    if (start + name.length > this.text.length) this.text = withRoom(this.text, start + name.length);
    if (entry + 2 > this.offsets.length) this.offsets = withRoom(this.offsets, entry + 2);
    if (entry === this.isNumber.length) this.isNumber = withRoom(this.isNumber, entry + 1);
    for (let at = 0; at < name.length; at++) this.text[start + at] = name.charCodeAt(at);
    this.offsets[entry + 1] = 2 * (start + name.length);
    this.isNumber[entry] = Number(isNumber);
  }

  at(entry: number): string | number {
    const codes = this.text.subarray(this.offsets[entry] >> 1, this.offsets[entry + 1] >> 1);
    const name = String.fromCharCode.apply(null, codes as unknown as number[]);
    return this.isNumber[entry] ? Number(name) : name;
  }

  isSpelt(entry: number, name: string): boolean {
    const start = this.offsets[entry] >> 1;
    if (this.offsets[entry + 1] >> 1 !== start + name.length) return false;
    for (let at = 0; at < name.length; at++) if (this.text[start + at] !== name.charCodeAt(at)) return false;
    return true;
  }

  pack(): PackedNames {
    const { buffer, byteLength } = trimmed(this.text, this.offsets[this.count] / 2);
    return {
      text: new Uint8Array(buffer, 0, byteLength),
      offsets: this.offsets.slice(0, this.count + 1),
      isNumber: this.isNumber.slice(0, this.count),
    };
  }

  /** These entries in their order, with an empty text for −1. Nothing, if all are empty. */
  select(entries: Int32Array): PackedNames | undefined {
    if (this.isBlank) return undefined;
    const selected = new TextList();
    for (const entry of entries) selected.push(entry < 0 ? '' : String(this.at(entry)));
    return selected.isBlank ? undefined : selected.pack();
  }
}

const CAPTION_CHARACTERS = 100;

/** A road's name or a junction's label, or '' for none. Of the list that osmnx writes for a merged way, the first. */
export function captionOf(value: unknown): string {
  if (isMissing(value) || (typeof value !== 'string' && typeof value !== 'number')) return '';
  const text = String(value).slice(0, 2 * CAPTION_CHARACTERS);
  return onOneLine(/^\['([^']+)',/.exec(text)?.[1] ?? text)
    .trim()
    .slice(0, CAPTION_CHARACTERS);
}
