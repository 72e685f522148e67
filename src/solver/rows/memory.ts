// How much memory a solve under rows may touch, from sizes alone. `entries` are those of the rows.
import { type NetworkSize, solveBytes } from '../memory.js';

/** The sets that the search for prices remembers, and as many again at the node in hand. */
export const PLANES_BYTES = 8 * 2 ** 20;

/** The rows, the program, its core, the plans and a neighbourhood. Lists of rows double as they grow. */
function programBytes({ n, m }: NetworkSize, entries: number): number {
  return Math.min(2 * PLANES_BYTES, 1000 * n) + 250 * n + 110 * m + 90 * entries;
}

/** The relaxation of the whole, and of the cores within it. */
export const relaxationBytes = ({ n, m }: NetworkSize, entries: number): number =>
  2 ** 20 + 500 * (n + m) + 120 * entries;

/** As `solveBytes`. */
export function rowSolveBytes(size: NetworkSize, entries: number): { least: number; most: number } {
  const [{ least, most }, own] = [solveBytes(size), programBytes(size, entries)];
  return { least: least + own, most: most + own + relaxationBytes(size, entries) };
}

/** Splits `SolveOptions.memoryBytes`. The relaxation gets what it needs if there is that much, and the arena the rest. */
export function shareMemory(size: NetworkSize, entries: number, memoryBytes = Infinity) {
  const optional = Math.max(0, memoryBytes - rowSolveBytes(size, entries).least);
  const wanted = relaxationBytes(size, entries);
  const rest = wanted <= optional ? optional - wanted : optional;
  return { relaxation: optional, arena: solveBytes(size).least + rest };
}
