// The service's conversion of the files, as the views need it: junctions by index, and roads in flat arrays.
import type { Conversion, JsonInstance, Junction } from '../../client/index.js';
import { keyOf } from '../../formats/values/names.js';
import type { Instance } from '../../problem/instance.js';
import { POWERS_OF_TEN, toMoney } from '../../problem/score.js';
import type { Pin } from './question.js';

export interface Network {
  /** The conversion itself. Every solve posts it back, so no option can change how the files are read. */
  readonly json: string;
  readonly instance: Instance;
  readonly labels: readonly Junction[];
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
  readonly pins: ReadonlyMap<number, Pin>;
  readonly hasCoordinates: boolean;
  readonly hasCosts: boolean;
  readonly crs?: string;
  readonly reading: Conversion['reading'];
  readonly warnings: Conversion['warnings'];
}

export function find({ areNamed, indexByKey, labels }: Network, label: Junction): number | undefined {
  if (areNamed) return indexByKey.get(keyOf(label));
  const index = Number(label) - 1;
  return index in labels ? index : undefined;
}

/** Those of the junctions that the network has. */
export const findAll = (network: Network, labels: readonly Junction[] = []): number[] =>
  labels.flatMap((label) => find(network, label) ?? []);

export const moneyOf = ({ instance }: Network, units: number) => toMoney(units, instance);

/** Lets the browser paint and answer input. */
export const giveWay = () => new Promise((resume) => setTimeout(resume));

/** From a conversion, or a generated instance. A city takes long enough to be done in steps. */
export async function networkOf(json: string): Promise<Network> {
  await giveWay();
  const parsed = JSON.parse(json) as JsonInstance & Partial<Conversion>;
  const { n: count, k = 0, roads, junctions = [], crs, reading = { format: 'json' }, warnings = [] } = parsed;
  await giveWay();
  const labels: Junction[] = Array.from({ length: count ?? 0 }, (_, index) => index + 1);
  const indexByLabel = new Map<Junction, number>();
  const indexOrAdd = (label: Junction) => {
    if (count !== undefined) return Number(label) - 1;
    const index = indexByLabel.get(label) ?? labels.push(label) - 1;
    indexByLabel.set(label, index);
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
  const n = labels.length;
  const column = (name: 'x' | 'y' | 'cost' | 'value', unknown = NaN) => {
    const numbers = new Float64Array(n).fill(unknown);
    listed.forEach((junction, entry) => (numbers[junction] = Number(junctions[entry][name] ?? unknown)));
    return numbers;
  };
  const [x, y, cost, value] = [column('x'), column('y'), column('cost'), column('value', 0)];
  const [group, pins] = [new Array<Junction | undefined>(n), new Map<number, Pin>()];
  junctions.forEach(({ group: name, rule }, entry) => {
    group[listed[entry]] = name;
    if (rule && rule !== 'existing') pins.set(listed[entry], rule);
  });
  const indexByKey = new Map<string, number>();
  if (count === undefined) labels.forEach((label, index) => indexByKey.set(keyOf(label), index));
  const network = {
    instance: { n, k, from, to, tax, value, decimals: scaleToUnits(tax, value) },
    areNamed: count === undefined,
    groups: [...new Set(group)].filter((name) => name !== undefined),
    hasCoordinates: x.some(Number.isFinite),
    hasCosts: cost.some(Number.isFinite),
    ...{ json, labels, indexByKey, x, y, cost, group, pins, crs, reading, warnings },
  };
  await giveWay();
  return network;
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
