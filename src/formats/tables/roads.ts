// CSV and its kin: a row for each road, among titles, comments, totals and notes.
import { isComment } from '../containers/lines.js';
import type { ParseContext } from '../context.js';
import { plural, quote } from '../diagnostics.js';
import type { Draft } from '../network/draft.js';
import { atLine, RoadList } from '../network/road-list.js';
import { RoadReader, type OwnEndsOf } from '../network/road-reader.js';
import { NO_FIELD, SAMPLE_ROWS, type Fields } from '../roles/fields.js';
import type { RoadFields } from '../roles/road-fields.js';
import type { Row } from '../syntax/row.js';
import { parseAmount } from '../values/amount.js';
import { NameIndex, SPREADSHEET_ERROR } from '../values/name-index.js';
import { checkFirstRoad, checkTotals } from './doubtful-rows.js';
import { filledCells, isPlainComment, refuseFlaws, valueAt, type Grid } from './grid.js';
import { detectLayout, emptyFields, isRuledLine, namesRoadColumns, type Layout } from './layout.js';
import { TOTAL_ALONE, TOTAL_WORD } from './totals.js';

export function readTable(grid: Grid, context: ParseContext, own?: OwnEndsOf): Draft {
  const layout = detectLayout(grid, context, (row) => namesRoadColumns(row, context.options));
  const names = new NameIndex(context);
  const roads = new RoadList(context, names, atLine, grid.convention);
  const reader = new RoadReader(context, roads, own);
  const fields = emptyFields(layout);
  reader.start(layout.fields);
  const table = reader.columns && new Table(grid, layout, context, names, reader, reader.columns, fields);
  grid.forEachRow(layout.firstLine, (row) => {
    if (row.line === layout.header?.line || !row.cells.some(Boolean)) return;
    if (table) table.readRow(row);
    else if (row.line !== layout.units?.line && filledCells(row).length > 1) fields.addRow(row.cells);
  });
  table?.finish();
  if (fields.sample.length === 0)
    context.diagnostics.fault(
      'The table has a header, but no roads. Check that it is whole.',
      fields.location,
    );
  context.diagnostics.throwFaults();
  reader.finish(fields);
  const draft = reader.draft();
  if (draft.layer) return draft;
  if (!layout.header && layout.isHeaderGuessed)
    checkFirstRoad(draft, grid, layout, reader.columns?.[2] ?? NO_FIELD);
  checkTotals(draft, names);
  return draft;
}

/** Tells the roads from the other rows. */
class Table {
  /** Cells beyond this many belong to no column. */
  private readonly width: number;
  /** Rows of one cell since the last road. They are notes if no road follows. */
  private loneCells: Row[] = [];
  /** Rows that look like totals. They are roads if a later road meets them. */
  private readonly totals: Row[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly layout: Layout,
    private readonly context: ParseContext,
    private readonly names: NameIndex,
    private readonly reader: RoadReader,
    private readonly columns: RoadFields,
    private readonly fields: Fields,
  ) {
    for (const title of layout.titles) this.skip(title, isComment(title.cells[0]) ? 'a comment' : 'a title');
    if (layout.header && layout.isHeaderGuessed) this.skip(layout.header, 'the header');
    this.width = fields.names.length;
  }

  readRow(row: Row): void {
    const kind = this.kindOfNonRoad(row);
    if (kind) return this.skip(row, kind);
    const [from, to] = this.columns;
    if (this.isTotal(row)) return this.holdTotal(row);
    if ((row.cells[from] && row.cells[to]) || filledCells(row).length > 1) return this.readRoad(row);
    if (this.fields.sample.length === 0 && !row.cells[from]) return this.skip(row, 'a note');
    if (this.loneCells.push(row) > SAMPLE_ROWS) this.refuseLoneCells();
  }

  finish(): void {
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
      if (!row.isQuoted && !(isComment(from) && isComment(to)) && this.names.find(cells[0]) < 0) {
        const cause = `${quote(this.textOf(row))} could be a road or a comment.`;
        const fix = 'Put quotes around the name, or a space after the comment mark.';
        this.context.diagnostics.fault(`${cause} ${fix}`, { line: row.line });
      }
    }
    if (!from || !to) return TOTAL_WORD.test(filledCells(row)[0]) ? 'a total' : undefined;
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
    return isRuledLine(tax) && isRuledLine(from) ? 'a ruled line' : undefined;
  }

  /** "Total, All roads, 160" below some roads, which meets none of them. */
  private isTotal(row: Row): boolean {
    const [from, to] = [row.cells[this.columns[0]], row.cells[this.columns[1]]];
    if (this.fields.sample.length < 2 || !from || !to) return false;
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
    const [from, to, tax] = columns;
    this.fields.addRow(cells);
    if (refuseFlaws(row, columns, this.context)) return;
    const values: unknown[] = cells.slice();
    [values[from], values[to]] = [cells[from] ?? '', cells[to] ?? ''];
    if (tax !== NO_FIELD) values[tax] = valueAt(row, tax);
    this.reader.read(values, line);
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
    if (header && !isHeaderGuessed && this.context.options.header === undefined) return;
    for (const row of header && isHeaderGuessed ? [...titles, header] : titles) {
      if (filledCells(row).length < 2 || isComment(row.cells[0]) || !this.namesJunction(row)) continue;
      const isLong = row !== header && row.cells.length > this.width;
      const cause = `${quote(this.textOf(row))} names a junction, but has ${isLong ? 'more cells than the roads' : 'no number for a tax'}.`;
      const { line } = row;
      if (row !== header)
        this.context.diagnostics.fault(`${cause} Correct it, or start it with "# ".`, { line });
      else
        this.context.diagnostics.fault(`${cause} Correct it, or add the option header=true.`, {
          line,
          suggestions: ['header=true'],
        });
    }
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
