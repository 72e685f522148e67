// The service's conversion of the files, as the views need it: junctions by index, and roads in flat arrays.
import type { Conversion, JsonInstance, Junction } from '../../client/index.js';
import { keyOf, looseKeyOf } from '../../formats/values/names.js';
import type { Instance } from '../../instance/instance.js';
import { POWERS_OF_TEN, toMoney } from '../../instance/score.js';
import type { Shapes } from '../map/scene.js';

/** The generator puts its city on the equator, in degrees. */
const GENERATED_METRES_PER_UNIT = [111_320, 110_570];

export interface Network {
  /** The conversion itself. Every solve posts it back, so no option can change how the files are read. */
  readonly json: string;
  readonly instance: Instance;
  /** The sum of the positive taxes and values, in units. */
  readonly gains: number;
  /** By junction: what the roads call it, and what people do. */
  readonly ids: readonly Junction[];
  readonly labels: readonly (string | undefined)[];
  readonly areNamed: boolean;
  /** Empty where junctions are numbered. */
  readonly indexByKey: ReadonlyMap<string, number>;
  /** These three are by junction, and NaN where they are unknown. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly cost: Float64Array;
  readonly group: readonly (Junction | undefined)[];
  readonly groups: readonly Junction[];
  /** The rules that the list of junctions sets. */
  readonly pins: ReadonlyMap<number, NonNullable<NonNullable<Conversion['junctions']>[number]['rule']>>;
  /** By road. */
  readonly streetNames: readonly (string | undefined)[];
  readonly shapes: Shapes;
  readonly hasCoordinates: boolean;
  readonly hasCosts: boolean;
  readonly crs?: string;
  /** Of x and of y, where their system is known. */
  readonly metresPerUnit?: readonly number[];
  readonly reading: Conversion['reading'];
  readonly warnings: Conversion['warnings'];
}

export function find({ areNamed, indexByKey, ids }: Network, id: Junction): number | undefined {
  if (areNamed) return indexByKey.get(keyOf(id));
  const index = Number(id) - 1;
  return index in ids ? index : undefined;
}

/** Those of the junctions that the network has. */
export const findAll = (network: Network, ids: readonly Junction[] = []): number[] =>
  ids.flatMap((id) => find(network, id) ?? []);

export const nameOf = ({ ids, labels }: Network, junction: number) =>
  labels[junction] ?? String(ids[junction]);

export function nameOfId(network: Network, id: Junction): string {
  const junction = find(network, id);
  return junction === undefined ? String(id) : nameOf(network, junction);
}

/** Works something out for each network once, when it is first asked for. */
export function perNetwork<Value>(make: (network: Network) => Value): (network: Network) => Value {
  const made = new WeakMap<Network, Value>();
  return (network) => {
    const value = made.get(network) ?? make(network);
    made.set(network, value);
    return value;
  };
}

export const looseNamesOf = perNetwork((network) =>
  network.ids.map((_, junction) => looseKeyOf(nameOf(network, junction))),
);

const indexByLooseName = perNetwork((network) => {
  const index = new Map<string, number | undefined>();
  looseNamesOf(network).forEach((name, junction) => index.set(name, index.has(name) ? undefined : junction));
  return index;
});

/** By its id, or by a name that no other junction has, in any case of letters. */
export const findByName = (network: Network, name: string): number | undefined =>
  find(network, name) ?? indexByLooseName(network).get(looseKeyOf(name));

/** As a list's field shows it: by its name, unless that would not lead back to it. */
export function spellJunction(network: Network | undefined, id: Junction): string {
  const junction = network && find(network, id);
  const label = network?.labels[junction ?? -1];
  return network && label && findByName(network, label) === junction ? label : String(id);
}

export const moneyOf = ({ instance }: Network, units: number) => toMoney(units, instance);

/** Lets the browser paint and answer input. */
export const giveWay = () => new Promise((resume) => setTimeout(resume));

let latest: { json: string; network: Promise<Network> } | undefined;

/** From a conversion, or a generated instance. A plan and its question mostly share theirs, which is then made once. */
export function networkOf(json: string): Promise<Network> {
  if (latest?.json !== json) latest = { json, network: parse(json) };
  return latest.network;
}

