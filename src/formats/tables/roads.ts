// CSV and its kin: a row for each road, among titles, comments, totals and notes.
import { parseAmount } from '../values/amount.js';
import { plural, quote } from '../diagnostics.js';
import type { Draft, ParseContext } from '../network/draft.js';
import { NO_FIELD, SAMPLE_ROWS } from '../roles/fields.js';
import { chooseRoadFields, type RoadFields } from '../roles/road-fields.js';
import { isComment } from '../syntax/lines.js';
import { NameIndex, SPREADSHEET_ERROR } from '../values/name-index.js';
import { atLine, RoadList } from '../network/road-list.js';
import { filledCells, isPlainComment, valueAt, type Grid, type Row } from './grid.js';
import { detectLayout, namesRoadColumns, type Layout } from './layout.js';
import { TOTAL_ALONE, TOTAL_LABEL } from './totals.js';

const RULE_CELL = /^:?[-=]{2,}:?$/;

export function readTable(grid: Grid, context: ParseContext): Draft {
  const layout = detectLayout(grid, context, (row) => namesRoadColumns(row, context.options));
  const table = new Table(grid, layout, context);
  grid.forEachRow(layout.firstLine, (row) => table.readRow(row));
  return table.finish();
}

class Table {
  private readonly names: NameIndex;
  private readonly roads: RoadList;
  private readonly columns: RoadFields;
  /** Cells beyond this many belong to no column. */
  private readonly width: number;
  /** Rows of one cell since the last road. They are notes if no road follows. */
  private loneCells: Row[] = [];
  /** Rows that look like totals. They are roads if a later road meets them. */
  private readonly totals: Row[] = [];
  private hasWarnedOfCommentMark = false;

  constructor(
    private readonly grid: Grid,
    private readonly layout: Layout,
    private readonly context: ParseContext,
  ) {
    this.names = new NameIndex(context);
    this.roads = new RoadList(context, this.names, atLine, grid.convention);
    for (const title of layout.titles) this.skip(title, isComment(title.cells[0]) ? 'a comment' : 'a title');
    const { header, isHeaderGuessed, firstLine } = layout;
    if (header && isHeaderGuessed) {
      const guess = `Line ${firstLine} was read as the header: ${quote(this.textOf(header))}.`;
      context.diagnostics.warn('assumed_header', () => `${guess} The option header=true confirms it.`);
    }
    this.columns = chooseRoadFields(layout.fields, context);
    this.width = layout.fields.width;
  }

  readRow(row: Row): void {
    if (row.line === this.layout.header?.line || !row.cells.some(Boolean)) return;
    const kind = this.kindOfNonRoad(row);
    if (kind) return this.skip(row, kind);
    const [from, to] = this.columns;
    if (this.isTotal(row)) return this.holdTotal(row);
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
    this.loneCells = [];
    for (const row of this.totals) {
      if (this.namesJunction(row)) this.readRoad(row);
      else this.skip(row, 'a total');
    }
    this.checkRowsAbove();
    const draft = this.roads.finish();
    if (this.roads.count === 0)
      this.context.diagnostics.warn('no_roads', () => 'The table has a header, but no roads.');
    this.warnOfLoneFirstRoad(draft);
    this.warnOfLikelyTotal(draft);
    return draft;
  }

  private kindOfNonRoad(row: Row): string | undefined {
    const { columns } = this;
    const { header, units } = this.layout;
    const { cells } = row;
    if (row.line === units?.line) return 'a row of units';
    const [from, to, tax = ''] = [
      cells[columns[0]],
      cells[columns[1]],
      columns[2] === NO_FIELD ? '1' : cells[columns[2]],
    ];
    if (isComment(cells[0]) && !SPREADSHEET_ERROR.test(cells[0])) {
      if (isPlainComment(row, this.grid.delimiter) || !from || !to || !parseAmount(tax)) return 'a comment';
      this.warnOfCommentMark(row);
    }
    if (!from || !to) return TOTAL_LABEL.test(filledCells(row)[0]) ? 'a total' : undefined;
    if (
      header &&
      from === header.cells[columns[0]] &&
      columns.every((column) => cells[column] === header.cells[column])
    )
      return 'a repeated header';
    if (
      this.grid.delimiter === ' ' &&
      cells.length !== this.width &&
      !cells.some((cell) => /\d/.test(cell)) &&
      !this.namesJunction(row)
    )
      return 'a note';
    return RULE_CELL.test(tax) && RULE_CELL.test(from) ? 'a rule' : undefined;
  }

