import type { Records } from '../../roles/records.js';
import type { JsonCursor } from '../../syntax/json.js';

/** Where graphology, Cytoscape and the JSON Graph Format keep an edge's or a node's further fields. */
const isWrapper = (key: string) => key === 'attributes' || key === 'data' || key === 'metadata';

/** Visits an object's own members, and then those that it wraps. `visit` reads or skips the value of each. */
export function forEachField(json: JsonCursor, visit: (key: string, value: JsonCursor) => void): void {
  let wrapped: JsonCursor[] | undefined;
  json.forEachMember((key) => {
    if (!isWrapper(key) || !json.isObject()) return visit(key, json);
    (wrapped ??= []).push(json.fork());
    json.skip();
  });
  for (const inner of wrapped ?? []) forEachField(inner, visit);
}

/** Puts the members of an object into the record being built. Its own come first, and so win. */
export function readMembers(
  json: JsonCursor,
  records: Records,
  readValue = (cursor: JsonCursor): unknown => cursor.readShallow(),
): void {
  forEachField(json, (key, value) => records.set(key, readValue(value)));
}
