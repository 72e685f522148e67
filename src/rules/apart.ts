import { badOption, quote } from '../formats/diagnostics.js';
import { int32s } from '../stored/codec.js';
import { defineRule, type Pinned } from './rule.js';
import { listed } from './words.js';

const pairAt = (pairs: Int32Array, part: number) => pairs.subarray(2 * part, 2 * part + 2);

const words = (pairs: Int32Array, task: Pinned, part: number) =>
  `${listed(task, pairAt(pairs, part))} may not both have a camera`;

/** Its value has the pairs end to end. */
export const apart = defineRule({
  option: 'apart',
  options: ({ pairList }) => ({
    apart: pairList()
      .optional()
      .describe(
        'Pairs of junctions that may not both have a camera, unless both are existing. In a query: Mill,Inn.',
      ),
  }),

  resolve(given, { junctions, pins }) {
    const stands = new Set(pins.existing);
    const ends = (given.apart ?? []).flatMap((ids) => {
      const pair = ids.map((id) => junctions.find(id) ?? junctions.refuse('apart', [id]));
      if (pair[0] !== pair[1]) return pair.every((junction) => stands.has(junction)) ? [] : pair;
      const fix = 'To keep a camera off it, use `forbidden`.';
      throw badOption('apart', `\`apart\` pairs ${quote(ids[0])} with itself. ${fix}`);
    });
    return ends.length > 0 ? Int32Array.from(ends) : undefined;
  },
  entries: ({ length }) => length,
  stored: int32s,

  constraints: (pairs) =>
    Array.from({ length: pairs.length / 2 }, (_, part) => ({
      kind: 'pairs',
      pairs: pairAt(pairs, part),
      part,
    })),
  breach(pairs, task, { placed }) {
    for (let at = 0; at < pairs.length; at += 2)
      if (placed.has(pairs[at]) && placed.has(pairs[at + 1])) return words(pairs, task, at / 2);
    return undefined;
  },
  words,
});
