// An instance as JSON: `{ n, k, roads }`, with options beside them.
import { unquoteNumber } from '../../schemas/fields.js';
import { jsonEnvelopeSchema } from '../../schemas/instance.js';
import { describeOutOfRange, isStorableJunction, type Draft, type Locator, type Reading } from './draft.js';
import { NameIndex } from './names.js';
import { badInstance, checkCount, plural, problemOf, quote, quoteList } from './report.js';
import { describeNonNumber, RoadList } from './road-list.js';
import { ROAD_FIELD_NAMES } from './road-fields.js';

type JsonObject = Record<string, unknown>;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export interface JsonBody {
  readonly instance: JsonObject;
  readonly options: JsonObject;
  /** The JSON Pointer of the list of roads. */
  readonly roadsPath: string;
}

/** Tells the instance's own fields from the options. A null counts as left out; a bare list is the roads. */
export function splitJsonBody(value: unknown): JsonBody {
  if (Array.isArray(value)) return { instance: { roads: value }, options: {}, roadsPath: '' };
  if (!isObject(value)) {
    throw badInstance(`The JSON is ${quote(value)}. Send an object such as {"k": 1, "roads": [[1, 2, 10]]}.`);
  }
  const instance: JsonObject = {};
  const options: [string, unknown][] = [];
  for (const [key, field] of Object.entries(value)) {
    const name = /^[NMK]$/.test(key) ? key.toLowerCase() : key;
    if (field === null) continue;
    if (!Object.hasOwn(jsonEnvelopeSchema.shape, name)) options.push([key, field]);
    else if (name in instance) throw badInstance(`"${name}" is given twice. Keep one.`, { path: `/${key}` });
    else instance[name] = field;
  }
  if (instance.roads === undefined) {
    const keys = Object.keys(value);
    const found = keys.length > 0 ? `, only ${quoteList(keys)}` : '';
    throw badInstance(`There is no list of "roads"${found}. Add one, each road as [u, v, c].`, {
      path: '/roads',
    });
  }
  return { instance, options: Object.fromEntries(options), roadsPath: '/roads' };
}

export function readJson({ instance, roadsPath }: JsonBody, reading: Reading): Draft {
  const { n, k, roads } = readEnvelope(instance, reading);
  const { report } = reading;
  const placeOf: Locator = (road, field) => {
    const key = field === undefined ? '' : `/${keysOf(roads[road])?.[field]}`;
    return { path: `${roadsPath}/${road}${key}` };
  };
  const list = new RoadList(reading, placeOf, 'decimalPoints');
  const index = new NameIndex(reading);

  function readJunction(value: unknown, road: number, end: number): number {
    if (n !== undefined) {
      const junction = unquoteNumber(value);
      if (isStorableJunction(junction)) return junction - 1;
    } else if (typeof value === 'string' || (typeof value === 'number' && Number.isSafeInteger(value))) {
      return index.find(value) ?? index.add(value, placeOf(road, end));
    }
    report.fault(describeBadJunction(value, n), placeOf(road, end));
    return 0;
  }

  roads.forEach((entry, road) => {
    const keys = keysOf(entry);
    if (!keys) {
      report.fault(describeBadRoad(entry), placeOf(road));
      return list.add(0, 0, 0);
    }
    const fields = entry as Record<string | number, unknown>;
    const [from, to] = [readJunction(fields[keys[0]], road, 0), readJunction(fields[keys[1]], road, 1)];
    const tax = fields[keys[2]];
    const isTax = typeof tax === 'number' || typeof tax === 'string';
    if (!isTax) report.fault(describeNonNumber(tax), placeOf(road, 2));
    list.add(from, to, isTax ? tax : 0);
  });

  const columns = list.finish();
  index.warnOfSimilarNames();
  return n === undefined
    ? { n: index.names.length, k, ...columns, names: index.names, placeOf }
    : { n, k, ...columns, placeOf };
}

function readEnvelope(instance: JsonObject, { limits }: Reading) {
  const { data, error } = jsonEnvelopeSchema.safeParse(instance);
  if (error) {
    const faults = error.issues.map(({ path: [key], message }) => ({
      message: `"${String(key)}" must be ${message}, not ${quote(instance[String(key)])}.`,
      path: `/${String(key)}`,
    }));
    throw problemOf('invalid_instance', faults);
  }
  const { n = 0, m, roads } = data;
  checkCount(n, limits.junctions, 'junction', { path: '/n' });
  checkCount(roads.length, limits.roads, 'road', { path: '/roads' });
  if (m !== undefined && m !== roads.length) {
    const mismatch = `"m" promises ${plural(m, 'road')}, but the list has ${roads.length}.`;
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
  const found = Array.isArray(entry) ? `a list of ${entry.length}` : quote(entry);
  return `This road is ${found}. Write it as [u, v, c], or as an object with the keys "u", "v" and "c".`;
}

function describeBadJunction(value: unknown, n?: number): string {
  if (n === undefined)
    return `The junction is ${quote(value)}. Name it by a string, or a whole number below 2^53.`;
  if (Number.isInteger(value)) return describeOutOfRange(Number(value), n);
  return `The junction is ${quote(value)}, not a number from 1 to ${n}. To use names, leave out "n".`;
}
