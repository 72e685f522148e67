// An instance as JSON: `{ n, k, roads }`, with options beside them.
import { unquoteNumber } from '../../../schemas/fields.js';
import { jsonEnvelopeSchema } from '../../../schemas/instance.js';
import type { InputLimits } from '../../limits.js';
import type { JsonCursor } from './cursor.js';
import { countItems, readOptions } from './options.js';
import {
  describeOutOfRange,
  isStorableJunction,
  type Draft,
  type Locator,
  type ParseContext,
} from '../draft.js';
import { NameIndex } from '../names.js';
import { badInstance, checkCount, plural, problemOf, quote, quoteList } from '../diagnostics.js';
import { describeNonNumber, RoadList } from '../road-list.js';
import { ROAD_FIELD_NAMES } from '../road-fields.js';

type JsonObject = Record<string, unknown>;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export interface JsonBody {
  readonly instance: JsonObject;
  readonly options: JsonObject;
  readonly roads: JsonCursor;
  /** The JSON Pointer of the list of roads. */
  readonly roadsPath: string;
}

/** Tells the instance's own fields from the options. A null counts as left out; a bare list is the roads. */
export function splitJsonBody(json: JsonCursor, limits: InputLimits): JsonBody {
  const start = json.fork();
  const members = new Map<string, number>();
  if (json.isObject()) {
    json.forEachMember((key) => {
      members.set(key, json.at);
      json.skip();
    });
  } else json.skip();
  json.expectEnd();
  if (start.isList()) return { instance: { roads: [] }, options: {}, roads: start, roadsPath: '' };
  if (!start.isObject()) {
    throw badInstance(
      `The JSON is ${quote(start.readShallow())}. Send an object such as {"k": 1, "roads": [[1, 2, 10]]}.`,
    );
  }
  const instance: JsonObject = {};
  const options: [string, number][] = [];
  for (const [key, at] of members) {
    const name = /^[NMK]$/.test(key) ? key.toLowerCase() : key;
    if (!Object.hasOwn(jsonEnvelopeSchema.shape, name)) {
      options.push([key, at]);
      continue;
    }
    const field = json.fork(at).readShallow();
    if (field === null) continue;
    if (name in instance) throw badInstance(`"${name}" is given twice. Keep one.`, { path: `/${key}` });
    instance[name] = field;
  }
  if (instance.roads === undefined) {
    const found = members.size > 0 ? `, only ${quoteList([...members.keys()])}` : '';
    throw badInstance(`There is no list of "roads"${found}. Add one, each road as [u, v, c].`, {
      path: '/roads',
    });
  }
  const roads = json.fork(members.get('roads'));
  return { instance, options: readOptions(json, options, limits), roads, roadsPath: '/roads' };
}

/** A road with only the fields that may matter. */
function readEntry(json: JsonCursor): unknown {
  if (json.isObject()) {
    const entry: JsonObject = {};
    json.forEachMember((key) => (FIELD_NAMES.has(key) ? (entry[key] = json.readShallow()) : json.skip()));
    return entry;
  }
  if (!json.isList()) return json.readShallow();
  const entry: unknown[] = [];
  let length = 0;
  for (let more = json.enter(); more; more = json.hasNextItem()) {
    if (length++ < 3) entry.push(json.readShallow());
    else json.skip();
  }
  return length > 3 ? { [LENGTH]: length } : entry;
}

const LENGTH = 'length';
const FIELD_NAMES = new Set<string>(ROAD_FIELD_NAMES.flat());

export function readJson({ instance, roads, roadsPath }: JsonBody, context: ParseContext): Draft {
  const { n, k } = readEnvelope(instance, roads, context);
  const keysByRoad: ReturnType<typeof keysOf>[] = [];
  const { diagnostics } = context;
  const locate: Locator = (road, field) => {
    const key = field === undefined ? '' : `/${keysByRoad[road]?.[field]}`;
    return { path: `${roadsPath}/${road}${key}` };
  };
  const list = new RoadList(context, locate, 'decimalPoints');
  const index = new NameIndex(context);

  function readJunction(value: unknown, road: number, end: number): number {
    if (n !== undefined) {
      const junction = unquoteNumber(value);
      if (isStorableJunction(junction)) return junction - 1;
    } else if (typeof value === 'string' || (typeof value === 'number' && Number.isSafeInteger(value))) {
      return index.find(value) ?? index.add(value, locate(road, end));
    }
    diagnostics.fault(describeBadJunction(value, n), locate(road, end));
    return 0;
  }

  function readRoad(entry: unknown, road: number): void {
    const keys = keysOf(entry);
    keysByRoad.push(keys);
    if (!keys) {
      diagnostics.fault(describeBadRoad(entry), locate(road));
      return list.add(0, 0, 0);
    }
    const fields = entry as Record<string | number, unknown>;
    const [from, to] = [readJunction(fields[keys[0]], road, 0), readJunction(fields[keys[1]], road, 1)];
    const tax = fields[keys[2]];
    const isTax = typeof tax === 'number' || typeof tax === 'string';
    if (!isTax) diagnostics.fault(describeNonNumber(tax), locate(road, 2));
    list.add(from, to, isTax ? tax : 0);
  }
  for (let more = roads.enter(); more; more = roads.hasNextItem()) readRoad(readEntry(roads), list.count);

  const columns = list.finish();
  index.warnOfSimilarNames();
  return n === undefined
    ? { n: index.names.length, k, ...columns, names: index.names, locate }
    : { n, k, ...columns, locate };
}

function readEnvelope(instance: JsonObject, roads: JsonCursor, { limits }: ParseContext) {
  const { data, error } = jsonEnvelopeSchema.safeParse(instance);
  if (error) {
    const faults = error.issues.map(({ path: [key], message }) => ({
      message: `"${String(key)}" must be ${message}, not ${quote(instance[String(key)])}.`,
      path: `/${String(key)}`,
    }));
    throw problemOf('invalid_instance', faults);
  }
  const { n = 0, m } = data;
  const count = countItems(roads, limits.roads);
  checkCount(n, limits.junctions, 'junction', { path: '/n' });
  checkCount(count, limits.roads, 'road', { path: '/roads' });
  if (m !== undefined && m !== count) {
    const mismatch = `"m" promises ${plural(m, 'road')}, but the list has ${count}.`;
    throw badInstance(`${mismatch} Correct it, or leave it out.`, { path: '/m' });
  }
  return data;
}

const POSITIONS = [0, 1, 2] as const;

/** Where an entry keeps its two junctions and its tax, if it is a road at all. */
function keysOf(entry: unknown): readonly (string | number)[] | undefined {
  if (Array.isArray(entry)) return entry.length === 3 ? POSITIONS : undefined;
  return isObject(entry) ? ROAD_FIELD_NAMES.find(([from, to]) => from in entry && to in entry) : undefined;
}

function describeBadRoad(entry: unknown): string {
  const found =
    typeof entry === 'object' && entry && LENGTH in entry
      ? `a list of ${String(entry.length)}`
      : quote(entry);
  return `This road is ${found}. Write it as [u, v, c], or as an object with the keys "u", "v" and "c".`;
}

function describeBadJunction(value: unknown, n?: number): string {
  if (n === undefined)
    return `The junction is ${quote(value)}. Name it by a string, or a whole number below 2^53.`;
  if (Number.isInteger(value)) return describeOutOfRange(Number(value), n);
  return `The junction is ${quote(value)}, not a number from 1 to ${n}. To use names, leave out "n".`;
}
