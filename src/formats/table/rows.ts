// A table's text to rows of cells, through csv-parse.
import { CsvError, parse } from 'csv-parse/sync';
import { FIXED_LIMITS, type InputLimits } from '../../limits.js';
import { badInstance, checkCount, tooLarge } from '../report.js';

export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' } as const;

/** Titles, notes and the header must lie within this many rows of the top. */
export const SAMPLE_ROWS = 200;
/** A spreadsheet may save every empty row of its sheet. */
const SHEET_ROWS = 2 ** 20;

export interface Row {
  /** Where the row starts. */
  readonly line: number;
  readonly cells: string[];
}

const OPEN_QUOTE = 'A quote opens here and is never closed. Close it, and double any quote inside a cell.';

/** Calls `visit` with every row from `firstLine` on that is not an empty line, up to `maxRows` of them. */
export function forEachRow(
  text: string,
  { delimiter, firstLine = 1, maxRows = -1 }: { delimiter: string; firstLine?: number; maxRows?: number },
  visit: (row: Row) => void,
): void {
  let lastLine = firstLine - 1;
  const onRecord = (cells: string[], { lines }: { lines: number }) => {
    const endLine = firstLine - 1 + lines;
    const line = endLine === lastLine + 1 ? endLine : endLine - countLineBreaks(cells);
    lastLine = endLine;
    if (line < endLine && cells.some((cell) => swallowsRows(cell, delimiter)))
      throw badInstance(OPEN_QUOTE, { line });
    for (let column = 0; column < cells.length; column++) cells[column] = tidyCell(cells[column]);
    visit({ line, cells });
    return null;
  };
  // csv-parse builds an Error for each row that is not as wide as the first. Its stack would be most of the cost.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    parse(text.slice(offsetOfLine(text, firstLine)), {
      delimiter,
      record_delimiter: '\n',
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      max_record_size: 4 * FIXED_LIMITS.tableRowCharacters,
      to: maxRows,
      on_record: onRecord,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const rest = text.slice(offsetOfLine(text, lastLine + 1));
    throw badInstance(OPEN_QUOTE, { line: lastLine + 1 + rest.search(/[^\n]/) });
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function offsetOfLine(text: string, line: number): number {
  let offset = 0;
  for (let passed = 1; passed < line; passed++) offset = text.indexOf('\n', offset) + 1 || text.length;
  return offset;
}

const countLineBreaks = (cells: string[]) => cells.join('').split('\n').length - 1;

/** csv-parse leaves the opening quote in a cell whose quotes do not pair up. */
const swallowsRows = (cell: string, delimiter: string) =>
  cell.startsWith('"') && cell.includes('\n') && cell.includes(delimiter);

/** A space after the closing quote also leaves the quotes in. */
function tidyCell(cell: string): string {
  const trimmed = cell.trim();
  return trimmed.length < cell.length && /^".*"$/s.test(trimmed) ? trimmed.slice(1, -1) : trimmed;
}

/** Refuses an endless line, or far too many rows, in a small part of the time that parsing them would take. */
export function checkTableSize(text: string, limits: InputLimits): void {
  const maxLines = 2 * limits.roads + SHEET_ROWS;
  // Without quotes no cell spans lines, so a line that ends in a digit is a road, or one of a few notes.
  const mayCountRoads = !text.includes('"');
  let [line, roads] = [1, 0];
  for (let start = 0; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length + 1;
    if (end - start - 1 > FIXED_LIMITS.tableRowCharacters) {
      const found = `This line has ${end - start - 1} characters`;
      const fix = 'Put each road on its own line, and with curl use `--data-binary`, which keeps line ends.';
      throw tooLarge(found, FIXED_LIMITS.tableRowCharacters, fix, { line });
    }
    if (line > maxLines)
      throw tooLarge(`The table has at least ${line} lines`, maxLines, 'Remove the empty ones.');
    if (mayCountRoads && text[end - 2] >= '0' && text[end - 2] <= '9' && text[start] !== '#') roads++;
    start = end;
  }
  if (roads > limits.roads + SAMPLE_ROWS) checkCount(roads - SAMPLE_ROWS, limits.roads, 'road');
}
