import type { Instance } from '../problem/instance.js';
import { toMoney } from '../problem/score.js';
import { labeller, type PackedNames } from './names.js';

/** Roads are turned to bytes in batches, so that millions of small strings never live at once. */
const BATCH_ROADS = 8192;

function writeRoads({ tax }: Instance, head: string, writeRoad: (road: number) => string, tail = ''): Buffer {
  const chunks = [Buffer.from(head)];
  for (let first = 0; first < tax.length; first += BATCH_ROADS) {
    let batch = '';
    for (let road = first; road < Math.min(first + BATCH_ROADS, tax.length); road++) batch += writeRoad(road);
    chunks.push(Buffer.from(batch));
  }
  return Buffer.concat([...chunks, Buffer.from(tail)]);
}

export function writeJudgeText(instance: Instance): Buffer {
  const { n, k, from, to, tax } = instance;
  const writeRoad = (road: number) => `${from[road] + 1} ${to[road] + 1} ${toMoney(tax[road], instance)}\n`;
  return writeRoads(instance, `${n} ${tax.length} ${k}\n`, writeRoad);
}

export function writeJsonInstance(instance: Instance, names?: PackedNames): Buffer {
  const { n, k, from, to, tax } = instance;
  const labelOf = labeller(names);
  const labels = Array.from({ length: n }, (_, junction) => JSON.stringify(labelOf(junction)));
  const writeRoad = (road: number) =>
    `${road > 0 ? ',' : ''}[${labels[from[road]]},${labels[to[road]]},${toMoney(tax[road], instance)}]`;
  return writeRoads(instance, `{${names ? '' : `"n":${n},`}"k":${k},"roads":[`, writeRoad, ']}');
}
