/** What a road's two ends and its tax may be called, as a table's headers or as JSON keys. */
export const ROAD_FIELD_NAMES = [
  ['u', 'v', 'c'],
  ['from', 'to', 'tax'],
  ['source', 'target', 'weight'],
] as const;
