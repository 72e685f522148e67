// Options that list something other than junctions.
import * as z from 'zod';
import { junctionSchema, wholeNumber } from './fields.js';
import { unquoteNumber } from './numbers.js';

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

export const quotaList = () => listOf(quotaSchema, readQuota);
export const pairList = () => listOf(z.array(junctionSchema).length(2), (text) => text.split(',', 3));
