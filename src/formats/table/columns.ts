// Which three columns of a table hold the roads.
import type { ReadingOptions } from '../../../schemas/options.js';
import { keyOf } from '../names.js';
import { badInstance, badOption, quote, quoteList } from '../diagnostics.js';
import { ROAD_FIELD_NAMES } from '../road-fields.js';
import type { Row } from './rows.js';

/** The positions, from 0, of a road's two ends and of its tax. */
export type Columns = readonly number[];
type Wanted = NonNullable<ReadingOptions['columns']>;

export const COLUMNS_HINT =
  'Name the two junction columns and the tax column with the option `columns`, by header or by position: columns=1,2,4.';

const ROW_NUMBERS = /^(id|index|#|no\.?|nr\.?)$/i;

const plainHeader = (cell: string | number) => keyOf(cell).toLowerCase();

/** Also drops a comment mark in front and a unit behind: "# from", "Tax (€)". */
const bareHeader = (cell: string) =>
  plainHeader(cell.slice(0, 100))
    .replace(/^#\s*/, '')
    .replace(/\s*([([].*[)\]]|\p{Sc}|:)$/u, '');

const positionsOf = (headers: string[], names: readonly string[]) =>
  headers.flatMap((header, position) => (names.includes(header) ? [position] : []));

/** For each of the three roles, the columns whose header is one of its usual names. */
function usualColumns({ cells }: Row): number[][] {
  const headers = cells.map(bareHeader);
  const whole = ROAD_FIELD_NAMES.filter((names) => names.every((name) => headers.includes(name)));
  const sets = whole.length > 0 ? whole : ROAD_FIELD_NAMES;
  return [0, 1, 2].map((role) =>
    positionsOf(
      headers,
      sets.map((names) => names[role]),
    ),
  );
}

function positionIn(header: Row | undefined, column: string | number): number {
  const name = plainHeader(column);
  const isNumber = /^\d+$/.test(name);
  const cells = header?.cells ?? [];
  if (isNumber && !(typeof column === 'string' && Number(name) > cells.length && cells.includes(name))) {
    return Number(name) - 1;
  }
  const exact = cells.indexOf(String(column).trim());
  const loose = cells.findIndex((cell) => plainHeader(cell) === name);
  return exact >= 0 ? exact : loose >= 0 ? loose : cells.map(bareHeader).indexOf(name);
}

/** Whether the row is a header by its words alone. */
export function namesColumns(row: Row, wanted?: Wanted): boolean {
  const names = wanted?.filter((column) => !/^\d+$/.test(plainHeader(column))) ?? [];
  if (names.length > 0) return names.every((name) => positionIn(row, name) >= 0);
  const [from, to, tax] = usualColumns(row).map((positions) => positions.length > 0);
  // U and V may well be junctions, so they make a header only together with a tax.
  return from && to && (tax || !row.cells.some((cell) => /^[uv]$/i.test(cell)));
}

export function filledColumns(rows: readonly Row[]): number[] {
  const filled = new Set<number>();
  for (const { cells } of rows) cells.forEach((cell, position) => cell && filled.add(position));
  return [...filled].sort((a, b) => a - b);
}

export function wantedColumns(wanted: Wanted, header: Row | undefined, width: number): Columns {
  const columns = wanted.map((column) => positionIn(header, column));
  const missing = wanted.find((_, role) => columns[role] < 0 || columns[role] >= width);
  if (missing !== undefined) {
    const present = header ? `Its headers are ${quoteList(header.cells)}` : 'It has no header';
    const fix = `${present}, and its positions are 1 to ${width}.`;
    throw badOption('columns', `The table has no column ${quote(missing)}, which \`columns\` names. ${fix}`);
  }
  if (new Set(columns).size < 3) throw badOption('columns', '`columns` must name three different columns.');
  return columns;
}

/** Whether the headers leave no doubt which column is which. */
export function hasUsualHeaders(header: Row): boolean {
  return usualColumns(header).every((positions) => positions.length === 1);
}

/** By their usual headers. In a table of three columns, those with other headers follow in order. */
export function detectColumns(header: Row | undefined, rows: readonly Row[]): Columns {
  const usual = header ? usualColumns(header) : [[], [], []];
  if (header && hasUsualHeaders(header)) return usual.flat();

  const filled = filledColumns(header ? [header, ...rows] : rows);
  // Beside two named ends, a column of row numbers is no tax.
  const lacksTax =
    usual[0].length > 0 && usual[1].length > 0 && header?.cells.some((cell) => ROW_NUMBERS.test(cell));
  if (filled.length === 3 && !lacksTax && usual.every((positions) => positions.length <= 1)) {
    const others = filled.filter((position) => !usual.flat().includes(position));
    return usual.flatMap((positions) => (positions.length > 0 ? positions : others.splice(0, 1)));
  }
  const { line, cells } = header ?? rows[0];
  const found = `The table has ${filled.length} columns (${quoteList(cells)})`;
  throw badInstance(`${found}, and it is not clear which hold the roads. ${COLUMNS_HINT}`, { line });
}
