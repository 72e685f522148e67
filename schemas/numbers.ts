// It stands apart from zod, which a solving thread does not load.

const NUMBER_SPELLING = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The number that a string spells. Anything else comes back as it is. */
export function unquoteNumber(value: unknown): unknown {
  return typeof value === 'string' && NUMBER_SPELLING.test(value.trim()) ? Number(value) : value;
}
