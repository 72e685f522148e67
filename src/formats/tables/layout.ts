// Works out from its first rows how a table is laid out: titles, header, units and columns.
import type { ReadingOptions } from '../../../schemas/reading.js';
import { FIXED_LIMITS } from '../../limits.js';
import { isComment } from '../containers/lines.js';
import type { ParseContext } from '../context.js';
import { badInstance } from '../diagnostics.js';
import { Fields, findFields } from '../roles/fields.js';
import {
  bareHeader,
  findEndPairs,
  isAmountHeader,
  isGeometryHeader,
  OWN_FIELD_NAMES,
  plainHeader,
} from '../roles/words.js';
import type { Row } from '../syntax/row.js';
import { isAmount } from '../values/amount.js';
import {
  filledCells,
  hasNumber,
  isPlainComment,
  survey,
  tooManyCells,
  usualLength,
  type Grid,
} from './grid.js';

export interface Layout {
  /** The rows above the table. */
  readonly titles: readonly Row[];
  /** Its cells stand above those that they name. */
  readonly header?: Row;
  /** A row of units or types below the header. */
  readonly units?: Row;
  /** Whether the presence or absence of the header was only inferred. */
  readonly isHeaderGuessed: boolean;
  /** Where the header is, or else the first road. */
  readonly firstLine: number;
  /** As the first rows show them. */
  readonly fields: Fields;
}

