// Everything that the visitor asks, as one value. Rules name their junctions, so they outlive edits of the roads.
import type { Junction, SolveOptions } from '../../client/index.js';
import { keyOf } from '../../formats/values/names.js';
import type { Reading } from './labels.js';
import { findAll, type Network } from './network.js';
import type { Source } from './source.js';

export type Options = Omit<SolveOptions, 'junctions'>;
/** The options as the service gets them. */
export type Asked = Options & { k: number };

/** What stands in a field that should hold a number. */
export interface Mistyped {
  readonly text: string;
  readonly fault: string;
}

export interface Question {
  readonly roads: Source;
  readonly junctions?: Source;
  readonly reading: Reading;
  readonly options: Options;
  /** The options that the roads stated themselves when they were last read, such as K. */
  readonly stated: Options;
  /** The page's own K for these roads, from their first solve on, so that an edit does not move it. */
  readonly suggestedK?: number;
  /** By the label of the field. */
  readonly mistyped?: Readonly<Record<string, Mistyped | undefined>>;
}

export const PINS = ['required', 'forbidden', 'existing'] as const;
export type Pin = (typeof PINS)[number];

/** These say how long to search, and not what for. */
const SEARCH_OPTIONS = ['timeBudgetMs', 'effort'] as const;

export const questionOf = (roads: Source): Question => ({ roads, reading: {}, options: {}, stated: {} });

/** Without what is unset, and in one order, so that equal options are spelt alike. */
export function tidy<Fields extends object>(fields: Fields): Fields {
  const isSet = (value: unknown) => value !== undefined && !(Array.isArray(value) && value.length === 0);
  const entries = Object.entries(fields).filter(([, value]) => isSet(value));
  return Object.fromEntries(entries.sort(([first], [second]) => first.localeCompare(second))) as Fields;
}

export const without = <Fields extends object>(fields: Fields, names: readonly string[]): Fields =>
  tidy({ ...fields, ...Object.fromEntries(names.map((name) => [name, undefined])) });

export const searchOptionsOf = (options: Options): Options =>
  tidy(Object.fromEntries(SEARCH_OPTIONS.map((name) => [name, options[name]])));

export const rulesOf = (options: Options): Options => without(options, SEARCH_OPTIONS);

const isSame = (first: unknown, second: unknown) => JSON.stringify(first) === JSON.stringify(second);

/** Equal for questions about the same network. */
export const networkKey = ({ roads, junctions, reading }: Question) =>
  JSON.stringify([roads.id, junctions?.id, tidy(reading)]);

/** Nothing where money alone limits the cameras, or no K has been suggested yet. */
export const limitOf = ({ options: { k, moneyBudget, minCameras = 0 }, suggestedK }: Question) =>
  k ?? (moneyBudget === undefined && suggestedK !== undefined ? Math.max(suggestedK, minCameras) : undefined);

/** Whether an answer to one is an answer to the other. */
export function isSameQuestion(first: Question, second: Question): boolean {
  const essenceOf = (question: Question) => [
    networkKey(question),
    rulesOf({ ...question.options, k: limitOf(question) }),
    tidy(question.mistyped ?? {}),
  ];
  return isSame(essenceOf(first), essenceOf(second));
}

/** Whether the visitor has asked for more than the roads state. */
export const hasRules = ({ options, stated, junctions }: Question): boolean =>
  !!junctions || !isSame(rulesOf(options), rulesOf(stated));

/** An option follows the roads when they come to state it differently, unless it was set while they were read. */
export function withStated(question: Question, stated: Options, beforeReading: Options): Question {
  const options: Record<string, unknown> = { ...question.options };
  for (const name of Object.keys({ ...question.stated, ...stated }) as (keyof Options)[]) {
    if (isSame(stated[name], question.stated[name]) || !isSame(options[name], beforeReading[name])) continue;
    if (name in stated || isSame(options[name], question.stated[name])) options[name] = stated[name];
  }
  return { ...question, options: tidy(options), stated };
}

/** A number of cameras that the map shows well. */
const suggestK = ({ instance: { n } }: Network) => Math.ceil(Math.min(n / 4, 2 * Math.sqrt(n)));

export const withSuggestedK = (question: Question, network: Network): Question => ({
  ...question,
  suggestedK: question.suggestedK ?? suggestK(network),
});

export const allowanceOf = (question: Question, network: Network) =>
  limitOf(withSuggestedK(question, network)) ?? network.instance.n;

export function withListed(list: readonly Junction[] = [], id: Junction, isListed: boolean): Junction[] {
  const key = keyOf(id);
  return [...list.filter((other) => keyOf(other) !== key), ...(isListed ? [id] : [])];
}

export const pinning = (options: Options, id: Junction, pin?: Pin): Options =>
  Object.fromEntries(PINS.map((name) => [name, withListed(options[name], id, name === pin)]));

/** By junction, from the question and from the list of junctions. */
export function pinsOf(network: Network, options: Options): Map<number, Pin> {
  const own = PINS.flatMap((pin) =>
    findAll(network, options[pin]).map((junction) => [junction, pin] as const),
  );
  return new Map([...own, ...network.pins]);
}

export const pinnedAs = (pin: Pin, pins: ReadonlyMap<number, Pin>): number[] =>
  [...pins.keys()].filter((junction) => pins.get(junction) === pin);

export const existingOf = (network: Network, options: Options) =>
  pinnedAs('existing', pinsOf(network, options));

export function askedOf(question: Question, network: Network): Asked {
  const { options } = question;
  const [k, pins, start] = [
    allowanceOf(question, network),
    pinsOf(network, options),
    findAll(network, options.start),
  ];
  const isLegal =
    new Set([...pinnedAs('required', pins), ...start]).size <= k &&
    start.every((junction) => pins.get(junction) !== 'forbidden');
  // The service takes a present plan that breaks a rule only if it is told that cameras may go.
  const maxRemoved = options.maxRemoved ?? (start.length === 0 || isLegal ? undefined : start.length);
  return tidy({ ...options, k, maxRemoved });
}
