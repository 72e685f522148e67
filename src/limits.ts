/** The limits on one request that an operator may change. */
export interface InputLimits {
  /** After decompression. */
  readonly bodyBytes: number;
  readonly junctions: number;
  readonly roads: number;
  /** The sizes of the taxes, in units of the smallest decimal place used, add up to less than this. */
  readonly taxUnits: number;
  /** The largest budget that a caller may ask for. */
  readonly timeBudgetMs: number;
  readonly defaultTimeBudgetMs: number;
}

export const DEFAULT_INPUT_LIMITS: InputLimits = {
  bodyBytes: 64 * 2 ** 20,
  junctions: 1_000_000,
  roads: 3_000_000,
  taxUnits: 2 ** 52,
  timeBudgetMs: 60_000,
  defaultTimeBudgetMs: 1000,
};

/** The command line and the library hold up nobody else, so they may run for a week. */
export const LOCAL_INPUT_LIMITS: InputLimits = { ...DEFAULT_INPUT_LIMITS, timeBudgetMs: 7 * 86_400_000 };

/** Limits that no ordinary file comes near. They keep the refusal of an absurd one cheap. */
export const FIXED_LIMITS = {
  nameCharacters: 256,
  tableRowCharacters: 2 ** 20,
  tableColumns: 1000,
  matrixColumns: 10_000,
  jsonDepth: 16,
  jsonKeys: 1000,
  /** The lists, objects and keys within the options of a JSON body: 100,000 quotas of three keys, and the lists. */
  optionParts: 400_100,
  /** A list of junctions may be this long even where the limit on junctions is lower. */
  listItems: 10_000,
  xmlDepth: 64,
  xmlAttributes: 100,
  xmlTextBytes: 2 ** 20,
  zipFiles: 2000,
  layers: 1000,
  workbookParts: 1000,
  /** Before a row's last value. A workbook may have one more for each byte of its sheets. */
  workbookEmptyCells: 2 ** 22,
  curveCameras: 1_000_000,
  curvePoints: 10_000,
} as const;

/** The most items in a list such as `required`. */
export const longestList = (limits: InputLimits): number =>
  Math.max(limits.junctions, FIXED_LIMITS.listItems);
