import { plural } from '../formats/diagnostics.js';
import { allJunctions, atMost } from '../instance/constraints.js';
import { int32s } from '../stored/codec.js';
import { defineRule, type Pins } from './rule.js';
import { listed } from './words.js';

function allowedBy(candidates: Int32Array, { required = [], existing = [] }: Pins, n: number): Uint8Array {
  const isAllowed = new Uint8Array(n);
  for (const list of [candidates, required, existing]) for (const junction of list) isAllowed[junction] = 1;
  return isAllowed;
}

export const candidates = defineRule({
  option: 'candidates',
  options: ({ junctionList }) => ({
    candidates: junctionList()
      .optional()
      .describe('Only these, and the required and existing ones, may have a camera.'),
  }),

  resolve(given, { junctions, pins, mayHave }) {
    if (!given.candidates) return undefined;
    const found = Int32Array.from(junctions.resolve('candidates', given.candidates));
    allowedBy(found, pins, mayHave.length).forEach((isAllowed, junction) => (mayHave[junction] &= isAllowed));
    return found;
  },
  // They are among the entries that are counted for the pins.
  entries: () => 0,
  stored: int32s,

  constraints(candidates, { instance: { n }, options }) {
    const isAllowed = allowedBy(candidates, options, n);
    const others = allJunctions(n).filter((junction) => !isAllowed[junction]);
    return [atMost(others, 0)];
  },
  breach(candidates, task, { cameras }) {
    const { required = [], existing = [] } = task.options;
    const allowed = new Set([...candidates, ...required, ...existing]);
    const stray = cameras.find((junction) => !allowed.has(junction));
    return stray === undefined ? undefined : `${listed(task, [stray])} has a camera, and is no candidate`;
  },
  words: ({ length }) => `only the ${plural(length, 'candidate')} may have a camera`,
});
