// The fast path: judge text that holds nothing but whole numbers and ASCII white space, read straight from
// its bytes. At anything else it gives up without a word, and `readJudgeText` reads the file or says why not.
import { readFileSync } from 'node:fs';
import type { Scanner } from '../../exports.generated.js';
import type { InputLimits } from '../../../limits.js';
import { builtFile } from '../../../package.js';
import { allocateRoads, type Roads } from '../../../instance/roads.js';
import type { Draft, Locator } from '../../network/draft.js';

const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];
const LEAST_BYTES_PER_ROAD = ' 1 2 3'.length;

const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(builtFile('scanner.wasm'))));
const scanner = exports as unknown as Scanner;
const { buffer } = exports.memory as WebAssembly.Memory;
const input = new Uint8Array(buffer, scanner.inputAddress(), scanner.chunkBytes());
/** The triples of the latest chunk. */
const scanned: Roads = {
  from: new Int32Array(buffer, scanner.fromAddress()),
  to: new Int32Array(buffer, scanner.toAddress()),
  tax: new Float64Array(buffer, scanner.taxAddress()),
};

export function readCleanJudgeText(file: Uint8Array, limits: InputLimits): Draft | undefined {
  const bytes = file[0] === 0xef && file[1] === 0xbb && file[2] === 0xbf ? file.subarray(3) : file;
  let draft: Draft | undefined;
  let count = 0;
  scanner.restart();
  for (let start = 0, end; start < bytes.length; start = end) {
    end = endOfChunk(bytes, start);
    input.set(bytes.subarray(start, end));
    const triples = end > start ? scanner.scan(end - start) : -1;
    if (triples < 0) return undefined;
    if (triples === 0) continue;

    const first = draft ? 0 : 1;
    draft ??= emptyDraftFromHeader(bytes, limits);
    if (!draft || count + triples - first > draft.tax.length) return undefined;
    draft.from.set(scanned.from.subarray(first, triples), count);
    draft.to.set(scanned.to.subarray(first, triples), count);
    draft.tax.set(scanned.tax.subarray(first, triples), count);
    count += triples - first;
  }
  return count === draft?.tax.length && scanner.restart() === 0 ? draft : undefined;
}

function endOfChunk(bytes: Uint8Array, start: number): number {
  let end = start + input.length;
  if (end >= bytes.length) return bytes.length;
  while (end > start && bytes[end] > SPACE) end--;
  return end;
}

/** A header gets no more memory than the bytes behind it could fill. */
function emptyDraftFromHeader(bytes: Uint8Array, limits: InputLimits): Draft | undefined {
  const [n, m, k] = [scanned.from[0] + 1, scanned.to[0] + 1, scanned.tax[0]];
  if (n > limits.junctions || m > limits.roads || m * LEAST_BYTES_PER_ROAD > bytes.length || k < 0)
    return undefined;
  // Lines are counted only once a fault needs one.
  let lines: Int32Array | undefined;
  const locate: Locator = (road) => ({ line: (lines ??= lineOfEachTriple(bytes, m + 1))[road + 1] });
  const { from, to, tax } = allocateRoads(m);
  return { numbering: n, k, from, to, tax, decimals: 0, locate };
}

function lineOfEachTriple(bytes: Uint8Array, count: number): Int32Array {
  const lines = new Int32Array(count);
  let [line, numbers, previous] = [1, 0, SPACE];
  for (let position = 0; position < bytes.length; previous = bytes[position++]) {
    const byte = bytes[position];
    if (byte === LINE_FEED || (byte === RETURN && !isBeforeLineFeed(bytes, position))) line++;
    if (byte > SPACE && previous <= SPACE && numbers++ % 3 === 0) lines[(numbers - 1) / 3] = line;
  }
  return lines;
}

const isBeforeLineFeed = (bytes: Uint8Array, position: number) =>
  bytes[position + 1] === LINE_FEED || (bytes[position + 1] === RETURN && bytes[position + 2] === LINE_FEED);
