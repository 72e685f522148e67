/**
 * `seconds` and `jobs` shorten or lengthen the suites that have a length. `chart` is a file to draw in,
 * `folder` holds published files, and `without` names methods to switch off in the suites that call the solver directly.
 */
export type Suite = (flags: {
  seconds?: number;
  jobs?: number;
  chart?: string;
  folder?: string;
  without?: string[];
}) => void | Promise<void>;

type Mark = { atMost: number } | { atLeast: number };

/** Prints a figure. One that misses its mark makes the benchmark exit with code 1. */
export function figure(what: string, value: number, unit = '', mark?: Mark): void {
  const shown = `${Number.isInteger(value) || value >= 100 ? Math.round(value) : value.toFixed(2)} ${unit}`;
  console.log(`${what.padEnd(68)}${shown.padEnd(14)}${mark ? verdictOf(value, mark) : ''}`.trimEnd());
}

function verdictOf(value: number, mark: Mark): string {
  const [holds, text] =
    'atMost' in mark
      ? [value <= mark.atMost, `at most ${mark.atMost}`]
      : [value >= mark.atLeast, `at least ${mark.atLeast}`];
  if (!holds) process.exitCode = 1;
  return `${holds ? 'holds' : 'MISSED'}: ${text}`;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs `action` so many times, one after another. */
export async function repeat<T>(count: number, action: (index: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let index = 0; index < count; index++) results.push(await action(index));
  return results;
}
