// CSV and its kin: a row for each road, among titles, comments, totals and notes.
import { parseAmount } from '../amount.js';
import type { Draft, ParseContext } from '../draft.js';
import { isComment } from '../lines.js';
import { NameIndex } from '../names.js';
import { badInstance, plural, quote } from '../diagnostics.js';
import { RoadList } from '../road-list.js';
import { COLUMNS_HINT, hasUsualHeaders } from './columns.js';
import { detectLayout, filledCells, isPlainComment, type Layout } from './layout.js';
import { checkTableSize, forEachRow, SAMPLE_ROWS, type Row } from './rows.js';

const TOTAL_LABEL = /^((grand |sub-?)?totals?|sum(me|a)?|gesamt|totale|totaal)\b/i;
const RULE_CELL = /^:?[-=]{2,}:?$/;

export function readTable(text: string, context: ParseContext): Draft {
  checkTableSize(text, context.limits);
  const layout = detectLayout(text, context.options);
  const table = new Table(layout, context);
  forEachRow(text, layout, (row) => {
    table.readRow(row);
    return true;
  });
  return table.finish();
}

class Table {
  private readonly roads: RoadList;
  private readonly index: NameIndex;
  /** By road. */
  private readonly lines: number[] = [];
  /** Rows of one cell since the last road. They are notes if no road follows. */
  private loneCells: Row[] = [];
  private hasWarnedOfCommentMark = false;

  constructor(
    private readonly layout: Layout,
    private readonly context: ParseContext,
  ) {
    // Software that separates cells by commas writes decimal points.
    const convention = layout.delimiter === ',' ? 'decimalPointsAndThousands' : 'unknown';
    this.roads = new RoadList(context, this.locate, convention);
    this.index = new NameIndex(context);
    for (const title of layout.titles) this.skip(title, isComment(title.cells[0]) ? 'a comment' : 'a title');
  }

  private readonly locate = (road: number) => ({ line: this.lines[road] });

  readRow(row: Row): void {
    if (row.line === this.layout.header?.line || !row.cells.some(Boolean)) return;
    const kind = this.kindOfNonRoad(row);
    if (kind) return this.skip(row, kind);
    const [from, to] = this.layout.columns;
    if ((row.cells[from] && row.cells[to]) || filledCells(row).length > 1) return this.readRoad(row);
    if (this.roads.count === 0 && !row.cells[from]) return this.skip(row, 'a note');
    if (this.loneCells.push(row) > SAMPLE_ROWS) this.refuseLoneCells();
  }

  finish(): Draft {
    // A last row that names a junction, or holds a whole road, was cut short or separated in another way.
    const isNote = (row: Row) =>
      !this.namesJunction(row) && !/[,;\t|].*[,;\t|]\W{0,3}\d[^a-z]*$/i.test(this.textOf(row, 200));
    if (this.loneCells.every(isNote)) for (const row of this.loneCells) this.skip(row, 'a note');
    else this.refuseLoneCells();
    this.checkRowsAbove();
    const columns = this.roads.finish();
    if (this.roads.count === 0)
      this.context.diagnostics.warn('no_roads', () => 'The table has a header, but no roads.');
    this.warnOfGuessedHeader(columns);
    this.warnOfGuessedColumns();
    this.index.warnOfSimilarNames();
    const { names } = this.index;
    return { n: names.length, ...columns, names, locate: this.locate };
  }

  private kindOfNonRoad(row: Row): string | undefined {
    const { columns, header } = this.layout;
    const { cells } = row;
    const [from, to, tax = ''] = [cells[columns[0]], cells[columns[1]], cells[columns[2]]];
    if (isComment(cells[0])) {
      if (isPlainComment(row) || !from || !to || !parseAmount(tax)) return 'a comment';
      this.warnOfCommentMark(row);
    }
    if (!from || !to) return TOTAL_LABEL.test(filledCells(row)[0]) ? 'a total' : undefined;
    if (header && columns.every((column) => cells[column] === header.cells[column]))
      return 'a repeated header';
    return RULE_CELL.test(tax) && RULE_CELL.test(from) ? 'a rule' : undefined;
  }

