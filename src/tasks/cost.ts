// What a task will take, worked out from its sizes alone, so that the service can reserve it beforehand.
import type { PackedNames } from '../formats/values/names.js';
import type { Network } from '../formats/read-network.js';
import { solveBytes } from '../solver/memory.js';
import { rowSolveBytes } from '../solver/rows/memory.js';

export interface Sizes {
  readonly n: number;
  readonly m: number;
  /** Of the rows, for a task that is solved under them. */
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
const [INSTANT_JUNCTIONS, INSTANT_UNDER_ROWS] = [48, 16];
/** A reply's scores, timings, warnings and trace. */
const REPLY_FRAME_BYTES = 16 * 1024;
/** While a reply is written it exists as objects, as text and as bytes. */
const WRITING_BYTES_PER_REPLY_BYTE = 3;
/** The longest spelling of a double, and a comma. */
export const NUMBER_BYTES = 25;

export const sizesOf = ({ instance }: Network): Sizes => ({ n: instance.n, m: instance.tax.length });

/** A task that makes a few passes over its network. */
export function linearCost({ n, m }: Sizes, listedBytes: number, bytesPerItem = 16): Cost {
  const bytes = bytesPerItem * (n + m) + WRITING_BYTES_PER_REPLY_BYTE * listedBytes;
  const replyBytes = REPLY_FRAME_BYTES + listedBytes;
  const runMs = LINEAR_MS_PER_ITEM * (n + m) + listedBytes / WRITTEN_BYTES_PER_MS;
  return { n, m, runMs, leastBytes: bytes, mostBytes: bytes, replyBytes };
}

export function searchBytes(sizes: Sizes): { least: number; most: number } {
  return sizes.entries ? rowSolveBytes(sizes, sizes.entries) : solveBytes(sizes);
}

export function searchCost(sizes: Sizes, timeBudgetMs: number, listedBytes: number): Cost {
  const { n, m, entries } = sizes;
  const { runMs, leastBytes, mostBytes, replyBytes } = linearCost(sizes, listedBytes, 0);
  const { least, most } = searchBytes(sizes);
  const searchMs = n <= (entries ? INSTANT_UNDER_ROWS : INSTANT_JUNCTIONS) ? 0 : timeBudgetMs;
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

/** The bytes of all that a reply may say of one junction, beside its name. */
export function junctionBytes({ instance, details }: Network): number {
  const value = instance.value ? '"value":'.length + NUMBER_BYTES : 0;
  const detailed = '"x":"y":"cost":"group":"rule":"forbidden",'.length + 3 * NUMBER_BYTES;
  return '{"id":},'.length + value + (details ? detailed + longestNameBytes(details.groupNames) : 0);
}

function longestNameBytes(names: PackedNames): number {
  const text = new Uint16Array(names.text.buffer, names.text.byteOffset, names.text.length / 2);
  let longest = 0;
  for (let junction = 0; junction < names.isNumber.length; junction++) {
    let bytes = 0;
    for (let at = names.offsets[junction] / 2; at < names.offsets[junction + 1] / 2; at++)
      bytes += writtenBytes(text[at]);
    longest = Math.max(longest, bytes);
  }
  return longest + '"\'",'.length;
}

/** At most, in UTF-8 and with the escapes of JSON or CSV. */
function writtenBytes(codeUnit: number): number {
  if (codeUnit < 0x20 || (codeUnit >= 0xd800 && codeUnit < 0xe000)) return 6;
  if (codeUnit >= 0x80) return 3;
  return codeUnit === 0x22 || codeUnit === 0x5c ? 2 : 1;
}

/** The bytes of one set's `totals`. */
export function totalsBytes({ details }: Network): number {
  if (!details) return 0;
  const groupBytes = '{"group":"cameras":12345678},'.length + longestNameBytes(details.groupNames);
  return 2 * NUMBER_BYTES + details.groupNames.isNumber.length * groupBytes;
}

/** The bytes of so many cameras in a reply, and in its explanation. */
export function cameraBytes(network: Network, count: number, isExplained = false): number {
  const label = labelBytes(network);
  const explained = '{"junction":"roads":12345678,"lossIfRemoved":},'.length + label + NUMBER_BYTES;
  return Math.min(count, network.instance.n) * (label + (isExplained ? explained : 0)) + 20 * label;
}
