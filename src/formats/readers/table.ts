// Delimited text as two formats: a row for each road, or a matrix.
import type { ReadingOptions } from '../../../schemas/reading.js';
import type { Source } from '../containers/source.js';
import type { ParseContext } from '../context.js';
import type { Draft } from '../network/draft.js';
import type { JunctionList } from '../network/junction-list.js';
import type { OwnEndsOf } from '../network/road-reader.js';
import type { Row } from '../syntax/row.js';
import { delimitedGrid, type DelimiterName } from '../tables/delimited.js';
import type { Grid } from '../tables/grid.js';
import { namesJunctionColumns, readJunctionTable } from '../tables/junctions.js';
import { namesRoadColumns } from '../tables/layout.js';
import { isMatrix, readMatrix } from '../tables/matrix.js';
import { readTable } from '../tables/roads.js';
import { hasAttributes } from './attribute-list.js';
import { type Format, needsOwnAllowance } from './format.js';
import {
  declaredSizes,
  delimiterOfSavedJudgeText,
  firstLineInDoubt,
  judge,
  judgeTextOf,
  misfitsOfJudgeText,
} from './judge/format.js';

export const TABLE_TYPES = ['text/csv', 'text/tab-separated-values'];

const hasTableOptions = ({ columns, delimiter, header }: ReadingOptions): boolean =>
  (columns ?? delimiter ?? header) !== undefined;

const isJudgeLine = (content: string) => /^\d+\s+\d+(\s+\S+\s*$|\s+[^\s,;|]+\s|\s*$)/.test(content);
const isTableLine = (content: string) =>
  [',', ';', '\t', '|'].some((mark) => content.split(mark, 3).length === 3);

export const table: Format = {
  name: 'table',
  title: 'a table',
  mediaTypes: TABLE_TYPES,
  options: ['columns', 'delimiter', 'header', 'split', 'joinWithin'],

  recognises(source, options) {
    const { lines } = source;
    if (lines.some((content) => /^(?=.*[,;|\t]).*LINESTRING ?Z?M? ?\(/i.test(content))) return true;
    if (hasAttributes(source) || (options.header === undefined && declaredSizes(source))) return false;
    const hasDelimiter = lines.filter((content) => /[,;|\t]/.test(content)).length > lines.length / 2;
    if (options.delimiter ? options.delimiter !== 'space' : hasTableOptions(options) && hasDelimiter)
      return true;
    // Numbers between tabs may be judge text, unless they stand under a header other than `N M K`.
    const above = lines[lines.findIndex(isJudgeLine) - 1] ?? '';
    if (above.split('\t').filter(Boolean).length >= 3 && !/^n\s+m\s+k\s*$/i.test(above)) return true;
    const judgeLines = lines.filter(isJudgeLine).length;
    const tableLines = lines.filter((content) => !isJudgeLine(content) && isTableLine(content)).length;
    const isNarrow = judgeLines === 0 && lines.length > 1 && lines.every((content) => /[,;]/.test(content));
    return tableLines > judgeLines || isNarrow;
  },

  read(source, context) {
    const { options, reading } = context;
    if (!hasTableOptions(options) && !options.format && delimiterOfSavedJudgeText(source.text)) {
      // A table needs the option `k`. Without it, a first row that reads as `N M K` can be nothing else.
      if (needsOwnAllowance(options)) {
        reading.format = judge.name;
        return judge.read(source, context);
      }
      if (misfitsOfJudgeText(judgeTextOf(source)).length === 0) throw firstLineInDoubt('table', 1);
    }
    return readDelimited(source.text, context);
  },

  readJunctions: readDelimitedJunctions,
};

export const matrix: Format = {
  name: 'matrix',
  title: 'a matrix',
  mediaTypes: [],
  options: ['delimiter'],
  // Only its cells show that a table is a matrix, so `readGrid` finds that out.
  recognises: () => false,
  read: (source, context) =>
    readMatrix(delimitedGrid(source.text, context, { isHeader: () => false }), context),
};

export function readGrid(grid: Grid, context: ParseContext, own?: OwnEndsOf): Draft {
  const { columns, format } = context.options;
  const mayBeMatrix = !columns && format !== table.name && format !== 'edgeList';
  return mayBeMatrix && isMatrix(grid) ? readMatrix(grid, context) : readTable(grid, context, own);
}

export function readDelimited(
  text: string,
  context: ParseContext,
  delimiter?: DelimiterName,
  own?: OwnEndsOf,
): Draft {
  const isHeader = (row: Row) => namesRoadColumns(row, context.options);
  return readGrid(delimitedGrid(text, context, { isHeader, delimiter }), context, own);
}

export function readDelimitedJunctions(source: Source, context: ParseContext, list: JunctionList): void {
  const grid = delimitedGrid(source.text, context, {
    isHeader: (row) => namesJunctionColumns(row, context),
    row: 'an id and more, as in id,x,y',
  });
  readJunctionTable(grid, context, list);
}
