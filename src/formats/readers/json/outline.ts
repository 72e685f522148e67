// The top level of a JSON body: which of the JSON formats it is, and where its members are.
import type { Source } from '../../containers/source.js';
import { badInstance, quote } from '../../diagnostics.js';
import { JsonCursor } from '../../syntax/json.js';

const looksLikeJson = ({ lines }: Source): boolean =>
  /^(\{\s*(["'}/]|\w+\s*:|$)|\[\s*([[\]{]|$)|\/\*)/.test(lines.at(0) ?? '');

const kinds = new WeakMap<Source, string>();

/** The name of the format. A `type` of GeoJSON decides, wherever it stands, since any other member may be foreign. */
export function kindOfJson(source: Source): string | undefined {
  if (!looksLikeJson(source)) return undefined;
  if (!kinds.has(source)) kinds.set(source, findKind(new JsonCursor(source.utf8)));
  return kinds.get(source);
}

function findKind(json: JsonCursor): string {
  const keys = new Set<string>();
  for (let more = json.isObject() && json.enter(); more; more = json.hasNextMember()) {
    const key = json.readKey();
    // The plain call is spared a pass over its roads.
    if (key === 'roads' && keys.size === 0 && !json.mentions('"FeatureCollection"')) return 'json';
    if (key !== 'type') json.skip();
    else if (/^Feature(Collection)?$/.test(json.readRepeatedString() ?? '')) return 'geojson';
    if (/^(features|geometry|geometryType|spatialReference|fieldAliases|nodes|links|edges)$/.test(key))
      keys.add(key);
  }
  const has = (...some: string[]) => some.some((key) => keys.has(key));
  if (has('features') && has('geometryType', 'spatialReference', 'fieldAliases')) return 'esriJson';
  return has('features', 'geometry') ? 'geojson' : has('nodes', 'links', 'edges') ? 'nodeLink' : 'json';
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