  /** "Total, All roads, 160" below some roads, which meets none of them. */
  private isTotal(row: Row): boolean {
    const [from, to] = [row.cells[this.columns[0]], row.cells[this.columns[1]]];
    if (this.roads.count < 2 || !from || !to) return false;
    return (
      (TOTAL_ALONE.test(from) || TOTAL_ALONE.test(to) || TOTAL_ALONE.test(row.cells[0])) &&
      !this.namesJunction(row)
    );
  }

  private holdTotal(row: Row): void {
    if (this.totals.length < SAMPLE_ROWS) this.totals.push(row);
    else this.skip(row, 'a total');
  }

  private readRoad(row: Row): void {
    const { line, cells } = row;
    const { columns, width } = this;
    if (this.loneCells.length > 0) this.refuseLoneCells();
    // Between spaces an empty cell leaves no trace, and those after it would move up.
    const isShort = this.grid.delimiter === ' ' && cells.length < width && Math.max(...columns) > 2;
    if (isShort || (cells.length > width && cells.slice(width).some(Boolean))) {
      const cause = `This row has ${cells.length} cells, where the table has ${plural(width, 'column')}.`;
      const fix = isShort
        ? 'Fill in every cell.'
        : 'Put quotes around a name or a tax that contains the delimiter.';
      return this.context.diagnostics.fault(`${cause} ${fix}`, { line });
    }
    const tax = columns[2] === NO_FIELD ? 1 : valueAt(row, columns[2]);
    this.roads.add(cells[columns[0]] ?? '', cells[columns[1]] ?? '', tax, line);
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
      const isLong = row !== header && row.cells.length > this.width;
      const cause = `${quote(this.textOf(row))} names a junction, but has ${isLong ? 'more cells than the roads' : 'no number for a tax'}.`;
      this.context.diagnostics.fault(`${cause} Correct it, or add the option header=true.`, {
        line: row.line,
        suggestions: ['header=true'],
      });
    }
  }

  private warnOfLoneFirstRoad({ from, to }: Draft): void {
    const { header, isHeaderGuessed, firstLine } = this.layout;
    const isJoined = (ends: Int32Array) => ends.some((junction, road) => road > 0 && junction < 2);
    if (header || !isHeaderGuessed || from.length < 2 || isJoined(from) || isJoined(to)) return;
    const guess = `Line ${firstLine} was read as a road, though it meets no other.`;
    this.context.diagnostics.warn(
      'assumed_header',
      () => `${guess} If it is a header, add the option header=true.`,
    );
  }

  /** A total in any language, first or last: it meets no other road, and its tax is the sum of theirs. */
  private warnOfLikelyTotal({ from, to, tax, locate }: Draft): void {
    const total = tax.reduce((sum, units) => sum + units, 0);
    for (const row of tax.length > 2 ? [0, tax.length - 1] : []) {
      const meets = (junction: number, road: number) =>
        road !== row && (junction === from[row] || junction === to[row]);
      if (total === 0 || 2 * tax[row] !== total || from.some(meets) || to.some(meets)) continue;
      const guess = `Line ${locate(row).line} was read as a road, though its tax is the sum of all others.`;
      this.context.diagnostics.warn('assumed_road', () => `${guess} If it is a total, remove it.`);
    }
  }

  private warnOfCommentMark({ line, cells }: Row): void {
    if (this.hasWarnedOfCommentMark) return;
    this.hasWarnedOfCommentMark = true;
    const message = `Line ${line} was read as a road, as is any whole road that starts like ${quote(cells[0])}.`;
    this.context.diagnostics.warn('assumed_road', () => `${message} A comment has a space after its mark.`);
  }

  private namesJunction({ cells }: Row): boolean {
    return this.columns.slice(0, 2).some((column) => this.names.find(cells[column] ?? '') >= 0);
  }

  private textOf(row: Row, maxCharacters = Infinity): string {
    return filledCells(row).join(this.grid.delimiter).slice(0, maxCharacters);
  }

  private skip(row: Row, kind: string): void {
    this.context.diagnostics.skip(row.line, kind, () => this.textOf(row));
  }
}
