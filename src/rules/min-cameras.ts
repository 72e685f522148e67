import { atLeast } from '../instance/constraints.js';
import { number } from '../stored/codec.js';
import { camerasInWords, countedJunctions, countNew } from './pin-demands.js';
import { defineRule, type Pinned } from './rule.js';

const words = (least: number, task: Pinned) => `there must be at least ${camerasInWords(task, least)}`;

export const minCameras = defineRule({
  option: 'minCameras',
  options: ({ wholeNumber }) => ({
    minCameras: wholeNumber(0)
      .optional()
      .describe('The fewest cameras, counted as K is. With `k` the same, exactly that many.'),
  }),

  resolve: (given) => given.minCameras || undefined,
  entries: (_, { network }) => network.instance.n,
  stored: number,

  constraints: (least, task) => [atLeast(countedJunctions(task), Math.min(least, task.instance.n + 1))],
  breach(least, task, set) {
    const count = countNew(task, set);
    return count < least ? `it has ${camerasInWords(task, count)}, but ${words(least, task)}` : undefined;
  },
  words,
});
