// A few streets in Berlin, for the tests of layers.
import { geoJsonOf } from '../../harness/layers.js';
import { convert as convertWith, refusal } from './tasks.js';

export const convert = (content, query = {}, more = {}) => convertWith(content, { k: 1, ...query }, more);
export const faultOf = (content, query = {}, more = {}) =>
  refusal(content, { k: 1, ...query }, more).errors[0];
export const taxesOf = (...request) => convert(...request).roads.map((road) => road[2]);

/** As ArcGIS writes it, without a code. */
export const UTM_DEFINITION =
  'PROJCS["ETRS_1989_UTM_Zone_33N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],' +
  'PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';
export const UTM = { code: 25833, definition: UTM_DEFINITION.replace(/]$/, ',AUTHORITY["EPSG","25833"]]') };

/** From metres east and north of a corner in Berlin. */
export const at = ([x, y, ...z]) => [390_000 + x, 5_820_000 + y, ...z];
/** A part is written "0 0, 100 0". */
export const line = (properties, ...parts) => ({
  properties: typeof properties === 'number' ? { tax: properties } : properties,
  parts: parts.map((part) => part.split(', ').map((point) => at(point.split(' ').map(Number)))),
});
export const layerOf = (...features) => geoJsonOf(features, UTM);

export const STREETS = [
  line({ name: 'Élm Street', tax: 10 }, '0 0, 50 9, 100 0'),
  line({ name: 'Oak Avenue', tax: 7 }, '100 100, 100.04 0.05'),
  line({ name: 'Élm Street', tax: 5 }, '200 0, 150 0', '100 0, 150 0'),
];
