import { badOption, plural } from '../formats/diagnostics.js';
import { atLeast } from '../instance/constraints.js';
import { number } from '../stored/codec.js';
import { defineRule, type Pinned } from './rule.js';

const words = (most: number, { options: { start = [] } }: Pinned) =>
  `at most ${most} of the ${plural(start.length, 'camera')} in \`start\` may go`;

export const maxRemoved = defineRule({
  option: 'maxRemoved',
  options: ({ wholeNumber }) => ({
    maxRemoved: wholeNumber(0)
      .optional()
      .describe('At most this many of the cameras in `start` may go, beside those whose junction is gone.'),
  }),

  resolve(given, { pins }) {
    if (given.maxRemoved === undefined || pins.start) return given.maxRemoved;
    throw badOption('maxRemoved', '`maxRemoved` counts from the present plan. List its cameras in `start`.');
  },
  // The present plan is among the entries that are counted for the pins.
  entries: () => 0,
  stored: number,

  constraints: (most, { options: { start = [] } }) =>
    most < start.length ? [atLeast(start, start.length - most)] : [],
  breach(most, task, { placed }) {
    const removed = task.options.start?.filter((junction) => !placed.has(junction)).length ?? 0;
    return removed > most ? `it removes ${removed}, but ${words(most, task)}` : undefined;
  },
  words,
});
