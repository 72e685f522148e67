// A question in words, for its chips, the list of plans and the printed report.
import type { Junction } from '../../client/index.js';
import { counted, formatExact } from './format.js';
import { labelOf, settingInWords } from './labels.js';
import { nameOfId, type Network } from './network.js';
import { limitOf, networkKey, rulesOf, without, type Options, type Question } from './question.js';

/** A longer list is given by its length. */
const NAMED_ITEMS = 6;

export function optionInWords(options: Options, name: keyof Options, network?: Network): string {
  const nameOf = (id: Junction) => (network ? nameOfId(network, id) : String(id));
  const list = <Item>(items: readonly Item[], noun: string, inWords: (item: Item) => string) =>
    `${labelOf(name)}: ${items.length > NAMED_ITEMS ? counted(items.length, noun) : items.map(inWords).join(', ')}`;
  if (name === 'quotas')
    return list(
      options.quotas ?? [],
      'group',
      ({ group, min, max }) => `${group} ${limitsInWords(min, max)}`,
    );
  if (name === 'apart') return list(options.apart ?? [], 'pair', (pair) => pair.map(nameOf).join(' and '));
  const value = options[name];
  if (Array.isArray(value)) return list(value, 'junction', nameOf);
  if (typeof value === 'boolean') return value ? labelOf(name) : `${labelOf(name)}: no`;
  return settingInWords(name, typeof value === 'number' ? formatExact(value) : String(value));
}

export function limitsInWords(min?: number, max?: number): string {
  if (max === undefined) return min ? `at least ${formatExact(min)}` : '';
  return min ? `${formatExact(min)} to ${formatExact(max)}` : `at most ${formatExact(max)}`;
}

export function rulesInWords(question: Question, network?: Network): string[] {
  const [k, rules] = [limitOf(question), rulesOf({ ...question.options, k: undefined })];
  const others = (Object.keys(rules) as (keyof Options)[]).map((name) => optionInWords(rules, name, network));
  return k === undefined ? others : [`At most ${counted(k, 'camera')}`, ...others];
}

export const filesInWords = ({ roads, junctions }: Question): string =>
  junctions ? `${roads.name} with ${junctions.name}` : roads.name;

/** With the fields that were read, also where nobody had to choose them. */
export function readingInWords({ reading }: Question, { reading: { columns } }: Network): string[] {
  const settings = Object.entries(without(reading, ['columns'])).map(([name, value]) =>
    settingInWords(name, value),
  );
  if (!columns) return settings;
  return [columns.length > 2 ? `The tax is “${columns[2]}”` : 'Each road counts 1', ...settings];
}

/** How a later question differs from an earlier one. */
export function changesInWords(earlier: Question, later: Question, network: Network): string {
  const [was, is] = [earlier, later].map((question) => rulesInWords(question, network));
  const only = (start: string, own: string[], others: string[]) => {
    const rules = own.filter((rule) => !others.includes(rule));
    return rules.length > 0 ? `${start} ${rules.map((rule) => `“${rule}”`).join(', ')}.` : '';
  };
  const files = networkKey(earlier) === networkKey(later) ? '' : 'The files, or how they are read, differ.';
  return [only('It was asked with', is, was), only('The other was asked with', was, is), files]
    .filter(Boolean)
    .join(' ');
}
