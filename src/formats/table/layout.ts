// Works out from its first rows how a table is laid out: delimiter, titles, header and columns.
import type { ReadingOptions } from '../../../schemas/options.js';
import { Problem } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import { parseAmount } from '../amount.js';
import { isComment, isOneLine } from '../lines.js';
import { badInstance, GLUED_LINES_HINT } from '../diagnostics.js';
import { detectColumns, filledColumns, namesColumns, wantedColumns, type Columns } from './columns.js';
import { DELIMITERS, forEachRow, offsetOfLine, SAMPLE_ROWS, type Row } from './rows.js';

export interface Layout {
  readonly delimiter: string;
  /** The rows above the table. */
  readonly titles: readonly Row[];
  readonly header?: Row;
  /** Whether the presence or absence of the header was only inferred. */
  readonly isHeaderGuessed: boolean;
  /** Where the header is, or else the first road. */
  readonly firstLine: number;
  readonly columns: Columns;
  /** Cells beyond this many belong to no column. */
  readonly width: number;
}

/** The first rows as one delimiter splits them. */
interface Sample {
  readonly name: string;
  readonly delimiter: string;
  readonly rows: Row[];
  readonly namedHeader?: Row;
  readonly roadRows: Row[];
  readonly failure?: Problem;
}

export const filledCells = ({ cells }: Row): string[] => cells.filter(Boolean);

const isFull = (row: Row) => filledCells(row).length >= 3;

/** "#12,#14,50" is a road between numbered junctions, but "# 12,14,50" is a comment. */
export const isPlainComment = ({ cells }: Row): boolean =>
  /^(#+|\/\/|%+)(\s|$)/.test(cells[0]) && cells[0].length > 1;

function looksLikeRoad(row: Row): boolean {
  return isFull(row) && !isPlainComment(row) && row.cells.some((cell) => cell && parseAmount(cell));
}

function takeSample(text: string, name: string, delimiter: string, options: ReadingOptions): Sample {
  const rows: Row[] = [];
  let failure: Problem | undefined;
  try {
    forEachRow(text, { delimiter }, (row) => {
      if (row.cells.length > FIXED_LIMITS.tableColumns) throw tooManyCells(row, text);
      return rows.push(row) < SAMPLE_ROWS;
    });
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    failure = error;
  }
  const roadRows = rows.filter(looksLikeRoad);
  const named = options.header === false ? [] : rows.filter((row) => namesColumns(row, options.columns));
  const namedHeader = named.find((row) => !isComment(row.cells[0])) ?? named.at(0);
  return { name, delimiter, rows, namedHeader, roadRows, failure };
}

function tooManyCells({ line, cells }: Row, text: string): Problem {
  const cause = `This row has ${cells.length} cells, and the limit is ${FIXED_LIMITS.tableColumns}.`;
  return badInstance(
    `${cause} ${isOneLine(text) ? GLUED_LINES_HINT : 'Keep the three columns of the roads.'}`,
    { line },
  );
}

/** A named header counts most, then rows that look like roads, then having just three columns. */
function meritOf({ namedHeader, roadRows, rows }: Sample): number {
  const hasThreeColumns = filledColumns(roadRows).length === 3;
  const evidence = 2 * roadRows.length + Number(hasThreeColumns) + (rows.some(isFull) ? 0.5 : 0);
  return (namedHeader ? 4 * SAMPLE_ROWS : 0) + evidence;
}

function chooseSample(text: string, options: ReadingOptions): Sample {
  const head = text.slice(0, offsetOfLine(text, 10 * SAMPLE_ROWS));
  const declaredByExcel = /^"?sep=(.)"?\n/i.exec(head)?.[1];
  const chosen = options.delimiter ? DELIMITERS[options.delimiter] : declaredByExcel;
  const [best, second] = Object.entries(DELIMITERS)
    .filter(([, delimiter]) => (chosen ? delimiter === chosen : head.includes(delimiter)))
    .map(([name, delimiter]) => takeSample(text, name, delimiter, options))
    .sort((a, b) => meritOf(b) - meritOf(a)) as (Sample | undefined)[];

  if (!best?.rows.some(isFull)) {
    const fix =
      'Give each road two junctions and a tax, separated as the option `delimiter` says, or by commas.';
    const line = best?.rows.at(0)?.line ?? 1;
    throw best?.failure ?? badInstance(`The table has no row of three columns. ${fix}`, { line });
  }
  if (second && meritOf(second) === meritOf(best)) {
    const fix = `Settle it with the option delimiter=${best.name} or delimiter=${second.name}.`;
    throw badInstance(`The cells could be separated in two ways. ${fix}`, { line: best.rows[0].line });
  }
  return best;
}

function findHeader({ rows, namedHeader, roadRows }: Sample, options: ReadingOptions): Row | undefined {
  if (namedHeader || options.header === false) return namedHeader;
  const full = rows.filter((row) => isFull(row) && !isPlainComment(row));
  const aboveRoads = full.filter(({ line }) => roadRows.length > 0 && line < roadRows[0].line);
  return aboveRoads.at(-1) ?? (options.header || roadRows.length === 0 ? full.at(0) : undefined);
}

export function detectLayout(text: string, options: ReadingOptions): Layout {
  const sample = chooseSample(text, options);
  const { delimiter, rows, namedHeader } = sample;
  const header = findHeader(sample, options);
  const first = header ?? rows.find((row) => isFull(row) && !isPlainComment(row)) ?? rows[0];
  const roadRows = sample.roadRows.filter(({ line }) => line > first.line);
  if (isOneLine(text) && filledCells(first).length > 3 && (header || !options.columns)) {
    throw badInstance(`The table has one row of ${first.cells.length} cells. ${GLUED_LINES_HINT}`, {
      line: first.line,
    });
  }

  const width = header
    ? header.cells.length
    : Math.max(...[first, ...roadRows].map(({ cells }) => cells.length));
  // Beside a header, a cell too many is that row's fault, and says nothing about the columns.
  const body = header
    ? roadRows.map((row) => ({ ...row, cells: row.cells.slice(0, width) }))
    : [first, ...roadRows];
  const columns = options.columns
    ? wantedColumns(options.columns, header, width)
    : detectColumns(header, body);
  return {
    delimiter,
    titles: rows.filter((row) => row.line < first.line && row.cells.some(Boolean)),
    header,
    isHeaderGuessed: !namedHeader && options.header === undefined,
    firstLine: first.line,
    columns,
    width: options.columns || header ? width : Math.max(...columns) + 1,
  };
}
