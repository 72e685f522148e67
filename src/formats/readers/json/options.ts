// The options in a JSON body are its only values that are built whole, so they have limits of their own.
import { FIXED_LIMITS, longestList, type InputLimits } from '../../../limits.js';
import { pointerTo, quote, tooLarge } from '../../diagnostics.js';
import type { JsonCursor } from '../../syntax/json.js';

/** `required`, `forbidden`, `start` and `candidates` may all be long, but hardly all at their longest. */
const LONG_LISTS = 3;

/** `members` says where the value of each option starts. A null counts as left out. */
export function readOptions(
  json: JsonCursor,
  members: Iterable<[string, number]>,
  limits: InputLimits,
): Record<string, unknown> {
  const maxItems = longestList(limits);
  let [items, parts] = [0, 0];

  function check(name: string, count: number, allowed: number, subject: string, noun: string): void {
    if (count <= allowed) return;
    const fix = 'List each junction once.';
    throw tooLarge(`${subject} at least ${count} ${noun}`, allowed, fix, { path: pointerTo(name) });
  }

  const countPart = (name: string) =>
    check(name, ++parts, FIXED_LIMITS.optionParts, 'The options have', 'lists, objects and keys');

  function read(cursor: JsonCursor, name: string): unknown {
    if (!cursor.isList() && !cursor.isObject()) return cursor.readShallow();
    countPart(name);
    if (cursor.isObject()) {
      const entries: [string, unknown][] = [];
      cursor.forEachMember((key) => {
        countPart(name);
        entries.push([key, read(cursor, name)]);
      });
      return Object.fromEntries(entries);
    }
    const count = countItems(cursor, maxItems);
    if (count > maxItems) check(name, count, maxItems, `${quote(name)} has`, 'items');
    check(name, (items += count), LONG_LISTS * maxItems, 'The lists among the options have', 'items');
    const list: unknown[] = [];
    for (let more = cursor.enter(); more; more = cursor.hasNextItem()) list.push(read(cursor, name));
    return list;
  }

  const options = Array.from(members, ([name, at]) => [name, read(json.fork(at), name)] as const);
  return Object.fromEntries(options.filter(([, value]) => value !== null));
}

/** Counts no further than one past `most`, and leaves the cursor where it is. */
function countItems(list: JsonCursor, most: number): number {
  const cursor = list.fork();
  let count = 0;
  for (let more = cursor.enter(); more && ++count <= most; more = cursor.hasNextItem()) cursor.skip();
  return count;
}
