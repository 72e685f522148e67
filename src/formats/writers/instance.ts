import type { Instance } from '../../instance/instance.js';
import { toMoney } from '../../instance/score.js';
import { detailRowsOf, NO_GROUP, PIN_NAMES } from '../network/details.js';
import { junctionLabels, type Described, type Streets } from '../network/streets.js';
import { namer, type PackedNames } from '../values/names.js';
import { TextWriter } from './text-writer.js';

export function writeJudgeText(instance: Instance): Buffer {
  const { n, k, from, to, tax } = instance;
  const text = new TextWriter(`${n} ${tax.length} ${k}\n`);
  for (let road = 0; road < tax.length; road++)
    text.write(`${from[road] + 1} ${to[road] + 1} ${toMoney(tax[road], instance)}\n`);
  return text.finish();
}

/** Gives a function from a junction to its name as JSON. */
export function jsonNamer(names?: PackedNames): (junction: number) => string {
  const nameOf = namer(names);
  if (!names) return (junction) => String(junction + 1);
  const written = new Array<string | undefined>(names.isNumber.length);
  return (junction) => (written[junction] ??= JSON.stringify(nameOf(junction)));
}

/** Gives a function from a junction to what is known of it beside its id and place. */
export function traitsOf(network: Described, rows: Int32Array) {
  const { instance, details } = network;
  const labelOf = junctionLabels(network);
  const groupOf = namer(details?.groupNames);
  return (junction: number) => {
    const row = rows[junction];
    const value = instance.value?.[junction] ? toMoney(instance.value[junction], instance) : undefined;
    const label = labelOf?.(junction);
    if (!details || row < 0) return { label, value };
    return {
      label,
      cost: Number.isNaN(details.cost[row])
        ? undefined
        : toMoney(details.cost[row], { decimals: details.costDecimals }),
      value,
      group: details.group[row] === NO_GROUP ? undefined : groupOf(details.group[row]),
      rule: PIN_NAMES[details.rule[row]],
    };
  };
}

/** `more` holds further members of the object. */
export function writeJsonInstance(network: Described, more: object = {}): Buffer {
  const { instance, names, details } = network;
  const { n, k, from, to, tax } = instance;
  const jsonOf = jsonNamer(names);
  const text = new TextWriter(`{${names ? '' : `"n":${n},`}"k":${k},"roads":[`);
  for (let road = 0; road < tax.length; road++)
    text.write(
      `${road > 0 ? ',' : ''}[${jsonOf(from[road])},${jsonOf(to[road])},${toMoney(tax[road], instance)}]`,
    );
  text.write(']');
  if (names || details || instance.value) writeJunctions(network, text);
  if (network.streets) writeStreets(network, network.streets, text);
  // Its names have passed the check once.
  const spelling = names && 'exact';
  const members = JSON.stringify({ crs: details?.crs, spelling, ...more }).slice(1);
  return text.finish(members === '}' ? members : `,${members}`);
}

/** Those of which something is known, and named ones that no road would mention. */
function writeJunctions(network: Described, text: TextWriter): void {
  const { instance, names, details } = network;
  const { n, from, to, value } = instance;
  const hasRoad = new Uint8Array(n);
  for (const ends of [from, to]) for (const junction of ends) hasRoad[junction] = 1;
  const rows = detailRowsOf(n, details);
  const [nameOf, describe] = [namer(names), traitsOf(network, rows)];
  let count = 0;
  for (let junction = 0; junction < n; junction++) {
    const row = rows[junction];
    if (row < 0 && !value?.[junction] && (!names || hasRoad[junction])) continue;
    const point = details &&
      row >= 0 &&
      !Number.isNaN(details.x[row]) && { x: details.x[row], y: details.y[row] };
    text.write(
      (count++ === 0 ? ',"junctions":[' : ',') +
        JSON.stringify({ id: nameOf(junction), ...point, ...describe(junction) }),
    );
  }
  if (count > 0) text.write(']');
}

/** Gives a function from a road to its points as JSON, or to nothing if it has fewer than `least`. */
export function shapeWriter({ points, start }: Streets, least: number) {
  return (road: number): string | undefined => {
    if (start[road + 1] - start[road] < least) return undefined;
    let shape = '';
    for (let at = start[road]; at < start[road + 1]; at++)
      shape += `,${JSON.stringify([points[2 * at], points[2 * at + 1]])}`;
    return `[${shape.slice(1)}]`;
  };
}

function writeStreets({ instance }: Described, streets: Streets, text: TextWriter): void {
  const [nameOf, shapeOf] = [streets.names && namer(streets.names), shapeWriter(streets, 3)];
  const { start } = streets;
  if (!nameOf && instance.tax.every((_, road) => start[road + 1] - start[road] < 3)) return;
  text.write(',"streets":[');
  for (let road = 0; road < instance.tax.length; road++) {
    const [name, shape] = [nameOf?.(road), shapeOf(road)];
    const members = [name && `"name":${JSON.stringify(name)}`, shape && `"shape":${shape}`].filter(Boolean);
    text.write(`${road > 0 ? ',' : ''}{${members.join()}}`);
  }
  text.write(']');
}
