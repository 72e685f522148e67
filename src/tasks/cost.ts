// What a task will take, worked out from its sizes alone, so that the service can reserve it beforehand.
import type { PackedNames } from '../formats/values/names.js';
import { LABEL_STREETS } from '../formats/network/streets.js';
import type { Network } from '../formats/read-network.js';
import { solveBytes } from '../solver/memory.js';
import type { Pinned } from '../rules/rule.js';

export interface Sizes {
  readonly n: number;
  readonly m: number;
  /** Of the constraints, for a task that is solved under rules. */
  readonly entries?: number;
}

export interface Cost extends Sizes {
  /** About the longest that it runs. */
  readonly runMs: number;
  /** The memory that it must have while it runs, beside the task and the reply. */
  readonly leastBytes: number;
  /** The memory that it can put to use. */
  readonly mostBytes: number;
  /** No reply is larger. */
  readonly replyBytes: number;
}

/** The passes that any answer needs, for each road and junction. */
const LINEAR_MS_PER_ITEM = 0.0005;
/** Of a reply at its largest. Most are half that. */
const WRITTEN_BYTES_PER_MS = 100_000;
/** Any network this small is proved within milliseconds, whatever its budget. */
const [INSTANT_JUNCTIONS, INSTANT_UNDER_RULES] = [48, 16];
/** A reply's scores, timings, warnings and trace. */
const REPLY_FRAME_BYTES = 16 * 1024;
/** While a reply is written it exists as objects, as text and as bytes. */
const JSON_COPIES = 3;
/** One that is written in batches exists as those, and as the batches joined. */
export const TEXT_WRITER_COPIES = 2;
/** The longest spelling of a double, and a comma. */
export const NUMBER_BYTES = 25;

export const sizesOf = ({ instance }: Network): Sizes => ({ n: instance.n, m: instance.tax.length });

/** A task that makes a few passes over its network. */
export function linearCost(
  { n, m }: Sizes,
  listedBytes: number,
  bytesPerItem = 16,
  copies = JSON_COPIES,
): Cost {
  const bytes = bytesPerItem * (n + m) + copies * listedBytes;
  const replyBytes = REPLY_FRAME_BYTES + listedBytes;
  const runMs = LINEAR_MS_PER_ITEM * (n + m) + listedBytes / WRITTEN_BYTES_PER_MS;
  return { n, m, runMs, leastBytes: bytes, mostBytes: bytes, replyBytes };
}

export function searchCost(sizes: Sizes, timeBudgetMs: number, listedBytes: number): Cost {
  const { n, m, entries } = sizes;
  const { runMs, leastBytes, mostBytes, replyBytes } = linearCost(sizes, listedBytes, 0);
  const { least, most } = solveBytes(sizes);
  const searchMs = n <= (entries ? INSTANT_UNDER_RULES : INSTANT_JUNCTIONS) ? 0 : timeBudgetMs;
  return {
    n,
    m,
    entries,
    runMs: runMs + searchMs,
    leastBytes: leastBytes + least,
    mostBytes: mostBytes + most,
    replyBytes,
  };
}

/** The bytes of one junction in a list, whichever it is. */
export function labelBytes({ instance, names }: Network): number {
  return names ? longestNameBytes(names) : String(instance.n).length + 1;
}

/** The bytes of so many different junctions in a list, whichever they are. */
export function labelsBytes(network: Network, count: number): number {
  const all = network.names ? totalBytes(network.names) : Infinity;
  return Math.min(all, count * labelBytes(network));
}

/** The bytes of both ends of every road. One long name must not count as if all were so long. */
export function endsBytes(network: Network): number {
  const { from, to } = network.instance;
  if (!network.names) return 2 * from.length * labelBytes(network);
  const bytes = nameBytes(network.names);
  return from.reduce((sum, junction, road) => sum + bytes[junction] + bytes[to[road]], 0);
}