const MARK = /^(#+|%+|~|\/\/)$/;
const UNIT =
  /^([([].*[)\]]|-+|id|name|code|label|junction|node|text|str(ing)?|int(eger)?\d*|number|numeric|char(acter)?|<\w+>|units?:?)$/i;

/** Whether the row is a header of roads by its words alone. */
export function namesRoadColumns(row: Row, { columns, header }: ReadingOptions): boolean {
  if (header === false) return false;
  const wanted = columns?.filter((column) => !/^\d+$/.test(plainHeader(column))) ?? [];
  if (wanted.length > 0) return wanted.every((name) => findFields('column', row.cells, name).length > 0);
  if (row.cells.filter((cell) => /^[#%~/ ]*[a-z]/i.test(cell)).length < 2) return false;
  const headers = row.cells.map(bareHeader);
  if (!hasNumber(row) && headers.some(isGeometryHeader)) return true;
  const [from, to, tax] = [0, 1, 2].map((role) =>
    OWN_FIELD_NAMES.some((names) => headers.includes(names[role])),
  );
  // U and V, or Start and End, may well be junctions. A number beside them gives a road away.
  if (from && to && (tax || !headers.some((cell) => /^[uv]$/.test(cell)))) return true;
  return findEndPairs(row.cells).length > 0 && (!hasNumber(row) || headers.some(isAmountHeader));
}

export function detectLayout(grid: Grid, context: ParseContext, isHeader: (row: Row) => boolean): Layout {
  const { options } = context;
  const wide = grid.sample.find(({ cells }) => cells.length > FIXED_LIMITS.tableColumns);
  if (wide) throw tooManyCells(wide);
  const { full, data, isNarrow } = survey(grid);
  const named = findNamedHeader(grid, full, isHeader);
  // Between two names a number is one more name, unless all rows from there on have one.
  const start =
    isNarrow && full.some((row) => row.line > data[0]?.line && !data.includes(row)) ? 0 : data[0]?.line;
  const aboveData = full.filter(({ line }) => line < start);
  // Of several rows of words above the data, the last is the header unless it only gives units.
  const guessed =
    aboveData.findLast((row) => !row.cells.slice(0, 2).every((cell) => UNIT.test(cell))) ?? aboveData.at(-1);
  const isFirstHeader = options.header ?? (data.length === 0 && !isNarrow);
  const written =
    named ?? (options.header === false ? undefined : (guessed ?? (isFirstHeader ? full.at(0) : undefined)));
  const first = written ?? full.at(0) ?? grid.sample[0];
  const body = (data.length > 0 && !isNarrow ? data : full).filter(
    (row) => row !== written && row.line >= first.line,
  );

  const header = written && alignHeader(written, body, grid, context);
  const below = header && grid.sample.find((row) => row.line > header.line && row.cells.some(Boolean));
  const units = below && isRowOfUnits(below, body) ? below : undefined;
  const width = header?.cells.length ?? Math.max(...[first, ...body].map(({ cells }) => cells.length));
  // Beside a header, a cell too many is that row's fault, and says nothing about the columns.
  const names = Array.from({ length: width }, (_, column) => header?.cells[column] ?? '');
  const fields = new Fields('column', names, { line: first.line });
  for (const row of body) if (row !== units) fields.addRow(row.cells.slice(0, width));
  return {
    titles: grid.sample.filter((row) => row.line < first.line && row.cells.some(Boolean)),
    header,
    units,
    isHeaderGuessed: !named && options.header === undefined,
    firstLine: first.line,
    fields,
  };
}

function findNamedHeader({ sample, delimiter }: Grid, full: readonly Row[], isHeader: (row: Row) => boolean) {
  const length = usualLength(full);
  // A sentence may well hold "from" and "to".
  const fits = ({ cells }: Row) =>
    delimiter !== ' ' ||
    Math.abs(cells.length - Number(MARK.test(cells[0])) - length) <= Number(!isComment(cells[0]));
  const named = sample.filter((row) => fits(row) && isHeader(row));
  return named.find((row) => !isComment(row.cells[0])) ?? named.at(0);
}

/** Lines the header up with rows that all have a cell more or fewer. */
function alignHeader(header: Row, body: readonly Row[], grid: Grid, { options }: ParseContext): Row {
  const { cells, line } = header;
  const length = usualLength(body);
  const rows = body.filter((row) => row.cells.length === length);
  const isMarked = MARK.test(cells[0]) || (cells[0] === '' && rows.every((row) => row.cells[0]));
  if (isMarked && cells.length === length + 1) return { line, cells: cells.slice(1) };
  if (rows.length < 2 || rows.length < body.length - 1) return header;

  if (length <= cells.length) return header;
  const firsts = rows.map((row) => row.cells[0]);
  const shifted = { line, cells: [...new Array<string>(length - cells.length).fill(''), ...cells] };
  if (rows.every((row) => !row.cells.slice(0, length - cells.length).some(Boolean))) return shifted;
  if (!rows.every((row) => row.cells.slice(cells.length).some(Boolean))) return header;
  if (options.columns?.every((column) => /^\d+$/.test(String(column))))
    return { line, cells: shifted.cells.fill('') };

  // R writes no header above its row names. Between commas, a cell too many is more often a split number.
  const mayBeSplit =
    grid.delimiter === ',' &&
    (!firsts.every(isAmount) ||
      rows.every((row) => row.cells.slice(-2).every((cell) => /^-?\d+$/.test(cell))));
  const areRowNames = new Set(firsts).size === firsts.length && !mayBeSplit;
  if (length === cells.length + 1 && areRowNames) return shifted;
  const cause = `The header has ${cells.length} cells, but its rows have ${length}.`;
  const fix =
    'Complete the header, put quotes around any cell that contains the delimiter, or give `columns` by position.';
  throw badInstance(`${cause} ${fix}`, { line });
}

/** It must not be a first road with a faulty tax, so its first cells must be no junctions. */
function isRowOfUnits(row: Row, body: readonly Row[]): boolean {
  const others = body.filter(({ line }) => line > row.line);
  if (others.length === 0 || hasNumber(row) || isPlainComment(row, '')) return false;
  const isNumbers = (column: number) => others.every(({ cells }) => isAmount(cells[column]));
  const names = row.cells.filter((cell, column) => cell && !isNumbers(column) && !UNIT.test(cell));
  return (
    names.length === 0 &&
    filledCells(row).length > 0 &&
    !row.cells.every((cell) => !cell || isRuledLine(cell))
  );
}

/** As under the header of a table in Markdown or in plain text. */
export const isRuledLine = (cell: string): boolean => /^:?[-=]{2,}:?$/.test(cell);

/** The same columns with no rows yet, to survey the whole table. */
export const emptyFields = ({ fields }: Layout): Fields =>
  new Fields('column', fields.names, fields.location);
