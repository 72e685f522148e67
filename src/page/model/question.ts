// Everything that the visitor asks, as one value. Rules name their junctions, so they outlive edits of the roads.
import town from '../../../examples/town.csv';
import townJunctions from '../../../examples/town-junctions.csv';
import sample from '../../../examples/sample.txt';
import type { Junction, SolveOptions } from '../../client/index.js';
import { keyOf } from '../../formats/values/names.js';
import type { Reading } from './fields.js';
import { find, type Network } from './network.js';
import { recipeSource, type Source } from './source.js';

export type Options = Omit<SolveOptions, 'junctions'>;
export type Asked = Options & { k: number };
export type Pin = 'required' | 'forbidden';

export interface Question {
  readonly roads: Source;
  readonly junctions?: Source;
  readonly reading: Reading;
  readonly options: Options;
  /** The options that the roads stated themselves when they were last read, such as K. */
  readonly stated: Options;
}

export const PINS = ['required', 'forbidden'] as const;
const JUNCTION_LISTS = [...PINS, 'start'] as const;

const example = (name: string, content: string): Source => ({ id: name, name, content, isExample: true });

export const questionOf = (roads: Source): Question => ({ roads, reading: {}, options: {}, stated: {} });

export const EXAMPLES = {
  Town: questionOf(example('town.csv', town)),
  City: questionOf(recipeSource({ shape: 'city', n: 30_000, k: 600 })),
  Grid: questionOf(recipeSource({ shape: 'grid', n: 400, k: 60 })),
  'Contest sample': questionOf(example('sample.txt', sample)),
  'Largest contest size': questionOf(recipeSource({ shape: 'complete', n: 500, k: 125 })),
};

export const TOWN_STUDY: Question = {
  ...EXAMPLES.Town,
  junctions: example('town-junctions.csv', townJunctions),
  options: { moneyBudget: 10_000, minPerGroup: 1, minHops: 2, alternatives: 3, sensitivity: true },
};

/** Without what is unset, and in one order, so that equal options are spelt alike. */
export function tidy<Fields extends object>(fields: Fields): Fields {
  const isSet = (value: unknown) => value !== undefined && !(Array.isArray(value) && value.length === 0);
  const entries = Object.entries(fields).filter(([, value]) => isSet(value));
  return Object.fromEntries(entries.sort(([first], [second]) => first.localeCompare(second))) as Fields;
}

export const isSame = (first: unknown, second: unknown) => JSON.stringify(first) === JSON.stringify(second);

/** Equal for questions about the same network. */
export const networkKey = ({ roads, junctions, reading }: Question) =>
  JSON.stringify([roads.id, junctions?.id, tidy(reading)]);

export const isSameQuestion = (first: Question, second: Question) =>
  networkKey(first) === networkKey(second) && isSame(tidy(first.options), tidy(second.options));

/** An option follows the roads when they come to state it differently, unless it was set while they were read. */
export function withStated(question: Question, stated: Options, beforeReading: Options): Question {
  const options: Record<string, unknown> = { ...question.options };
  for (const name of Object.keys({ ...question.stated, ...stated }) as (keyof Options)[]) {
    if (isSame(stated[name], question.stated[name]) || !isSame(options[name], beforeReading[name])) continue;
    if (name in stated || isSame(options[name], question.stated[name])) options[name] = stated[name];
  }
  return { ...question, options: tidy(options), stated };
}

/** Where no K is given, money stands in for it, or else a number of cameras that the map shows well. */
export const allowanceOf = ({ k, moneyBudget }: Options, { instance: { n } }: Network) =>
  k ?? (moneyBudget === undefined ? Math.ceil(Math.min(n / 4, 2 * Math.sqrt(n))) : n);

export function withListed(list: readonly Junction[] = [], label: Junction, isListed: boolean): Junction[] {
  const key = keyOf(label);
  return [...list.filter((other) => keyOf(other) !== key), ...(isListed ? [label] : [])];
}

export const pinning = (options: Options, label: Junction, pin?: Pin): Options =>
  Object.fromEntries(PINS.map((name) => [name, withListed(options[name], label, name === pin)]));

/** The junctions that rules name and the network lacks. Their rules rest until they are back. */
export const strangersOf = (options: Options, network: Network): Junction[] =>
  JUNCTION_LISTS.flatMap((name) => options[name] ?? []).filter((label) => find(network, label) === undefined);

/** The options as the service gets them. */
export function optionsFor(options: Options, network: Network): Asked {
  const [required, forbidden, start] = JUNCTION_LISTS.map((name) =>
    (options[name] ?? []).filter((label) => find(network, label) !== undefined),
  );
  const k = allowanceOf(options, network);
  const indices = (labels: Junction[]) => labels.map((label) => find(network, label) ?? -1);
  const ruledAs = (pin: Pin) => [...network.pins].flatMap(([junction, own]) => (own === pin ? junction : []));
  const banned = new Set([...indices(forbidden), ...ruledAs('forbidden')]);
  const isLegal =
    new Set([...indices([...required, ...start]), ...ruledAs('required')]).size <= k &&
    !indices(start).some((junction) => banned.has(junction));
  // The service takes a present plan that breaks a rule only if it is told that cameras may go.
  const maxRemoved =
    start.length === 0 ? undefined : (options.maxRemoved ?? (isLegal ? undefined : start.length));
  return tidy({ ...options, k, required, forbidden, start, maxRemoved });
}
