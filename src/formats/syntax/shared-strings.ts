// The texts of a workbook.
import { withRoom } from '../growth.js';
import { isWkt } from './wkt.js';
import type { Tag, XmlVisitor } from './xml.js';

/** More than a name may have. One long text could otherwise stand in a million cells. */
const KEPT_CHARACTERS = 300;
/** The most that a cell holds. */
const CELL_CHARACTERS = 32_767;

export const cellText = (text: string) =>
  text
    .trim()
    .slice(0, isWkt(text) ? CELL_CHARACTERS : KEPT_CHARACTERS)
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .trim();

/** Gathers the text of `t` and `v` elements. Those within `rPh` only say how to pronounce the others. */
export abstract class TextVisitor implements XmlVisitor {
  wantsText = false;
  protected content = '';
  private isPhonetic = false;

  open(name: string, tag: Tag): void {
    if (name === 'rPh') this.isPhonetic = true;
    else if (name === 'v' || name === 't') this.wantsText = !this.isPhonetic;
    else this.openOther?.(name, tag);
  }

  protected openOther?(name: string, tag: Tag): void;

  text(text: string): void {
    if (this.content.length < CELL_CHARACTERS) this.content += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    this.wantsText = false;
  }
}

/** The workbook's texts, end to end, since millions of small strings would take many times their size. */
export class SharedStrings extends TextVisitor {
  private bytes = new Uint8Array(0);
  private view = Buffer.alloc(0);
  private offsets = new Int32Array(1);
  private count = 0;

  override close(name: string): void {
    super.close(name);
    if (name !== 'si') return;
    const [text, start] = [cellText(this.content), this.offsets[this.count++]];
    this.content = '';
    this.offsets = withRoom(this.offsets, this.count + 1);
    if (start + 3 * text.length > this.bytes.length) {
      this.bytes = withRoom(this.bytes, start + 3 * text.length);
      this.view = Buffer.from(this.bytes.buffer);
    }
    this.offsets[this.count] = text === '' ? start : start + this.view.write(text, start);
  }

  at(index: number): string | undefined {
    return index >= 0 && index < this.count
      ? this.view.toString('utf8', this.offsets[index], this.offsets[index + 1])
      : undefined;
  }
}
