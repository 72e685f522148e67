// A table's text to rows of cells, through csv-parse.
import { CsvError, parse } from 'csv-parse/sync';
import { FIXED_LIMITS } from '../../limits.js';
import { isComment } from '../containers/lines.js';
import { badInstance } from '../diagnostics.js';
import type { Row } from './row.js';

export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', space: ' ' } as const;

const BATCH_CHARACTERS = 2 ** 14;
const OPEN_QUOTE = 'A quote opens here and is never closed. Close it, and double any quote inside a cell.';

/** Calls `visit` with every row from `firstLine` on that is not an empty line, until it returns false. */
export function forEachRow(
  text: string,
  { delimiter, firstLine = 1 }: { delimiter: string; firstLine?: number },
  visit: (row: Row) => boolean,
): void {
  let line = firstLine;
  for (let start = offsetOfLine(text, firstLine); start < text.length;) {
    const { records, end, isUnclosed } = readBatch(text, start, delimiter);
    const batch = text.slice(start, end);
    const hasQuotes = batch.includes('"');
    for (const cells of records) {
      const breaks = hasQuotes ? countLineBreaks(cells) : 0;
      if (breaks > 0 && cells.some((cell) => swallowsRows(cell, delimiter)))
        throw badInstance(OPEN_QUOTE, { line });
      for (let column = 0; column < cells.length; column++) cells[column] = tidyCell(cells[column]);
      const isQuoted = hasQuotes && isComment(cells[0]) && batch.includes(`"${cells[0].split('"', 1)[0]}`);
      if ((cells.length > 1 || cells[0] !== '') && !visit({ line, cells, isQuoted })) return;
      line += 1 + breaks;
    }
    if (isUnclosed) throw badInstance(OPEN_QUOTE, { line });
    start = end;
  }
}

interface Batch {
  readonly records: string[][];
  readonly end: number;
  /** Whether the record after these has a quote that never closes. */
  readonly isUnclosed?: boolean;
}

/** Whole lines, and more of them if the last would end inside quotes. */
function readBatch(text: string, start: number, delimiter: string, length = BATCH_CHARACTERS): Batch {
  const end = text.indexOf('\n', start + length) + 1 || text.length;
  const batch = text.slice(start, end);
  if (delimiter === DELIMITERS.space) return { records: linesIn(batch).map(splitAtSpaces), end };
  try {
    return { records: parseRecords(batch, delimiter), end };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const mayClose = end < text.length && length <= FIXED_LIMITS.tableRowCharacters;
    if (mayClose) return readBatch(text, start, delimiter, 2 * batch.length);
    const closed = error.records ? parseRecords(batch, delimiter, Number(error.records)) : [];
    return { records: closed, end, isUnclosed: true };
  }
}

function linesIn(batch: string): string[] {
  const lines = batch.split('\n');
  if (batch.endsWith('\n')) lines.pop();
  return lines;
}

/** Any run of white space parts two cells, unless it is in quotes. A comment may follow the cells. */
function splitAtSpaces(line: string): string[] {
  if (line === '') return [''];
  const cells = line.includes('"')
    ? Array.from(
        line.matchAll(/"([^"]*(?:""[^"]*){0,100})"(?=\s|$)|\S+/g),
        ([cell, quoted]) => quoted?.replaceAll('""', '"') ?? cell,
      )
    : line.trim().split(/\s+/);
  const comment = cells.indexOf('#', 2);
  return comment < 0 ? cells : cells.slice(0, comment);
}

function parseRecords(batch: string, delimiter: string, maxRecords = -1): string[][] {
  // csv-parse builds an Error for each row that is not as wide as the first. Its stack would be most of the cost.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const lenient = { ltrim: true, relax_quotes: true, relax_column_count: true };
    return parse(batch, { delimiter, record_delimiter: '\n', to: maxRecords, ...lenient });
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function offsetOfLine(text: string, line: number): number {
  let offset = 0;
  for (let passed = 1; passed < line; passed++) offset = text.indexOf('\n', offset) + 1 || text.length;
  return offset;
}

function countLineBreaks(cells: string[]): number {
  return cells.reduce((breaks, cell) => breaks + (cell.includes('\n') ? cell.split('\n').length - 1 : 0), 0);
}

/** csv-parse leaves the opening quote in a cell whose quotes do not pair up. */
const swallowsRows = (cell: string, delimiter: string) =>
  cell.startsWith('"') && cell.includes('\n') && cell.includes(delimiter);

/** A space after the closing quote also leaves the quotes in. */
function tidyCell(cell: string): string {
  const trimmed = cell.trim();
  return trimmed.length < cell.length && /^".*"$/s.test(trimmed) ? trimmed.slice(1, -1) : trimmed;
}
