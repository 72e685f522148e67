export type Cell = string | number;

/** What a spreadsheet would run as a formula. A signed number is harmless. */
const FORMULA = /^(?![+-]?\d+$)[=+\-@\t\r＝＋－＠]/;

function writeCell(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  // Semicolons and tabs are quoted too, since a spreadsheet may split there and find a formula behind them.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function writeCsv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(writeCell).join(',')}\n`).join('');
}
