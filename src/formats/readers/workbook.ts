// Excel workbooks. One sheet holds the roads, and another may hold the junctions.
import { isOfficeDocument, type Source } from '../containers/source.js';
import { addUnread, type ParseContext } from '../context.js';
import { badInstance, badOption, quote, quoteList } from '../diagnostics.js';
import type { JunctionList } from '../network/junction-list.js';
import { findJunction, type Numbering } from '../network/numbering.js';
import { usualFields, type Role } from '../roles/junction-fields.js';
import { RoadRoles } from '../roles/road-fields.js';
import { findEndPairs, plainHeader } from '../roles/words.js';
import { isWkt } from '../syntax/wkt.js';
import { sheetsOf, type Sheet } from '../syntax/workbook.js';
import { filledCells, survey, type Grid } from '../tables/grid.js';
import { namesJunctionColumns, readJunctionTable } from '../tables/junctions.js';
import { detectLayout, namesRoadColumns } from '../tables/layout.js';
import { isMatrix } from '../tables/matrix.js';
import { sheetGrid } from '../tables/sheet-grid.js';
import type { Format } from './format.js';
import { readGrid } from './table.js';

export const workbook: Format = {
  name: 'workbook',
  title: 'a workbook',
  mediaTypes: ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
  options: ['columns', 'sheet', 'header', 'split', 'joinWithin'],
  isBinary: true,
  recognises: ({ zip }) => zip !== undefined && isOfficeDocument(zip),

  read(source, context) {
    const { options, reading } = context;
    const sheets = openSheets(source, context);
    const holdsRoads = ({ grid }: OpenSheet) => isMatrix(grid) || showsEnds(grid, context);
    const chosen =
      options.sheet === undefined
        ? onlySheet(sheets, holdsRoads, 'roads')
        : namedSheet(sheets, options.sheet);
    if (chosen.grid.sample.length === 0) throw badInstance('The sheet is empty. Fill in the roads.');
    reading.sheet = chosen.name;
    const draft = readGrid(chosen.grid, context);

    const others = sheets.filter((sheet) => sheet !== chosen);
    addUnread(
      context,
      others.map(({ name }) => name),
    );
    const lists = others.filter(
      (sheet) => !sheet.isHidden && listsJunctions(sheet.grid, draft.numbering, context),
    );
    if (lists.length === 0) return draft;
    const companion = (list: JunctionList, own: ParseContext) => {
      readSheetOfJunctions(
        onlySheet(lists, () => true, 'junctions'),
        own,
        list,
      );
      reading.unread = reading.unread?.filter((name) => name !== own.reading.sheet);
    };
    return { ...draft, companion };
  },

  readJunctions(source, context, list) {
    const sheets = openSheets(source, context);
    const chosen = onlySheet(
      sheets,
      ({ grid }) => listsJunctions(grid, list.numbering, context),
      'junctions',
    );
    addUnread(
      context,
      sheets.flatMap((sheet) => (sheet === chosen ? [] : sheet.name)),
    );
    readSheetOfJunctions(chosen, context, list);
  },
};

class OpenSheet {
  readonly name: string;
  readonly isHidden: boolean;
  private opened?: Grid;

  constructor(
    private readonly sheet: Sheet,
    readonly position: number,
    private readonly context: ParseContext,
  ) {
    ({ name: this.name, isHidden: this.isHidden } = sheet);
  }

  get grid(): Grid {
    return (this.opened ??= sheetGrid(this.sheet, this.context));
  }
}

const openSheets = ({ zip }: Source, context: ParseContext): OpenSheet[] =>
  zip ? sheetsOf(zip).map((sheet, index) => new OpenSheet(sheet, index + 1, context)) : [];

function readSheetOfJunctions({ name, grid }: OpenSheet, context: ParseContext, list: JunctionList): void {
  Object.assign(context.reading, { format: workbook.name, sheet: name });
  readJunctionTable(grid, context, list);
}

/** Whether a header names a road's ends, or the sheet is three plain columns. */
function showsEnds(grid: Grid, context: ParseContext): boolean {
  const { options } = context;
  if (grid.sample.some((row) => namesRoadColumns(row, options) || row.cells.some(isWkt))) return true;
  const { data, isNarrow } = survey(grid);
  if (isNarrow || data.length === 0 || data.some((row) => filledCells(row).length !== 3)) return false;
  const { fields } = detectLayout(grid, context, () => false);
  return new RoadRoles(fields, { options: { ...options, columns: undefined } }).hasEnds;
}

/** Whether a header names an id, and the rows either hold junctions of these roads or have a junction's fields. */
function listsJunctions({ sample }: Grid, numbering: Numbering, context: ParseContext): boolean {
  const header = sample.find((row) => namesJunctionColumns(row, context));
  if (!header || findEndPairs(header.cells).length > 0) return false;
  const has = (role: Role) => usualFields(header.cells, role).length > 0;
  const holdsIds = (column: number) =>
    sample.some(({ cells }) => findJunction(numbering, cells[column]) >= 0);
  return (
    context.options.junctionColumns !== undefined ||
    has('rule') ||
    has('x') ||
    usualFields(header.cells, 'id').some(holdsIds)
  );
}

/** Of the sheets that are shown and not empty, the only one, or the only one that `fits`. */
function onlySheet(
  sheets: readonly OpenSheet[],
  fits: (sheet: OpenSheet) => boolean,
  wanted: string,
): OpenSheet {
  const filled = sheets.filter(({ isHidden }) => !isHidden).filter(({ grid }) => grid.sample.length > 0);
  if (filled.length === 0) throw badInstance(`The workbook is empty. Fill in the ${wanted}.`);
  const fitting = filled.length > 1 ? filled.filter(fits) : filled;
  if (fitting.length === 1) return fitting[0];
  const choices = fitting.length > 0 ? fitting : filled;
  const names = quoteList(choices.map(({ name }) => name));
  const doubt =
    fitting.length > 0
      ? `The sheets ${names} could each hold the ${wanted}.`
      : `None of the sheets ${names} shows that it holds ${wanted}.`;
  if (wanted !== 'roads') throw badInstance(`${doubt} Send the one that is meant as the file \`junctions\`.`);
  const suggestions = choices.map(
    (sheet) =>
      `sheet=${/^[\w.-]+$/.test(sheet.name) && namedSheet(sheets, sheet.name) === sheet ? sheet.name : sheet.position}`,
  );
  throw badInstance(`${doubt} Choose one with the option \`sheet\`, as in ${suggestions[0]}.`, {
    suggestions,
  });
}

function namedSheet(sheets: readonly OpenSheet[], wanted: string | number): OpenSheet {
  const byName = sheets.find(({ name }) => plainHeader(name) === plainHeader(wanted));
  const sheet = byName ?? sheets.find(({ position }) => String(position) === String(wanted));
  if (sheet) return sheet;
  const names = quoteList(sheets.map(({ name }) => name));
  throw badOption(
    'sheet',
    `The workbook has no sheet ${quote(wanted)}. Give one of ${names}, or its position from 1.`,
  );
}
