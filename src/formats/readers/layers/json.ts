// GeoJSON (RFC 7946) and Esri JSON. They differ in what they call a feature's properties, its lines and their system.
import { GEOJSON_TYPE, JSON_TYPE } from '../../../media-types.js';
import { geoJsonSequence, notReadable } from '../../containers/foreign.js';
import { badInstance, quote } from '../../diagnostics.js';
import { crsOf } from '../../geometry/crs.js';
import { JsonCursor } from '../../syntax/json.js';
import type { Format } from '../format.js';
import { readMembers } from '../json/members.js';
import { kindOfJson } from '../json/outline.js';
import { Extent } from './extent.js';
import { layerReaders, type FeatureSink } from './features.js';

export const geojson: Format = {
  name: 'geojson',
  title: 'GeoJSON',
  mediaTypes: [GEOJSON_TYPE, JSON_TYPE],
  options: ['columns', 'split', 'joinWithin'],
  recognises: (source) => kindOfJson(source) === 'geojson',
  ...layerReaders({
    properties: 'properties',
    forEachFeature: ({ utf8 }, _, sink) => ({
      crs: new Collection(new JsonCursor(utf8), sink).read().crs,
      isDegreesByDefault: true,
    }),
  }),
};

export const esriJson: Format = {
  name: 'esriJson',
  title: 'Esri JSON',
  mediaTypes: [JSON_TYPE],
  options: ['columns', 'split', 'joinWithin'],
  recognises: (source) => kindOfJson(source) === 'esriJson',
  ...layerReaders({
    properties: 'attributes',
    forEachFeature({ utf8 }, _, sink) {
      const { crs, hasZ, isEncoded } = new Collection(new JsonCursor(utf8), sink).read();
      if (isEncoded)
        throw notReadable(
          'Esri JSON with curves or quantized coordinates',
          'Ask the server for f=geojson instead.',
        );
      // A third number is otherwise a measure along the route.
      if (!hasZ) sink.shapes.z = undefined;
      return { crs };
    },
  }),
};

/** Esri's own codes for the web's Mercator. */
const WEB_MERCATOR = [102100, 102113];
const ESRI_TYPES: Record<string, string | undefined> = {
  paths: 'MultiLineString',
  rings: 'Polygon',
  points: 'MultiPoint',
};

class Collection {
  crs?: string;
  hasZ = false;
  isEncoded = false;
  private count = 0;

  constructor(
    private readonly json: JsonCursor,
    private readonly sink: FeatureSink,
  ) {}

  read(): this {
    const { json } = this;
    const extent = new Extent();
    let hasFeatures = false;
    if (json.isObject()) {
      json.forEachMember((key) => {
        if (key !== 'features' || !json.isList()) return extent.read(key, json) || this.readSetting(key);
        hasFeatures = true;
        for (let more = json.enter(); more; more = json.hasNextItem()) this.readFeature(this.count++);
      });
      if (!hasFeatures && json.isObject()) throw geoJsonSequence();
      json.expectEnd();
    }
    if (!hasFeatures)
      throw badInstance('There is no list of "features". Send a FeatureCollection.', { path: '/features' });
    extent.check(this.count);
    return this;
  }

  /** Reads or skips a member that the collection or any geometry may have. */
  private readSetting(key: string): void {
    const { json } = this;
    if (key === 'crs' || key === 'spatialReference') this.crs = this.readCrs() ?? this.crs;
    else if (key === 'hasZ') this.hasZ ||= json.readShallow() === true;
    else if (key === 'transform' || key === 'curvePaths')
      this.isEncoded = json.readShallow() !== null || this.isEncoded;
    else json.skip();
  }

  private readCrs(): string | undefined {
    const { json } = this;
    if (!json.isObject()) return crsOf(json.readShallow());
    const found = new Map<string, string | undefined>();
    json.forEachMember((key) => {
      const code = /^(wkid|latestWkid|code)$/.test(key) ? Number(json.readShallow()) : undefined;
      found.set(
        key,
        code === undefined ? this.readCrs() : crsOf(`EPSG:${WEB_MERCATOR.includes(code) ? 3857 : code}`),
      );
    });
    return ['latestWkid', 'wkid', 'code', 'name', 'properties', 'wkt']
      .map((key) => found.get(key))
      .find(Boolean);
  }

  private readFeature(index: number): void {
    const { json, sink } = this;
    if (!json.isObject())
      throw badInstance(
        `This feature is ${quote(json.readShallow())}. Write it as an object with a geometry.`,
        { path: `/features/${index}` },
      );
    let type: string | undefined;
    for (let more = json.enter(); more; more = json.hasNextMember()) {
      const key = json.readKey();
      if (key === 'geometry' && json.isObject()) type = this.readGeometry();
      else if ((key === 'properties' || key === 'attributes') && json.isObject())
        readMembers(json, sink.records);
      else if (key === 'id' && !sink.wantsLines) sink.records.set('feature id', json.readShallow());
      else json.skip();
    }
    sink.add(type, index);
  }

  private readGeometry(): string | undefined {
    const { json } = this;
    let type: string | undefined;
    let [x, y] = [NaN, NaN];
    for (let more = json.enter(); more; more = json.hasNextMember()) {
      const key = json.readKey();
      const isEsri = Object.hasOwn(ESRI_TYPES, key);
      if (isEsri) type = ESRI_TYPES[key];
      if ((key === 'coordinates' || isEsri) && json.isList()) this.readCoordinates();
      else if (key === 'type') type = json.readRepeatedString();
      else if (key === 'x') x = json.readNumber();
      else if (key === 'y') y = json.readNumber();
      else this.readSetting(key);
    }
    if (type !== undefined || Number.isNaN(x)) return type;
    this.sink.shapes.addVertex(x, y);
    return 'Point';
  }

  /** A point, or a list of points or of such lists. */
  private readCoordinates(): void {
    const { json } = this;
    const { shapes } = this.sink;
    if (!json.isList()) return shapes.addVertex(json.readNumber(), NaN);
    if (!json.enter()) return;
    if (json.isList()) {
      do this.readCoordinates();
      while (json.hasNextItem());
      return shapes.endPart();
    }
    let [x, y, z] = [NaN, NaN, NaN];
    for (let axis = 0, more = true; more; more = json.hasNextItem(), axis++) {
      const value = json.readNumber();
      if (axis === 0) x = value;
      else if (axis === 1) y = value;
      else if (axis === 2) z = value;
    }
    shapes.addVertex(x, y, z);
  }
}
