// Rows of cells, whether from delimited text or from a workbook's sheet.
import type { Problem } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import type { ParseContext } from '../context.js';
import { badInstance, quote } from '../diagnostics.js';
import type { Row } from '../syntax/row.js';
import { isWkt } from '../syntax/wkt.js';
import type { Convention } from '../values/amount-list.js';
import { parseAmount, parsePlainDecimal } from '../values/amount.js';

export interface Grid {
  /** The first rows. */
  readonly sample: readonly Row[];
  /** Parts the cells of a row in messages. */
  readonly delimiter: string;
  readonly convention: Convention;
  forEachRow(firstLine: number, visit: (row: Row) => void): void;
}

export const filledCells = ({ cells }: Row): string[] => cells.filter(Boolean);

/** A cell as an amount is read from it. */
export const valueAt = ({ cells, isNumber }: Row, column: number): string | number =>
  isNumber?.[column] ? Number(cells[column]) : (cells[column] ?? '');

/** "#12,#14,50" is a road between numbered junctions, but "# 12,14,50" is a comment. */
export const isPlainComment = ({ cells }: Row, delimiter: string): boolean =>
  /^(#+|\/\/|%+)(\s|$)/.test(cells[0]) && (cells[0].length > 1 || delimiter === ' ');

/** A geometry is made of numbers too. */
export const hasNumber = ({ cells }: Row): boolean =>
  cells.some((cell) => parsePlainDecimal(cell, '.') ?? isWkt(cell)) ||
  cells.some((cell) => cell && parseAmount(cell));

/** Refuses the cells of these columns that a sheet holds as something other than it shows. Returns whether any is. */
export function refuseFlaws(
  { line, cells, flaws }: Row,
  columns: readonly number[],
  { diagnostics }: ParseContext,
): boolean {
  const flawed = flaws ? columns.filter((column) => flaws[column]) : [];
  for (const column of flawed) {
    const shown = cells[column] === '=' ? '' : `, ${quote(cells[column])},`;
    diagnostics.fault(`The cell in column ${column + 1}${shown} ${flaws?.[column]}.`, { line });
  }
  return flawed.length > 0;
}

export function tooManyCells({ line, cells }: Row, fix = 'Keep the three columns of the roads.'): Problem {
  const { tableColumns, matrixColumns } = FIXED_LIMITS;
  const cause = `This row has ${cells.length} cells, and the limit is ${tableColumns}, or ${matrixColumns} for a matrix.`;
  return badInstance(`${cause} ${fix}`, { line });
}

/** The length that most rows have. */
export function usualLength(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0)?.[0] ?? 0;
}

/** The first rows, sorted by what they could be. */
export interface Survey {
  /** No comments, and with enough cells to be a header or a road. */
  readonly full: Row[];
  /** Those of them with a number. */
  readonly data: Row[];
  /** Whether rows have two cells, which leaves no tax. */
  readonly isNarrow: boolean;
}

export function survey({ sample, delimiter }: Pick<Grid, 'sample' | 'delimiter'>): Survey {
  const rows = sample.filter((row) => !isPlainComment(row, delimiter));
  // A line stands for both ends.
  const hasLines = rows.some(({ cells }) => cells.some(isWkt));
  const counts = rows.map((row) => filledCells(row).length + Number(hasLines));
  const isNarrow =
    counts.filter((count) => count === 2).length > 2 * counts.filter((count) => count > 2).length;
  const full = rows.filter((_, index) => counts[index] >= (isNarrow ? 2 : 3));
  if (delimiter !== ' ') return { full, data: full.filter(hasNumber), isNarrow };
  // Any sentence has cells between its spaces, so only their number tells a title from a road.
  const length = usualLength(full.some(hasNumber) && !isNarrow ? full.filter(hasNumber) : full);
  const fitting = full.filter((row) => Math.abs(row.cells.length - length) <= (hasNumber(row) ? 0 : 1));
  return { full: fitting, data: fitting.filter(hasNumber), isNarrow };
}