/** A city takes long enough to be done in steps. */
async function parse(json: string): Promise<Network> {
  await giveWay();
  const parsed = JSON.parse(json) as JsonInstance & Partial<Conversion>;
  const {
    n: count,
    k = 0,
    roads,
    junctions = [],
    streets = [],
    crs,
    reading = { format: 'json' },
    warnings = [],
  } = parsed;
  await giveWay();
  const ids: Junction[] = Array.from({ length: count ?? 0 }, (_, index) => index + 1);
  const indexById = new Map<Junction, number>();
  const indexOrAdd = (id: Junction) => {
    if (count !== undefined) return Number(id) - 1;
    const index = indexById.get(id) ?? ids.push(id) - 1;
    indexById.set(id, index);
    return index;
  };
  const [from, to] = [new Int32Array(roads.length), new Int32Array(roads.length)];
  const tax = new Float64Array(roads.length);
  (roads as Junction[][]).forEach((fields, road) => {
    from[road] = indexOrAdd(fields[0]);
    to[road] = indexOrAdd(fields[1]);
    tax[road] = Number(fields[2]);
  });

  await giveWay();
  const listed = junctions.map(({ id }) => indexOrAdd(id));
  const n = ids.length;
  const column = (name: 'x' | 'y' | 'cost' | 'value', unknown = NaN) => {
    const numbers = new Float64Array(n).fill(unknown);
    listed.forEach((junction, entry) => (numbers[junction] = Number(junctions[entry][name] ?? unknown)));
    return numbers;
  };
  const [x, y, cost, value] = [column('x'), column('y'), column('cost'), column('value', 0)];
  const [group, labels] = [new Array<Junction | undefined>(n), new Array<string | undefined>(n)];
  const pins = new Map(
    junctions.flatMap(({ rule }, entry) => (rule ? [[listed[entry], rule] as const] : [])),
  );
  junctions.forEach((own, entry) => {
    group[listed[entry]] = own.group;
    labels[listed[entry]] = own.label;
  });

  await giveWay();
  const indexByKey = new Map<string, number>();
  if (count === undefined) ids.forEach((id, index) => indexByKey.set(keyOf(id), index));
  const decimals = scaleToUnits(tax, value);
  const gainsOf = (amounts: Float64Array) => amounts.reduce((sum, units) => sum + Math.max(0, units), 0);

  await giveWay();
  const network = {
    instance: { n, k, from, to, tax, value: value.some(Boolean) ? value : undefined, decimals },
    gains: gainsOf(tax) + gainsOf(value),
    areNamed: count === undefined,
    groups: [...new Set(group)].filter((name) => name !== undefined),
    streetNames: streets.map(({ name }) => name),
    shapes: shapesOf(roads.length, streets),
    metresPerUnit: parsed.reading ? reading.metresPerUnit : GENERATED_METRES_PER_UNIT,
    hasCoordinates: x.some(Number.isFinite),
    hasCosts: cost.some(Number.isFinite),
    ...{ json, ids, labels, indexByKey, x, y, cost, group, pins, crs, reading, warnings },
  };
  await giveWay();
  return network;
}

function shapesOf(roadCount: number, streets: NonNullable<Conversion['streets']>): Shapes {
  const start = new Int32Array(roadCount + 1);
  for (let road = 0; road < roadCount; road++)
    start[road + 1] = start[road] + (streets[road]?.shape?.length ?? 0);
  const [x, y] = [new Float64Array(start[roadCount]), new Float64Array(start[roadCount])];
  streets.forEach(({ shape }, road) =>
    shape?.forEach((point, index) => {
      x[start[road] + index] = point[0];
      y[start[road] + index] = point[1];
    }),
  );
  return { start, x, y };
}

/** Turns amounts into whole units, in place, so that their sums are exact. Returns the unit's decimal places. */
export function scaleToUnits(...columns: Float64Array[]): number {
  let decimals = 0;
  const unitsOf = (amount: number) => Math.round(amount * POWERS_OF_TEN[decimals]);
  for (const amounts of columns) {
    for (const amount of amounts)
      while (decimals < POWERS_OF_TEN.length - 1 && unitsOf(amount) / POWERS_OF_TEN[decimals] !== amount)
        decimals++;
  }
  for (const amounts of columns) amounts.forEach((amount, index) => (amounts[index] = unitsOf(amount)));
  return decimals;
}
