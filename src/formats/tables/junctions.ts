// A table with a row for each junction.
import { isComment } from '../containers/lines.js';
import type { ParseContext } from '../context.js';
import { quote } from '../diagnostics.js';
import type { JunctionList } from '../network/junction-list.js';
import { JunctionReader } from '../network/junction-reader.js';
import { findFields, NO_FIELD } from '../roles/fields.js';
import { ROLES, usualFields, wantedRoles } from '../roles/junction-fields.js';
import type { Row } from '../syntax/row.js';
import { filledCells, hasNumber, isPlainComment, refuseFlaws, valueAt, type Grid } from './grid.js';
import { detectLayout, emptyFields } from './layout.js';

/** Whether the row is a header of junctions by its words alone. */
export function namesJunctionColumns(row: Row, context: ParseContext): boolean {
  const wanted = wantedRoles(context).flatMap(([, field]) => (/^\d+$/.test(String(field)) ? [] : field));
  if (wanted.length > 0) return wanted.every((name) => findFields('column', row.cells, name).length > 0);
  const roles = ROLES.filter((role) => role !== 'label' && usualFields(row.cells, role).length > 0);
  return !hasNumber(row) && filledCells(row).length > 1 && (roles.length > 1 || roles[0] === 'id');
}

export function readJunctionTable(grid: Grid, context: ParseContext, list: JunctionList): void {
  const { diagnostics } = context;
  const layout = detectLayout(grid, context, (row) => namesJunctionColumns(row, context));
  const { titles, header, units } = layout;
  const textOf = (row: Row) => filledCells(row).join(grid.delimiter);
  const skip = (row: Row, kind: string) =>
    diagnostics.skip(row.line, `${kind} of the junctions`, () => textOf(row));
  const fields = emptyFields(layout);
  const reader = new JunctionReader(context, list, undefined, grid.convention);
  reader.start(layout.fields);
  const { id = NO_FIELD } = reader.chosen ?? {};
  const used = Object.values(reader.chosen ?? {});

  for (const row of header && layout.isHeaderGuessed ? [...titles, header] : titles) {
    if (filledCells(row).length > 1 && reader.isJunction(row.cells[id])) {
      const cause = `${quote(textOf(row))} names a junction, but is unlike the rows below it.`;
      diagnostics.fault(`${cause} Start the table with a header, such as id,x,y.`, { line: row.line });
    } else if (row !== header) skip(row, isComment(row.cells[0]) ? 'a comment' : 'a title');
  }
  grid.forEachRow(layout.firstLine, (row) => {
    const { line, cells } = row;
    if (line === header?.line || !cells.some(Boolean)) return;
    if (line === units?.line) return skip(row, 'the units');
    if (isPlainComment(row, grid.delimiter)) return skip(row, 'a comment');
    if (cells.slice(fields.names.length).some(Boolean)) {
      const cause = `This row has ${cells.length} cells, where the table has ${fields.names.length}.`;
      return diagnostics.fault(`${cause} Put quotes around a cell that contains the delimiter.`, { line });
    }
    fields.addRow(cells);
    if (refuseFlaws(row, used, context)) return;
    const values: unknown[] = cells.map((_, column) => valueAt(row, column));
    if (id !== NO_FIELD) values[id] = cells[id] ?? '';
    reader.read(values, line);
  });
  reader.finish(fields);
}
