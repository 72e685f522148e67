import { NO_FIELD } from '../../roles/fields.js';
import type { Records } from '../../roles/records.js';
import type { JsonCursor } from '../../syntax/json.js';

/** Where graphology, Cytoscape and the JSON Graph Format keep an edge's or a node's own fields. */
export const isWrapper = (key: string): boolean =>
  key === 'attributes' || key === 'data' || key === 'metadata';

/** Puts the wanted members of an object into the record being built. */
export function readMembers(
  json: JsonCursor,
  records: Records,
  readValue = (cursor: JsonCursor): unknown => cursor.readShallow(),
): void {
  for (let more = json.enter(); more; more = json.hasNextMember()) {
    const key = json.readKey();
    if (isWrapper(key) && json.isObject()) {
      readMembers(json, records, readValue);
      continue;
    }
    const field = records.fieldOf(key);
    if (field === NO_FIELD) json.skip();
    else records.values[field] = readValue(json);
  }
}
