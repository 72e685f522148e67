// A workbook's sheet as a grid.
import type { ParseContext } from '../context.js';
import { plural, quote } from '../diagnostics.js';
import { SAMPLE_CELLS, SAMPLE_ROWS } from '../roles/fields.js';
import type { Row } from '../syntax/row.js';
import type { Sheet } from '../syntax/workbook.js';
import type { Grid } from './grid.js';

export function sheetGrid(sheet: Sheet, { options, diagnostics }: ParseContext): Grid {
  const rows = sheet.open();
  const isRead = (row: Row) => !row.isHidden || options.hiddenRows !== 'drop';
  const sample: Row[] = [];
  let [width, characters] = [0, 0];
  rows.forEach((row) => {
    if (isRead(row)) sample.push(row);
    width = Math.max(width, row.cells.length);
    for (const cell of row.cells) characters += cell.length;
    return (
      sample.length < SAMPLE_ROWS && sample.length * width < SAMPLE_CELLS && characters < 16 * SAMPLE_CELLS
    );
  });
  // A sheet leaves out its empty cells, which says nothing of how its header lines up.
  for (const row of sample) rows.pad(row, width);

  function forEachRow(firstLine: number, visit: (row: Row) => void): void {
    let [hidden, line] = [0, 0];
    rows.forEach((row) => {
      if (row.isHidden && (row.line >= firstLine || !isRead(row)) && hidden++ === 0) line = row.line;
      if (row.line >= firstLine && isRead(row)) visit(row);
      return true;
    });
    if (hidden === 0 || options.hiddenRows === 'keep') return;
    const found = `${plural(hidden, 'hidden row')} of the sheet ${quote(sheet.name)}`;
    if (options.hiddenRows === 'drop')
      return diagnostics.warn('dropped_rows', () => `${found} left out, as hiddenRows=drop asks.`);
    const fix =
      'Add the option hiddenRows=keep to read them, or hiddenRows=drop to read only what the sheet shows.';
    const message = `A filter or a person has hidden this row, the first of ${found}. ${fix}`;
    diagnostics.need({ option: 'hiddenRows', values: ['keep', 'drop'], faults: [{ message, line }] });
  }

  return { sample, delimiter: ', ', convention: 'unknown', forEachRow };
}
