// A square table of taxes, with or without the junctions' names along its edges. Empty cells and zeros are no roads.
import { addUnread, type ParseContext } from '../context.js';
import { badInstance, checkCount, plural, quote } from '../diagnostics.js';
import type { Draft } from '../network/draft.js';
import { atLine, RoadList } from '../network/road-list.js';
import { SAMPLE_ROWS } from '../roles/fields.js';
import type { Row } from '../syntax/row.js';
import { isAmount } from '../values/amount.js';
import { NameIndex } from '../values/name-index.js';
import { keyOf } from '../values/names.js';
import { filledCells, isPlainComment, refuseFlaws, valueAt, type Grid } from './grid.js';
import { TOTAL_ALONE } from './totals.js';

/** How people and R write that there is no road. */
const NO_ROAD = /^(|0|[-–—xX]|NA|-?0?[.,]?0+(e[+-]?\d+)?)$/;

interface Shape {
  /** The first row of the matrix, which may be its header. */
  readonly first: Row;
  /** Absent where junctions are numbered. */
  readonly headings?: string[];
  /** Without them, the rows are in the order of the columns. */
  readonly hasRowHeadings: boolean;
  /** Whether a column of totals follows those of the junctions. */
  readonly hasTotals?: boolean;
  readonly rows: Row[];
  /** The column of the first tax. */
  readonly offset: number;
  readonly size: number;
}

const isNoRoad = (cell = '') => NO_ROAD.test(cell) || (/\p{Sc}/u.test(cell) && !/[1-9]/.test(cell));
const extentOf = ({ cells }: Row) => cells.findLastIndex(Boolean) + 1;

function shapeOf({ sample, delimiter }: Grid): Shape | undefined {
  const all = sample.filter((row) => !isPlainComment(row, delimiter) && row.cells.some(Boolean));
  const [first, ...rest] = all.slice(
    Math.max(
      0,
      all.findIndex((row) => filledCells(row).length > 1),
    ),
  );
  if (rest.length === 0) return undefined;
  const indent = Math.min(...[first, ...rest].map(({ cells }) => cells.findIndex(Boolean)));
  // R leaves out the corner.
  const hasCorner = first.cells.length >= rest[0].cells.length;
  const corner = hasCorner ? first.cells[indent] : '';
  const size = extentOf(first) - indent;
  // pandas and NumPy may name the columns and not the rows.
  const isNamedAbove =
    corner !== '' &&
    (isAmount(corner) ? rest.length === size : rest.every(({ cells }) => isAmount(cells[indent])));
  if (isNamedAbove && rest.length !== size - 1)
    return {
      first,
      headings: first.cells.slice(indent, indent + size),
      rows: rest,
      offset: indent,
      size,
      hasRowHeadings: false,
    };
  if (isAmount(corner)) return { first, rows: [first, ...rest], offset: indent, size, hasRowHeadings: false };
  const headings = first.cells.slice(indent + Number(hasCorner), extentOf(first));
  const hasTotals = TOTAL_ALONE.test(headings.at(-1) ?? '');
  if (hasTotals) headings.pop();
  return {
    first,
    headings,
    rows: rest,
    offset: indent + 1,
    size: headings.length,
    hasRowHeadings: true,
    hasTotals,
  };
}

export function isMatrix(grid: Grid): boolean {
  const shape = shapeOf(grid);
  if (!shape) return false;
  const { first, headings = [], hasRowHeadings, offset, size } = shape;
  const rows = shape.rows.slice(0, size);
  // Of a large matrix the sample holds only the first rows.
  const isWhole = rows.length === size || size > SAMPLE_ROWS / 2;
  if (!isWhole || size < (hasRowHeadings && !first.cells[offset - 1] ? 2 : 3)) return false;
  const keys = new Set(headings.map(keyOf));
  if (keys.size < headings.length) return false;
  if (hasRowHeadings) return rows.every(({ cells }) => keys.delete(keyOf(cells[offset - 1] ?? '')));
  if (shape.rows.length > size || !rows.every((row) => extentOf(row) === offset + size)) return false;
  const at = (row: number, column: number) => rows[row].cells[offset + column];
  const hasNoLoops = rows.every((_, index) => isNoRoad(at(index, index)));
  const isSymmetric = rows.every((_, row) => rows.every((_, column) => at(row, column) === at(column, row)));
  const isTriangle = rows.every((_, row) =>
    rows.every((_, column) => column >= row || isNoRoad(at(row, column))),
  );
  // Three rows of three numbers are more likely three roads.
  return size === 3 ? hasNoLoops && (isSymmetric || isTriangle) : hasNoLoops || isSymmetric || isTriangle;
}

export function readMatrix(grid: Grid, context: ParseContext): Draft {
  const { diagnostics, limits } = context;
  const shape = shapeOf(grid);
  if (!shape) throw badInstance('A matrix needs a row for each junction. Leave out the option `format`.');
  const { first, headings, hasRowHeadings, hasTotals = false, offset, size } = shape;
  context.reading.format = 'matrix';
  addUnread(context, hasTotals ? [first.cells[extentOf(first) - 1]] : []);
  checkCount(size, limits.junctions, 'junction', { line: first.line });
  const names = headings && nameColumns(headings, first.line, context);
  const roads = new RoadList(context, names ?? size, atLine, grid.convention);
  const isRead = new Uint8Array(size);
  let count = 0;

  grid.forEachRow(1, (row) => {
    const { line, cells } = row;
    if (!cells.some(Boolean) || (line === first.line && headings)) return;
    const from = names && hasRowHeadings ? names.find(cells[offset - 1] ?? '') : count;
    if (
      line < first.line ||
      isPlainComment(row, grid.delimiter) ||
      (count === size && (!hasRowHeadings || from < 0) && filledCells(row).length < 2)
    )
      return diagnostics.skip(line, 'a title or note', () => filledCells(row).join(grid.delimiter));
    if (from < 0 && TOTAL_ALONE.test(cells[offset - 1] ?? ''))
      return diagnostics.skip(line, 'a total', cells[offset - 1]);
    if (from < 0 || from >= size || isRead[from]++ > 0 || extentOf(row) > offset + size + Number(hasTotals)) {
      const cause = `The row ${quote(cells[0])} does not fit a matrix of ${plural(size, 'junction')}.`;
      return diagnostics.fault(`${cause} Give each junction one row and one column.`, { line });
    }
    count++;
    for (let column = offset; column < Math.min(cells.length, offset + size); column++) {
      if (isNoRoad(cells[column]) || refuseFlaws(row, [column], context)) continue;
      roads.addNumbered(from, column - offset, valueAt(row, column), line);
    }
  });
  diagnostics.throwFaults();
  if (count < size)
    throw badInstance(
      `The matrix has ${plural(size, 'column')}, but ${plural(count, 'row')}. Make it square.`,
      { line: first.line },
    );
  return { ...roads.finish(), isMatrix: true };
}

function nameColumns(headings: readonly string[], line: number, context: ParseContext): NameIndex {
  const names = new NameIndex(context);
  for (const heading of headings) {
    if (names.find(heading) >= 0)
      throw badInstance(`Two columns are named ${quote(heading)}. Keep one.`, { line });
    names.add(heading, () => ({ line }));
  }
  context.diagnostics.throwFaults();
  return names;
}
