/** A row of delimited text, or of a workbook's sheet. */
export interface Row {
  /** Where the row starts. */
  readonly line: number;
  readonly cells: string[];
  /** Whether its first cell is text beyond doubt, and so no comment: it is in quotes, or in a sheet. */
  readonly isQuoted?: boolean;
  /** For a sheet: the cells that hold numbers, and so owe nothing to the decimal mark. */
  readonly isNumber?: boolean[];
  /** For a sheet: why a cell can be neither a name nor an amount, to complete "The cell … ". */
  flaws?: string[];
  readonly isHidden?: boolean;
}
