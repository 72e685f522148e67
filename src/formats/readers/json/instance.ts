// An instance as JSON: `{ n, k, roads, junctions }` with options beside them, or a graph's `nodes` and `links`.
import * as z from 'zod';
import { wholeNumber } from '../../../../schemas/fields.js';
import { JSON_TYPE } from '../../../media-types.js';
import type { Source } from '../../containers/source.js';
import type { ParseContext } from '../../context.js';
import {
  badInstance,
  checkCount,
  plural,
  pointerTo,
  problemOf,
  quote,
  quoteList,
} from '../../diagnostics.js';
import { crsOf } from '../../geometry/crs.js';
import type { Draft } from '../../network/draft.js';
import { JunctionList } from '../../network/junction-list.js';
import { JunctionReader } from '../../network/junction-reader.js';
import { exactNames } from '../../network/nodes.js';
import { Records } from '../../roles/records.js';
import { JsonCursor } from '../../syntax/json.js';
import { NameIndex } from '../../values/name-index.js';
import type { Format } from '../format.js';
import { readMembers } from './members.js';
import { NodeList, readId } from './node-link.js';
import { readOptions } from './options.js';
import { kindOfJson, membersOf } from './outline.js';
import { JsonRoads } from './roads.js';
import { readStreets } from './streets.js';

const count = wholeNumber(0).optional();
const countsSchema = z.object({ n: count, m: count, k: count });
const COUNT_KEY = /^[nmk]$/i;
/** `reading` and `warnings` are what /v1/convert adds, so that its reply can be posted back. */
const OWN_KEY = /^([nmkNMK]|roads|junctions|streets|crs|reading|warnings)$/;

type Members = Map<string, number>;

export const json: Format = {
  name: 'json',
  title: 'JSON',
  mediaTypes: [JSON_TYPE],
  options: ['columns'],
  recognises: (source) => kindOfJson(source) === 'json',

  read(source, context) {
    const body = new JsonCursor(source.utf8);
    const members = membersOf(body);
    const isBare = body.isList();
    const roads = isBare ? body.fork() : listAt(body, members, 'roads');
    context.addOptions(
      readOptions(
        body,
        [...members].filter(([key]) => !OWN_KEY.test(key)),
        context.limits,
      ),
    );
    const { n, m, k } = readCounts(body, members, context);
    const draft = new JsonRoads(roads, isBare ? '' : '/roads', context, n ?? new NameIndex(context)).read();
    if (m !== undefined && m !== draft.tax.length) {
      const mismatch = `"m" promises ${plural(m, 'road')}, but the list has ${draft.tax.length}.`;
      throw badInstance(`${mismatch} Correct it, or leave it out.`, { path: '/m' });
    }
    const streets = members.has('streets')
      ? readStreets(body.fork(members.get('streets')), draft.tax.length, context)
      : undefined;
    return withListedJunctions(
      { ...draft, k, ...(streets && { streets, layer: undefined }) },
      body,
      members,
      context,
    );
  },

  readJunctions(source, context, list) {
    const body = new JsonCursor(source.utf8);
    const members = membersOf(body);
    if (body.isList()) readJunctionList(body, '', context, list);
    else readJunctionList(listAt(body, members, 'junctions'), '/junctions', context, list);
  },
};

export const nodeLink: Format = {
  name: 'nodeLink',
  title: 'node-link JSON',
  mediaTypes: [JSON_TYPE],
  options: ['columns'],
  recognises: (source) => kindOfJson(source) === 'nodeLink',

  read(source: Source, context) {
    const body = new JsonCursor(source.utf8);
    const members = membersOf(body);
    const key = ['links', 'edges', 'roads'].find((name) => members.has(name)) ?? 'links';
    const links = listAt(body, members, key);
    // Programs add keys of their own, so only those that are options count.
    context.addOptions(
      readOptions(
        body,
        [...members].filter(([name]) => context.isOption(name) && name !== 'crs'),
        context.limits,
      ),
    );
    const nodes = new NodeList(context);
    if (members.has('nodes')) nodes.read(body.fork(members.get('nodes')));
    const ends = exactNames(context);
    const draft = nodes.resolve(new JsonRoads(links, `/${key}`, context, ends, readId).read(), ends);
    const graph = body.fork(members.get('graph'));
    let crs: string | undefined;
    if (members.has('graph') && graph.isObject())
      graph.forEachMember((name) => (name === 'crs' ? (crs = crsOf(graph.readShallow())) : graph.skip()));
    return withListedJunctions(nodes.finish(draft, crs), body, members, context);
  },
};

function listAt(body: JsonCursor, members: Members, key: string): JsonCursor {
  const list = body.fork(members.get(key));
  const form = key === 'junctions' ? '{"id", "x", "y"}' : '[u, v, c] or {"u", "v", "c"}';
  if (members.has(key) && list.isList()) return list;
  if (members.has(key))
    throw badInstance(`"${key}" must be a list of ${key}, each ${form}, not ${quote(list.readShallow())}.`, {
      path: `/${key}`,
    });
  const found = members.size > 0 ? `, only ${quoteList([...members.keys()])}` : '';
  throw badInstance(`There is no list of "${key}"${found}. Add one, each entry as ${form}.`, {
    path: `/${key}`,
  });
}

function readCounts(body: JsonCursor, members: Members, { limits }: ParseContext) {
  const counts: Record<string, unknown> = {};
  for (const [key, at] of members) {
    if (!COUNT_KEY.test(key)) continue;
    const name = key.toLowerCase();
    if (name in counts) throw badInstance(`"${name}" is given twice. Keep one.`, { path: `/${key}` });
    counts[name] = body.fork(at).readShallow();
  }
  const { data, error } = countsSchema.safeParse(counts);
  if (error) {
    const faults = error.issues.map(({ path: [key], message }) => ({
      message: `"${String(key)}" must be ${message}, not ${quote(counts[String(key)])}.`,
      path: `/${String(key)}`,
    }));
    throw problemOf('invalid_instance', faults);
  }
  checkCount(data.n ?? 0, limits.junctions, 'junction', { path: '/n' });
  return data;
}

function withListedJunctions(draft: Draft, body: JsonCursor, members: Members, context: ParseContext): Draft {
  if (!members.has('junctions') && !members.has('crs')) return draft;
  const junctions = draft.junctions ?? new JunctionList(context, draft.numbering);
  if (members.has('junctions'))
    readJunctionList(listAt(body, members, 'junctions'), '/junctions', context, junctions);
  if (members.has('crs')) junctions.crs = crsOf(body.fork(members.get('crs')).readShallow());
  return { ...draft, junctions };
}

function readJunctionList(json: JsonCursor, path: string, context: ParseContext, list: JunctionList): void {
  const locate = (index: number, key?: string) => ({ path: `${path}/${index}${key ? pointerTo(key) : ''}` });
  const records = new Records('key', locate, new JunctionReader(context, list, locate));
  for (let more = json.enter(), index = 0; more; more = json.hasNextItem(), index++) {
    if (!json.isObject()) {
      context.diagnostics.fault(
        `This junction is ${quote(json.readShallow())}. Write it as {"id": "Mill", "x": 4.9, "y": 52.4}.`,
        locate(index),
      );
      continue;
    }
    readMembers(json, records);
    records.add(index);
  }
  records.finish();
}