  private readRoad({ line, cells }: Row): void {
    const { columns, width, header } = this.layout;
    const { index } = this;
    if (this.loneCells.length > 0) this.refuseLoneCells();
    if (cells.length > width && cells.slice(width).some(Boolean)) {
      const cause = `This row has ${cells.length} cells, where the table has ${plural(width, 'column')}.`;
      const fix = 'Put quotes around a name or a tax that contains the delimiter.';
      return this.context.diagnostics.fault(`${cause} ${fix}`, { line });
    }
    const [from = '', to = '', tax = ''] = [cells[columns[0]], cells[columns[1]], cells[columns[2]]];
    if (
      this.roads.count === 0 &&
      tax &&
      !parseAmount(tax) &&
      (parseAmount(from) ?? parseAmount(to)) &&
      !header
    ) {
      throw badInstance(`The tax is ${quote(tax)}, which is not a number. ${COLUMNS_HINT}`, { line });
    }
    this.lines.push(line);
    this.roads.add(
      index.find(from) ?? index.add(from, { line }),
      index.find(to) ?? index.add(to, { line }),
      tax,
    );
  }

  private refuseLoneCells(): void {
    for (const row of this.loneCells) {
      const cause = `This row has only ${quote(this.textOf(row))}, where a road has two junctions and a tax.`;
      this.context.diagnostics.fault(`${cause} Complete it, or start a note with "# ".`, { line: row.line });
    }
    this.loneCells = [];
  }

  /** A faulty first road must not pass for a title or a header. Its junctions give it away. */
  private checkRowsAbove(): void {
    const { titles, header, isHeaderGuessed } = this.layout;
    if (!isHeaderGuessed) return;
    for (const row of header ? [...titles, header] : titles) {
      if (filledCells(row).length < 2 || isComment(row.cells[0]) || !this.namesJunction(row)) continue;
      const cause = `${quote(this.textOf(row))} names a junction, but has no number for a tax.`;
      this.context.diagnostics.fault(`${cause} Correct it, or add the option header=true.`, {
        line: row.line,
      });
    }
  }

  private warnOfGuessedHeader({ from, to }: { from: Int32Array; to: Int32Array }): void {
    const { header, isHeaderGuessed, firstLine } = this.layout;
    if (!isHeaderGuessed) return;
    const warn = (message: string) =>
      this.context.diagnostics.warn('assumed_header', () => `Line ${firstLine} ${message}`);
    const isFirstRoadJoined = (ends: Int32Array) => ends.some((junction, road) => road > 0 && junction < 2);
    if (header) {
      warn(`was read as the header: ${quote(this.textOf(header))}. The option header=true confirms it.`);
    } else if (from.length > 1 && !isFirstRoadJoined(from) && !isFirstRoadJoined(to)) {
      warn('was read as a road, though it meets no other. If it is a header, add the option header=true.');
    }
  }

  private warnOfGuessedColumns(): void {
    const { header, columns } = this.layout;
    if (!header || this.context.options.columns || hasUsualHeaders(header)) return;
    const [from, to, tax] = columns.map((column) => quote(header.cells[column]));
    const guess = `${from} and ${to} were read as the junctions, and ${tax} as the tax.`;
    this.context.diagnostics.warn('assumed_columns', () => `${guess} The option \`columns\` settles it.`);
  }

  private warnOfCommentMark({ line, cells }: Row): void {
    if (this.hasWarnedOfCommentMark) return;
    this.hasWarnedOfCommentMark = true;
    const message = `Line ${line} was read as a road, as is any whole road that starts like ${quote(cells[0])}.`;
    this.context.diagnostics.warn('assumed_road', () => `${message} A comment has a space after its mark.`);
  }

  private namesJunction({ cells }: Row): boolean {
    return this.layout.columns.slice(0, 2).some((column) => this.index.has(cells[column] ?? ''));
  }

  private textOf(row: Row, maxCharacters = Infinity): string {
    return filledCells(row).join(this.layout.delimiter).slice(0, maxCharacters);
  }

  private skip(row: Row, kind: string): void {
    this.context.diagnostics.skip(row.line, kind, this.textOf(row));
  }
}
