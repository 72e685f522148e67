// The options that say what a set must obey, and the questions that a solve can answer beside its own.
import * as z from 'zod';
import { flag, junctionList, junctionSchema, realNumber, wholeNumber } from './fields.js';
import { unquoteNumber } from './numbers.js';

const MAX_ALTERNATIVES = 20;

/** In a query, an item is JSON or a short spelling. What is neither comes back as it is, to be refused. */
function itemsOf(value: unknown, readShort: (text: string) => unknown): unknown[] {
  return (Array.isArray(value) ? value : [value]).flatMap((item: unknown): unknown[] => {
    if (typeof item !== 'string') return [item];
    if (!/^\s*[[{]/.test(item)) return item === '' ? [] : [readShort(item)];
    try {
      const parsed: unknown = JSON.parse(item);
      const isList = Array.isArray(parsed) && parsed.every((each) => typeof each === 'object');
      return isList ? (parsed as unknown[]) : [parsed];
    } catch {
      return [readShort(item)];
    }
  });
}

/** Of a faulty list, only the first fault is passed on to be reported. */
function listOf<Item extends z.ZodType>(item: Item, readShort: (text: string) => unknown) {
  return z.preprocess((value) => {
    const items = itemsOf(value, readShort);
    const firstFault = items.findIndex((each) => !item.safeParse(each).success);
    return firstFault < 0 ? items : items.slice(0, firstFault + 1);
  }, z.array(item));
}

const quotaSchema = z
  .strictObject({
    group: z.union([z.string(), z.int()]),
    min: wholeNumber(0).optional(),
    max: wholeNumber(0).optional(),
  })
  .meta({ id: 'Quota', description: 'The fewest and the most cameras in one group of junctions.' });

function readQuota(text: string): unknown {
  const [max, min, ...group] = text.split(':').reverse();
  const count = (spelt: string) => (spelt.trim() === '' ? undefined : unquoteNumber(spelt));
  return group.length > 0 ? { group: group.reverse().join(':'), min: count(min), max: count(max) } : text;
}

/** What an item of each list must be, to complete "<name> must list …". Any other list has junctions. */
export const ITEMS: Readonly<Record<string, string>> = {
  quotas: 'quotas such as {"group": "North", "min": 2, "max": 5} or North:2:5',
  apart: 'pairs of junctions such as ["Mill", "Inn"] or Mill,Inn',
};

export const pinOptions = {
  required: junctionList().optional().describe('Junctions that must have a camera. They count towards K.'),
  forbidden: junctionList().optional().describe('Junctions that must not have a camera.'),
  start: junctionList()
    .optional()
    .describe('The present plan. If it obeys the rules, the answer is never worse.'),
};

export const ruleOptions = {
  moneyBudget: realNumber(0)
    .optional()
    .describe(
      "The most that the cameras' costs may add up to. `k` then defaults to the number of junctions.",
    ),
  quotas: listOf(quotaSchema, readQuota)
    .optional()
    .describe('The fewest and the most cameras in a group. In a query: North:2:5, or North::5.'),
  minPerGroup: wholeNumber(0).optional().describe('The fewest cameras in each group whose quota names none.'),
  maxPerGroup: wholeNumber(0).optional().describe('The most cameras in each group whose quota names none.'),
  minHops: wholeNumber(0)
    .optional()
    .describe(
      'Any two cameras are at least this many roads apart, unless both are required: 2 means not adjacent.',
    ),
  apart: listOf(z.array(junctionSchema).length(2), (text) => text.split(',', 3))
    .optional()
    .describe('Pairs of junctions that may not both have a camera. In a query: Mill,Inn.'),
  candidates: junctionList().optional().describe('Only these, and the required ones, may have a camera.'),
  maxRemoved: wholeNumber(0).optional().describe('At most this many of the cameras in `start` may go.'),
};

export const questionOptions = {
  alternatives: wholeNumber(0, MAX_ALTERNATIVES)
    .optional()
    .describe('Add up to this many other plans, each the best that differs enough from all before it.'),
  minDifference: wholeNumber(1)
    .optional()
    .describe('An alternative leaves out at least this many cameras of each earlier plan: 1 by default.'),
  sensitivity: flag().optional().describe('Add what the best plan would lose if each camera were forbidden.'),
};

export type PinOptions = z.output<z.ZodObject<typeof pinOptions>>;
export type RuleOptions = z.output<z.ZodObject<typeof ruleOptions>>;
