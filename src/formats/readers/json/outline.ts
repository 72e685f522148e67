// The top level of a JSON body: which of the JSON formats it is, and where its members are.
import { badInstance, quote } from '../../diagnostics.js';
import type { Source } from '../../containers/source.js';
import { JsonCursor } from '../../syntax/json.js';

const DECISIVE_KEYS: Record<string, string> = {
  ...{ roads: 'json', junctions: 'json', features: 'geojson', geometry: 'geojson' },
  ...{ nodes: 'nodeLink', links: 'nodeLink', edges: 'nodeLink' },
};

const looksLikeJson = ({ lines }: Source): boolean =>
  /^(\{\s*(["'}/]|\w+\s*:|$)|\[\s*([[\]{]|$)|\/\*)/.test(lines.at(0) ?? '');

/** The name of the format, by the first key that only one of them has. */
export function kindOfJson(source: Source): string | undefined {
  if (!looksLikeJson(source)) return undefined;
  const json = new JsonCursor(source.utf8);
  for (let more = json.isObject() && json.enter(); more; more = json.hasNextMember()) {
    const key = json.readKey();
    if (Object.hasOwn(DECISIVE_KEYS, key)) return DECISIVE_KEYS[key];
    json.skip();
  }
  return 'json';
}

/** Checks the syntax of the whole body, and says where each member's value starts. A null counts as left out. */
export function membersOf(body: JsonCursor): Map<string, number> {
  const json = body.fork();
  const members = new Map<string, number>();
  if (json.isList()) json.skip();
  else if (!json.isObject()) {
    const found = `The JSON is ${quote(json.readShallow())}.`;
    json.expectEnd();
    throw badInstance(`${found} Send an object such as {"k": 1, "roads": [[1, 2, 10]]}.`);
  } else {
    json.forEachMember((key) => {
      const { at } = json;
      if (json.readShallow() === null) members.delete(key);
      else members.set(key.slice(0, 1000), at);
    });
  }
  json.expectEnd();
  return members;
}
