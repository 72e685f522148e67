// The rows of a worksheet (ECMA-376, part 1, section 18.3). A cell's value counts, not how it is shown.
import { FIXED_LIMITS } from '../../limits.js';
import { badInstance, tooLarge } from '../diagnostics.js';
import type { Row } from './row.js';
import { cellText, TextVisitor, type SharedStrings } from './shared-strings.js';
import { walkXml, type Tag } from './xml.js';

/** What the sheets of one workbook share. */
export interface Book {
  readonly strings: SharedStrings;
  /** By the number of a style. */
  readonly isDateStyle: readonly boolean[];
  /** The day that the number 0 stands for, in milliseconds since 1970. */
  readonly epochMs: number;
  /** Libraries that write formulas store 0 for each, and ask the spreadsheet to work them out. */
  readonly needsCalculation: boolean;
  /** An empty cell takes no room in the file, but takes time to read. */
  emptyCellsLeft: number;
}

const DAY_MS = 86_400_000;
const FLAWS = {
  date: 'is a date, into which a spreadsheet also turns entries such as 1.5 or 3-4. Type it again, as a number or as text',
  formula: 'is a formula that was never calculated. Open the workbook in a spreadsheet, and save it again',
  long: 'has more digits than a spreadsheet keeps, so it may have been rounded. Import such ids as text',
};

export function pad({ cells, line }: Row, width: number, book: Book): void {
  if (cells.length >= width) return;
  if ((book.emptyCellsLeft -= width - cells.length) < 0) {
    const found = 'The workbook has too many empty cells between its values';
    throw tooLarge(found, FIXED_LIMITS.workbookEmptyCells, 'Keep the three columns of the roads.', { line });
  }
  while (cells.length < width) cells.push('');
}

/** Gives a walk through the rows that hold anything. It ends when `visit` returns false. */
export function rowsOfSheet(xml: Buffer, book: Book): (visit: (row: Row) => boolean) => void {
  book.emptyCellsLeft += xml.length;
  const merges = mergesOf(xml);
  return (visit) => walkXml(xml, new Rows(book, merges, visit));
}

/** By the first line of cells that are merged downwards: their column and their last line. */
type Merges = Map<number, [column: number, lastLine: number][]>;

/** They are listed after the rows, which are cut out so that they need not be parsed twice. */
function mergesOf(xml: Buffer): Merges {
  const merges: Merges = new Map();
  const [start, end] = [xml.indexOf('sheetData'), xml.lastIndexOf('sheetData>')];
  if (end <= start || !xml.includes('mergeCell', end)) return merges;
  const withoutRows = [
    xml.subarray(0, start),
    Buffer.from('sheetData/'),
    xml.subarray(end + 'sheetData'.length),
  ];
  walkXml(Buffer.concat(withoutRows), {
    open(name, tag) {
      const [, first, last] = /^[A-Z]+(\d+):[A-Z]+(\d+)$/.exec(tag.attribute('ref') ?? '')?.map(Number) ?? [];
      if (name !== 'mergeCell' || !(last > first)) return;
      if (!merges.has(first)) merges.set(first, []);
      merges.get(first)?.push([columnOf(tag.attribute('ref')) ?? 0, last]);
    },
  });
  return merges;
}

type SheetRow = Row & { readonly isNumber: boolean[] };

class Rows extends TextVisitor {
  isDone = false;
  private row: SheetRow = { line: 0, cells: [], isNumber: [] };
  private column = -1;
  private type = 'n';
  private isDate = false;
  private hasFormula = false;
  /** By column, the merged cell that reaches into this row. */
  private readonly spans = new Map<number, { top: SheetRow; lastLine: number }>();

  constructor(
    private readonly book: Book,
    private readonly merges: Merges,
    private readonly visit: (row: Row) => boolean,
  ) {
    super();
  }

  protected override openOther(name: string, tag: Tag): void {
    if (name === 'c') {
      this.column = columnOf(tag.attribute('r')) ?? this.column + 1;
      this.type = tag.attribute('t') ?? 'n';
      this.isDate = this.book.isDateStyle[Number(tag.attribute('s') ?? 0)];
      this.content = '';
      this.hasFormula = false;
    } else if (name === 'row') {
      // Rows only ever go down, whatever they say.
      const stated = Math.min(Math.floor(Number(tag.attribute('r'))) || 0, 2 ** 30);
      const isHidden = /^(1|true)$/.test(tag.attribute('hidden') ?? '');
      this.row = {
        line: Math.max(stated, this.row.line + 1),
        cells: [],
        isNumber: [],
        isHidden,
        isQuoted: true,
      };
      this.column = -1;
    } else if (name === 'f') this.hasFormula = true;
  }

  override close(name: string): void {
    super.close(name);
    if (name === 'c') this.closeCell();
    else if (name === 'row' && this.row.cells.length > 0) {
      this.fillMergedCells();
      this.isDone = !this.visit(this.row);
    }
  }

  private closeCell(): void {
    const { type, content, book } = this;
    const number = type === 'n' && content !== '' ? Number(content) : NaN;
    const isBlank = content === '' ? type === 'n' : book.needsCalculation && number === 0;
    if (this.hasFormula && isBlank) this.put('=', false, FLAWS.formula);
    else if (content === '') return;
    else if (type === 'd') this.put(cellText(content), false, FLAWS.date);
    else if (type === 'b') this.put(content === '1' ? 'TRUE' : 'FALSE');
    else if (type === 's') this.put(book.strings.at(Number(content)) ?? '#REF!');
    else if (Number.isNaN(number)) this.put(cellText(content));
    else if (this.isDate) this.put(spellDate(book.epochMs + number * DAY_MS), false, FLAWS.date);
    else this.put(String(number), true, Math.abs(number) > Number.MAX_SAFE_INTEGER ? FLAWS.long : undefined);
  }

  private put(text: string, isNumber = false, flaw?: string, column = this.column): void {
    const { row } = this;
    if (text === '') return;
    if (column >= FIXED_LIMITS.tableColumns) {
      const cause = `This row has a cell in column ${column + 1}, and the limit is ${FIXED_LIMITS.tableColumns}.`;
      throw badInstance(`${cause} Keep the three columns of the roads.`, { line: row.line });
    }
    pad(row, column, this.book);
    row.cells[column] = text;
    row.isNumber[column] = isNumber;
    if (flaw) (row.flaws ??= [])[column] = flaw;
  }

  /** A merged cell is stored in its first row alone, and shown beside all of them. */
  private fillMergedCells(): void {
    const { row, spans } = this;
    for (const [column, { top, lastLine }] of spans) {
      if (row.line > lastLine) spans.delete(column);
      else this.put(top.cells[column], top.isNumber[column], top.flaws?.[column], column);
    }
    for (const [column, lastLine] of this.merges.get(row.line) ?? [])
      if (row.cells[column]) spans.set(column, { top: row, lastLine });
  }
}

const spellDate = (ms: number) =>
  (new Date(Math.round(ms)).toJSON() ?? 'a date').replace(/(T00:00:00)?\.\d+Z$/, '');

/** From a reference such as AB12, counted from 0. */
function columnOf(reference?: string): number | undefined {
  let column = 0;
  for (let at = 0; reference && at < 4 && reference.charCodeAt(at) >= 65; at++)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column > 0 ? column - 1 : undefined;
}
