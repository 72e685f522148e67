// Coordinate systems. One is written `EPSG:25833`, or where it has no known code, as the file defines it.
import { badOption, quote } from '../diagnostics.js';
import { library } from '../libraries.js';

export const DEGREES = 'EPSG:4326';

export type Point = [x: number, y: number];
export type Transform = (x: number, y: number) => Point;

const DEFINITION = /^(\+proj=|(PROJ|GEOG|GEOD|BOUND)C(S|RS)\[)/;
const LONGEST_DEFINITION = 10_000;

export const isCode = (crs: string): boolean => crs.startsWith('EPSG:');

/** From a name in any usual spelling, or a definition. Of a compound system, the part that is not the height. */
export function crsOf(written: unknown): string | undefined {
  if (/^\d{4,6}$/.test(String(written))) return crsOf(`EPSG:${String(written)}`);
  if (typeof written !== 'string' || written.length > LONGEST_DEFINITION) return undefined;
  const text = written.trim().replace(/^COMP(?:D_CS|OUNDCRS)\["[^"]*",\s*(.*),\s*VERT_?CR?S\[.*$/s, '$1');
  if (text.startsWith('GEOGCS["GCS_WGS_1984",')) return DEGREES;
  if (DEFINITION.test(text)) {
    // The code of the whole stands last. Those further in belong to its datum or its unit.
    const [, code] = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/.exec(text) ?? [];
    return code && definitionOf(`EPSG:${code}`) ? `EPSG:${code}` : text;
  }
  if (/CRS:?84h?$/i.test(text)) return DEGREES;
  const [, code] = /epsg\W{1,2}(?:[\d.]+[:/])?(\d{4,6})(?![\d.])/i.exec(text) ?? [];
  return code && `EPSG:${code === '4979' ? 4326 : code}`;
}

export function crsOfOption(option: string | number | undefined): string | undefined {
  if (option === undefined) return undefined;
  const crs = crsOf(option);
  if (crs && isCode(crs) && transformOf(crs, DEGREES)) return crs;
  throw badOption(
    'crs',
    `The system ${quote(option)} is unknown. Give an EPSG code, such as 25833, or 4326 for degrees.`,
  );
}

function definitionOf(crs: string): string | undefined {
  if (!isCode(crs)) return crs;
  // A shift by a grid needs a file that is not at hand. It moves all places alike, and so changes no distance.
  return library('proj4-list')[crs]?.[1].replace(/\+nadgrids=(?!@null)\S+/, '');
}

/** Nothing, if either system is unknown. A point that a system cannot hold comes out as NaN. */
export function transformOf(from: string, to: string): Transform | undefined {
  if (from === to) return (x, y) => [x, y];
  const [source, target] = [definitionOf(from), definitionOf(to)];
  try {
    const converter = source && target ? library('proj4')(source, target) : undefined;
    return (
      converter &&
      ((x, y) => {
        try {
          const [east, north] = converter.forward([x, y]);
          return Number.isFinite(east + north) ? [east, north] : [NaN, NaN];
        } catch {
          return [NaN, NaN];
        }
      })
    );
  } catch {
    return undefined;
  }
}
