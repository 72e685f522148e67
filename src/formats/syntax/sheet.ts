// The cells of a worksheet (ECMA-376, part 1, section 18.3). A cell's value counts, not how it is shown.
import { FIXED_LIMITS } from '../../limits.js';
import { badInstance, tooLarge } from '../diagnostics.js';
import { SAMPLE_CELLS, SAMPLE_ROWS } from '../roles/fields.js';
import { withRoom } from '../values/growth.js';
import type { Grid, Row } from '../tables/grid.js';
import type { Tag, XmlVisitor } from './visitor.js';
import { walkXml } from './xml.js';

/** More than a name may have. One long text could otherwise stand in a million cells. */
const KEPT_CHARACTERS = 300;

const cellText = (text: string) =>
  text
    .trim()
    .slice(0, KEPT_CHARACTERS)
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .trim();

/** Gathers the text of `t` and `v` elements. Those within `rPh` only say how to pronounce the others. */
abstract class TextVisitor implements XmlVisitor {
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
    if (this.content.length < KEPT_CHARACTERS) this.content += text;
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

/** What the sheets of one workbook share. */
export interface Book {
  readonly strings: SharedStrings;
  /** An empty cell takes no room in the file, but takes time to read. */
  emptyCellsLeft: number;
}

function pad({ cells, line }: Row, width: number, book: Book): void {
  if (cells.length >= width) return;
  if ((book.emptyCellsLeft -= width - cells.length) < 0) {
    const found = 'The workbook has too many empty cells between its values';
    throw tooLarge(found, FIXED_LIMITS.workbookEmptyCells, 'Keep the three columns of the roads.', { line });
  }
  while (cells.length < width) cells.push('');
}

class Rows extends TextVisitor {
  isDone = false;
  private row: Required<Row> = { line: 0, cells: [], isNumber: [] };
  private column = -1;
  private type?: string;
  private hasFormula = false;

  constructor(
    private readonly book: Book,
    private readonly visit: (row: Row) => boolean,
  ) {
    super();
  }

  protected override openOther(name: string, tag: Tag): void {
    if (name === 'c') {
      this.column = columnOf(tag.attribute('r')) ?? this.column + 1;
      this.type = tag.attribute('t');
      this.content = '';
      this.hasFormula = false;
    } else if (name === 'row') {
      // Rows only ever go down, whatever they say.
      const stated = Math.min(Math.floor(Number(tag.attribute('r'))) || 0, 2 ** 30);
      this.row = { line: Math.max(stated, this.row.line + 1), cells: [], isNumber: [] };
      this.column = -1;
    } else if (name === 'f') this.hasFormula = true;
  }

  override close(name: string): void {
    super.close(name);
    if (name === 'c') this.closeCell();
    else if (name === 'row' && this.row.cells.length > 0) this.isDone = !this.visit(this.row);
  }

  private closeCell(): void {
    const { row, column, type = 'n', content } = this;
    const isNumber = type === 'n' && content !== '' && !Number.isNaN(Number(content));
    const text = isNumber ? String(Number(content)) : this.textOf(type, content);
    if (text === '') return;
    if (column >= FIXED_LIMITS.tableColumns) {
      const cause = `This row has a cell in column ${column + 1}, and the limit is ${FIXED_LIMITS.tableColumns}.`;
      throw badInstance(`${cause} Keep the three columns of the roads.`, { line: row.line });
    }
    pad(row, column, this.book);
    row.cells[column] = text;
    row.isNumber[column] = isNumber;
  }

  private textOf(type: string, content: string): string {
    // Libraries that write formulas do not work them out.
    if (content === '')
      return this.hasFormula && type === 'n' ? '=(a formula that was never calculated)' : '';
    if (type === 'b') return content === '1' ? 'TRUE' : 'FALSE';
    return type === 's' ? (this.book.strings.at(Number(content)) ?? '#REF!') : cellText(content);
  }
}

/** From a reference such as AB12, counted from 0. */
function columnOf(reference?: string): number | undefined {
  let column = 0;
  for (let at = 0; reference && at < 4 && reference.charCodeAt(at) >= 65; at++)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column > 0 ? column - 1 : undefined;
}

export function sheetGrid(xml: Buffer, book: Book): Grid {
  book.emptyCellsLeft += xml.length;
  const sample: Row[] = [];
  let [width, characters] = [0, 0];
  const addToSample = (row: Row) => {
    width = Math.max(width, row.cells.length);
    for (const cell of row.cells) characters += cell.length;
    return (
      sample.push(row) < SAMPLE_ROWS && sample.length * width < SAMPLE_CELLS && characters < 16 * SAMPLE_CELLS
    );
  };
  walkXml(xml, new Rows(book, addToSample));
  // A sheet leaves out its empty cells, which says nothing of how its header lines up.
  for (const row of sample) pad(row, width, book);
  return {
    sample,
    delimiter: ', ',
    convention: 'unknown',
    forEachRow: (firstLine, visit) =>
      walkXml(
        xml,
        new Rows(book, (row) => {
          if (row.line >= firstLine) visit(row);
          return true;
        }),
      ),
  };
}
