// A table with a row for each junction.
import type { ParseContext } from '../network/draft.js';
import { findField, NO_FIELD } from '../roles/fields.js';
import { ROLES, usualField, wantedRoles } from '../roles/junction-fields.js';
import type { JunctionList } from '../network/junction-list.js';
import { isComment } from '../syntax/lines.js';
import { filledCells, hasNumber, isPlainComment, valueAt, type Grid, type Row } from './grid.js';
import { detectLayout } from './layout.js';

/** Whether the row is a header of junctions by its words alone. */
export function namesJunctionColumns(row: Row, context: ParseContext): boolean {
  const wanted = wantedRoles(context).flatMap(([, field]) => (/^\d+$/.test(String(field)) ? [] : field));
  if (wanted.length > 0)
    return wanted.every((name) => findField({ noun: 'column', names: row.cells }, name) >= 0);
  return !hasNumber(row) && ROLES.filter((role) => usualField(row.cells, role) !== NO_FIELD).length > 1;
}

export function readJunctionTable(grid: Grid, context: ParseContext, list: JunctionList): void {
  const { diagnostics } = context;
  const { titles, header, units, firstLine, fields } = detectLayout(grid, context, (row) =>
    namesJunctionColumns(row, context),
  );
  const skip = (row: Row, kind: string) =>
    diagnostics.skip(row.line, `${kind} of the junctions`, () => filledCells(row).join(grid.delimiter));
  const reader = list.reader(fields, (line) => ({ line }), grid.convention);
  for (const title of titles) skip(title, isComment(title.cells[0]) ? 'a comment' : 'a title');
  const [id, ...others] = reader.used;
  grid.forEachRow(firstLine, (row) => {
    const { line, cells } = row;
    if (line === header?.line || !cells.some(Boolean)) return;
    if (line === units?.line) return skip(row, 'the units');
    if (isPlainComment(row, grid.delimiter)) return skip(row, 'a comment');
    if (cells.slice(fields.width).some(Boolean)) {
      const cause = `This row has ${cells.length} cells, where the table has ${fields.width}.`;
      return diagnostics.fault(`${cause} Put quotes around a cell that contains the delimiter.`, { line });
    }
    const values: unknown[] = [];
    values[id] = cells[id] ?? '';
    for (const column of others)
      if (column !== NO_FIELD && column !== id) values[column] = valueAt(row, column);
    reader.read(values, line);
  });
}
