// GeoJSON (RFC 7946): lines are roads, and points are junctions.
import type { SourceLocation } from '../../errors.js';
import { JSON_TYPE } from '../../media-types.js';
import type { ParseContext } from '../context.js';
import { badInstance, plural, pointerTo, quote } from '../diagnostics.js';
import { crsOf } from '../geometry/crs.js';
import type { Draft } from '../network/draft.js';
import { JunctionList } from '../network/junction-list.js';
import { JunctionReader } from '../network/junction-reader.js';
import { LineEnds } from '../network/line-ends.js';
import { RoadList } from '../network/road-list.js';
import { RoadReader } from '../network/road-reader.js';
import { Records } from '../roles/records.js';
import { GEOMETRY } from '../roles/road-fields.js';
import { JsonCursor } from '../syntax/json.js';
import { NameIndex } from '../values/name-index.js';
import type { Format } from './format.js';
import { Extent } from './json/extent.js';
import { Geometry } from './json/geometry.js';
import { readMembers } from './json/members.js';
import { kindOfJson } from './json/outline.js';

export const geojson: Format = {
  name: 'geojson',
  title: 'GeoJSON',
  mediaTypes: ['application/geo+json', JSON_TYPE],
  options: ['columns'],
  recognises: (source) => kindOfJson(source) === 'geojson',
  read: (source, context) => readLines(new JsonCursor(source.utf8), context),

  readJunctions(source, context, list) {
    const locate = (index: number, key?: string) => ({
      path: `/features/${index}${key ? `/properties${pointerTo(key)}` : ''}`,
    });
    // The point comes first among the fields, and so wins over properties named like coordinates.
    const records = new Records('property', locate, new JunctionReader(context, list, locate), ['x', 'y']);
    const crs = forEachFeature(new JsonCursor(source.utf8), (json, { index, geometry, properties, id }) => {
      if (geometry.type !== 'Point' && geometry.type !== undefined)
        return context.diagnostics.fault(
          `This feature is a ${quote(geometry.type)}, but junctions are points.`,
          locate(index),
        );
      if (id !== undefined) records.set('feature id', id);
      if (geometry.type) ['x', 'y'].forEach((name, axis) => records.set(name, geometry.ends[axis]));
      if (properties) readMembers(json.fork(properties), records);
      records.add(index);
    });
    records.finish();
    list.crs = crs ?? list.crs;
  },
};

interface Feature {
  index: number;
  readonly geometry: Geometry;
  /** Where they start in the body, or 0. */
  properties: number;
  id: unknown;
}

/** Returns the coordinate system, if the file names one. `readProperties` saves `visit` a second pass over them. */
function forEachFeature(
  json: JsonCursor,
  visit: (json: JsonCursor, feature: Feature) => void,
  readProperties = () => json.skip(),
): string | undefined {
  const feature: Feature = { index: -1, geometry: new Geometry(), properties: 0, id: undefined };
  let crs: string | undefined;
  let hasFeatures = false;
  const extent = new Extent();

  function readFeature(): void {
    feature.index++;
    feature.properties = 0;
    feature.id = undefined;
    feature.geometry.clear();
    if (!json.isObject())
      throw badInstance(
        `This feature is ${quote(json.readShallow())}. Write it as an object with a geometry.`,
        { path: `/features/${feature.index}` },
      );
    for (let more = json.enter(); more; more = json.hasNextMember()) {
      const key = json.readKey();
      if (key === 'geometry' && json.isObject()) feature.geometry.read(json);
      else if (key === 'id') feature.id = json.readShallow();
      else if (key !== 'properties' || !json.isObject()) json.skip();
      else {
        feature.properties = json.at;
        readProperties();
      }
    }
    visit(json, feature);
  }

  function readCrs(): void {
    if (json.isObject()) json.forEachMember(readCrs);
    else crs = crsOf(json.readShallow()) ?? crs;
  }

  if (json.isObject()) {
    json.forEachMember((key) => {
      if (extent.read(key, json)) return;
      if (key === 'crs') return readCrs();
      if (key !== 'features' || !json.isList()) return json.skip();
      hasFeatures = true;
      for (let more = json.enter(); more; more = json.hasNextItem()) readFeature();
    });
    json.expectEnd();
  }
  if (!hasFeatures)
    throw badInstance('There is no list of "features". Send a FeatureCollection.', { path: '/features' });
  extent.check(feature.index + 1);
  return crs;
}

function readLines(json: JsonCursor, context: ParseContext): Draft {
  const { diagnostics } = context;
  const names = new NameIndex(context);
  const ends = new LineEnds();
  const locate = (index: number, field = -1): SourceLocation => {
    const key = field < 2 && !reader.areEndsNamed ? undefined : reader.keys[field];
    return { path: `/features/${index}${key ? `/properties${pointerTo(key)}` : ''}` };
  };
  const roads = new RoadList(context, names, locate);
  const reader = new (class extends RoadReader {
    get areEndsNamed() {
      return this.columns?.[0] !== 0;
    }
    protected override add(from: unknown, to: unknown, tax: unknown, index: number): void {
      if (this.areEndsNamed) return super.add(from, to, tax, index);
      if (!ends.isKnown(roads.count))
        diagnostics.fault(
          'This feature has no line, and no properties that name its ends. Remove it.',
          locate(index),
        );
      roads.addNumbered(0, 0, tax, index);
    }
  })(context, roads, () => ({ ends: [0, 0], isFallback: true }));
  const records = new Records('property', locate, reader, [GEOMETRY]);

  let [others, firstOther, broken] = [0, 0, -1];
  const crs = forEachFeature(
    json,
    (_, { index, geometry }) => {
      if (geometry.type !== undefined && !geometry.type.endsWith('LineString')) {
        if (others++ === 0) firstOther = index;
        return records.discard();
      }
      if (geometry.isBroken && broken < 0) broken = index;
      ends.add(geometry.ends);
      records.add(index);
    },
    () => readMembers(json, records),
  );
  records.finish();
  const { areEndsNamed } = reader;

  if (roads.count === 0 && others > 0) {
    const fix = 'Send the roads as LineStrings, and any points beside them as `junctions`.';
    throw badInstance(`The GeoJSON has ${plural(others, 'feature')}, but no lines. ${fix}`, locate(0));
  }
  if (others > 0)
    diagnostics.warn(
      'skipped_features',
      () => `${plural(others, 'feature')} other than lines were skipped, such as /features/${firstOther}.`,
    );
  if (broken >= 0 && !areEndsNamed)
    throw badInstance('The parts of this line do not meet. Make each a line of its own.', locate(broken));
  const draft = roads.finish();
  const junctions = new JunctionList(context, names);
  junctions.crs = crs;
  if (areEndsNamed) ends.place(draft, names.count, junctions);
  else if (diagnostics.isSound) ends.join(draft, names, junctions, diagnostics);
  return { ...draft, junctions };
}
