// Works out from its first rows what parts the cells of a text.
import { Problem } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import { isOneLine } from '../containers/lines.js';
import type { ParseContext } from '../context.js';
import { badInstance, GLUED_LINES_HINT } from '../diagnostics.js';
import { SAMPLE_CELLS, SAMPLE_ROWS } from '../roles/fields.js';
import { DELIMITERS, forEachRow, offsetOfLine } from '../syntax/csv.js';
import type { Row } from '../syntax/row.js';
import { filledCells, survey, tooManyCells, type Grid, type Survey } from './grid.js';
import { checkTableSize } from './size.js';

export type DelimiterName = keyof typeof DELIMITERS;

/** Enough for the sample, unless rows are very long. */
const SAMPLE_CHARACTERS = 2 * FIXED_LIMITS.tableRowCharacters;

/** The first rows as one delimiter splits them. */
interface Split extends Survey {
  readonly name: DelimiterName;
  readonly sample: Row[];
  readonly merit: number;
  readonly failure?: Problem;
}

export interface GridRequest {
  readonly isHeader: (row: Row) => boolean;
  /** The delimiter, unless the option gives it. By default it is detected. */
  readonly delimiter?: DelimiterName;
  /** What a row holds, unless that is a road. */
  readonly row?: string;
}

export function delimitedGrid(text: string, context: ParseContext, request: GridRequest): Grid {
  checkTableSize(text, context.limits);
  const { name, sample } = chooseSplit(text, context, request);
  const delimiter = DELIMITERS[name];
  context.reading.delimiter = name;
  if (
    isOneLine(text) &&
    filledCells(sample[0]).length > 3 &&
    (request.isHeader(sample[0]) || !context.options.columns)
  ) {
    const cause = `The table has one row of ${sample[0].cells.length} cells.`;
    throw badInstance(`${cause} ${GLUED_LINES_HINT}`, { line: sample[0].line });
  }
  return {
    sample,
    delimiter,
    // Software that separates cells by commas or spaces writes decimal points.
    convention: name === 'comma' || name === 'space' ? 'decimalPoints' : 'unknown',
    forEachRow: (firstLine, visit) =>
      forEachRow(text, { delimiter, firstLine }, (row) => {
        visit(row);
        return true;
      }),
  };
}

function split(text: string, name: DelimiterName, { isHeader }: GridRequest): Split {
  const delimiter = DELIMITERS[name];
  const sample: Row[] = [];
  let cellCount = 0;
  let failure: Problem | undefined;
  try {
    forEachRow(text, { delimiter }, (row) => {
      if (row.cells.length > FIXED_LIMITS.matrixColumns)
        throw tooManyCells(row, isOneLine(text) ? GLUED_LINES_HINT : undefined);
      return sample.push(row) < SAMPLE_ROWS && (cellCount += row.cells.length) < SAMPLE_CELLS;
    });
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    failure = error;
  }
  const rows = survey({ sample, delimiter });
  return { name, sample, ...rows, merit: meritOf(rows, sample.some(isHeader)), failure };
}

/** A named header counts most, then rows that look like roads, then having just three columns. */
function meritOf({ full, data, isNarrow }: Survey, hasHeader: boolean): number {
  if (full.length === 0) return 0;
  const columns = new Set(data.flatMap(({ cells }) => cells.flatMap((cell, column) => (cell ? column : []))));
  const evidence = isNarrow
    ? full.length / SAMPLE_ROWS / 4
    : 2 * data.length + Number(columns.size === 3) + 0.5;
  return (hasHeader ? 4 * SAMPLE_ROWS : 0) + evidence;
}

function chooseSplit(text: string, { options }: ParseContext, request: GridRequest): Split {
  const head = text.slice(0, Math.min(offsetOfLine(text, 10 * SAMPLE_ROWS), SAMPLE_CHARACTERS));
  const names = Object.keys(DELIMITERS) as DelimiterName[];
  const declaredByExcel = /^"?sep=(.)"?\n/i.exec(head)?.[1];
  const chosen =
    options.delimiter ?? request.delimiter ?? names.find((name) => DELIMITERS[name] === declaredByExcel);
  const splits = names
    .filter((name) => (chosen ? name === chosen : name !== 'space' && head.includes(DELIMITERS[name])))
    .map((name) => split(text, name, request))
    .sort((a, b) => b.merit - a.merit);
  const [best, second] = [splits.at(0), splits.at(1)];

  // Names may hold spaces, so those part the cells only where nothing else does.
  if (!chosen && (!best || best.isNarrow || 2 * best.full.length < best.sample.length)) {
    const spaced = split(text, 'space', request);
    const holdsDelimiter = spaced.full.some(({ cells }) => /[,;|]/.test(cells[0] + cells[1]));
    if (
      !holdsDelimiter &&
      spaced.merit > (best?.merit ?? 0) &&
      spaced.full.length >= (best?.full.length ?? 0)
    )
      return spaced;
  }
  if (!best || best.merit === 0) {
    const fix = 'Separate the cells by commas, or as the option `delimiter` says.';
    throw (
      best?.failure ??
      badInstance(
        `The table has no row of ${request.row ?? 'three columns: two junctions and a tax'}. ${fix}`,
        { line: best?.sample.at(0)?.line ?? 1 },
      )
    );
  }
  if (second?.merit === best.merit) {
    const settings = [best, second].map(({ name }) => `delimiter=${name}`);
    const message = `The cells could be separated in two ways. Settle it with the option ${settings.join(' or ')}.`;
    throw badInstance(message, { line: best.sample[0].line, suggestions: settings });
  }
  return best;
}