/** The bytes of all that a reply may say of one junction, beside its name. */
export function junctionBytes({ instance, details }: Network): number {
  const value = instance.value ? '"value":'.length + NUMBER_BYTES : 0;
  const detailed = '"x":"y":"cost":"group":"rule":"forbidden",'.length + 3 * NUMBER_BYTES;
  return '{"id":},'.length + value + (details ? detailed + longestNameBytes(details.groupNames) : 0);
}

const NAME_FRAME_BYTES = '"\'",'.length;
const measured = new WeakMap<PackedNames, Int32Array>();

/** Of each name in a list. */
function nameBytes(names: PackedNames): Int32Array {
  if (measured.has(names)) return measured.get(names) as Int32Array;
  const text = new Uint16Array(names.text.buffer, names.text.byteOffset, names.text.length / 2);
  const bytes = new Int32Array(names.isNumber.length).fill(NAME_FRAME_BYTES);
  for (let junction = 0; junction < bytes.length; junction++)
    for (let at = names.offsets[junction] / 2; at < names.offsets[junction + 1] / 2; at++)
      bytes[junction] += writtenBytes(text[at]);
  measured.set(names, bytes);
  return bytes;
}

function longestNameBytes(names: PackedNames): number {
  return nameBytes(names).reduce((longest, bytes) => Math.max(longest, bytes), NAME_FRAME_BYTES);
}

/** At most, in UTF-8 and with the escapes of JSON or CSV. */
function writtenBytes(codeUnit: number): number {
  if (codeUnit < 0x20 || (codeUnit >= 0xd800 && codeUnit < 0xe000)) return 6;
  if (codeUnit >= 0x80) return 3;
  return codeUnit === 0x22 || codeUnit === 0x5c ? 2 : 1;
}

const totalBytes = (names?: PackedNames) =>
  names ? nameBytes(names).reduce((sum, bytes) => sum + bytes, 0) : 0;

/** The bytes of the labels of so many junctions. A street's name stands in those of its two ends at most. */
export function junctionLabelsBytes({ details, streets }: Network, count: number): number {
  if (!details?.labels && !streets?.names) return 0;
  const longest = Math.max(
    ...[details?.labels, streets?.names].map((names) => (names ? longestNameBytes(names) : 0)),
  );
  const all = totalBytes(details?.labels) + 2 * totalBytes(streets?.names);
  return Math.min(all, count * LABEL_STREETS * longest) + count * '"label":null,'.length;
}

/** The bytes of all roads' names and shapes. */
export function streetsBytes({ streets }: Network): number {
  if (!streets) return 0;
  const frames = streets.start.length * '{"name":,"shape":[]},'.length;
  return frames + totalBytes(streets.names) + streets.points.length * (NUMBER_BYTES + 1);
}

/** The bytes of one set's `totals`. */
export function totalsBytes({ details }: Network): number {
  if (!details) return 0;
  const groupBytes = '{"group":"cameras":12345678},'.length + longestNameBytes(details.groupNames);
  return 2 * NUMBER_BYTES + details.groupNames.isNumber.length * groupBytes;
}

/** The bytes of so many cameras in a reply, and in its explanation. */
export function cameraBytes(network: Network, count: number, isExplained = false): number {
  const cameras = Math.min(count, network.instance.n);
  const labels = labelsBytes(network, cameras);
  const explained =
    labels + cameras * ('{"junction":"roads":12345678,"lossIfRemoved":},'.length + NUMBER_BYTES);
  return labels + (isExplained ? explained : 0) + 20 * labelBytes(network);
}

/** In one set, the existing ones included. */
export const mostCameras = ({ instance, options }: Pinned): number =>
  Math.min(instance.n, instance.k + (options.existing?.length ?? 0));

/** The bytes of what `describeSet` says. */
export function describedBytes(task: Pinned): number {
  const { existing, start, vanished } = task.options;
  const changes = start ? cameraBytes(task, mostCameras(task)) + cameraBytes(task, start.length) : 0;
  const gone = vanished ? Buffer.byteLength(JSON.stringify(vanished)) : 0;
  return totalsBytes(task) + (existing ? labelsBytes(task, existing.length) : 0) + changes + gone;
}
