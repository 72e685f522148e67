// The page's names for the API's options, so that the service's messages can point at fields.
import type { ConvertOptions } from '../../client/index.js';

const READING_LABELS = {
  columns: 'Columns',
  duplicates: 'Repeated roads',
  loops: 'Loops',
  emptyTax: 'Roads without a tax',
  spelling: 'Similar names',
  hiddenRows: 'Hidden rows',
  delimiter: 'Delimiter',
  decimal: 'Decimal mark',
  header: 'Header row',
  format: 'Format',
  sheet: 'Sheet',
  layer: 'Layer',
  split: 'Lines that meet midway',
  joinWithin: 'Join ends within (m)',
  crs: 'Coordinate system',
  charset: 'Encoding',
  junctionColumns: 'Junction columns',
};

export const LABELS = {
  ...READING_LABELS,
  shape: 'Shape',
  n: 'Junctions',
  m: 'Roads',
  seed: 'Seed',
  k: 'At most (K)',
  timeBudgetMs: 'Time budget (ms)',
  junctions: 'Junctions file',
  moneyBudget: 'Money budget',
  minHops: 'Roads apart',
  quotas: 'Quotas',
  minPerGroup: 'Fewest in each group',
  maxPerGroup: 'Most in each group',
  candidates: 'Candidate sites',
  apart: 'Never both',
  start: 'Present plan',
  maxRemoved: 'Most to remove',
  alternatives: 'Alternatives',
  minDifference: 'Differing by',
};

export type FieldName = keyof typeof LABELS;
export type ReadingName = keyof typeof READING_LABELS;

export type Reading = Pick<ConvertOptions, ReadingName>;

export const spellReading = (reading: Reading) =>
  Object.entries(reading).map(([name, value]) => `${LABELS[name as ReadingName]}: ${String(value)}`);

export const isField = (name = ''): name is FieldName => Object.hasOwn(LABELS, name);
export const fieldId = (name: FieldName) => `field-${name}`;

/** Text in double quotes is the visitor's own, and is passed over. A setting's value ends before punctuation. */
const MENTION = /"(?:[^"\\]|\\.)*"|(?:the option )?(?:`(\w+)`|\b(\w+)=([^\s&]*[^\s&.,;:])&?)/g;

/** Says `m` as “Roads”, and loops=drop as “Loops: drop”. */
export function inPageWords(message: string): string {
  return message.replace(MENTION, (whole: string, named?: string, set?: string, value?: string) => {
    const name = named ?? set;
    if (!isField(name)) return whole;
    return `“${LABELS[name]}${value ? `: ${value}` : ''}”${whole.endsWith('&') ? ', ' : ''}`;
  });
}

/** Unfolds whatever hides a field, and puts the cursor in it. */
export function goToField(name: FieldName): void {
  const field = document.getElementById(fieldId(name));
  field?.closest('details')?.setAttribute('open', '');
  field?.focus();
}
