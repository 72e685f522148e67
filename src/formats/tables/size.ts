import { FIXED_LIMITS, type InputLimits } from '../../limits.js';
import { checkCount, tooLarge } from '../diagnostics.js';
import { SAMPLE_ROWS } from '../roles/fields.js';

/** A spreadsheet may save every empty row of its sheet. */
const SHEET_ROWS = 2 ** 20;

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
