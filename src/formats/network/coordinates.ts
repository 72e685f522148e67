// Brings the coordinates of a list of junctions into the system of the roads.
import type { ParseContext } from '../context.js';
import { badOption } from '../diagnostics.js';
import { crsOfOption, DEGREES, isCode, transformOf, type Transform } from '../geometry/crs.js';
import { canOnlyBeDegrees, geocentric, mayBeDegrees, scaleOf } from '../geometry/ground.js';
import { unknownUnit } from '../geometry/unknown-unit.js';
import { SAMPLE_ROWS } from '../roles/fields.js';
import { detailRowsOf, type JunctionDetails } from './details.js';
import type { Described } from './streets.js';

/** By row. NaN where there are none. */
export interface Coordinates {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly crs?: string;
  /** Whether the file says degrees in some other way than by a system's name. */
  readonly areDegrees?: boolean;
}

const placedRows = ({ x }: Coordinates) => Int32Array.from(x.keys()).filter((row) => !Number.isNaN(x[row]));

/** Writes the list's coordinates over the roads' own, and returns the system of the result. */
export function mergeCoordinates(
  own: Coordinates,
  listed: Coordinates,
  hasShapes: boolean,
  { options }: ParseContext,
): string | undefined {
  const [ownRows, rows] = [placedRows(own), placedRows(listed)];
  const option = crsOfOption(options.crs);
  const areDegrees = listed.areDegrees && rows.every((row) => mayBeDegrees(listed.x[row], listed.y[row]));
  const stated = listed.crs && isCode(listed.crs) ? listed.crs : undefined;
  const named = stated ?? (areDegrees ? DEGREES : listed.crs && (option ?? listed.crs));
  const adopt = (transform: Transform = (x, y) => [x, y]) => {
    for (const row of rows) [own.x[row], own.y[row]] = transform(listed.x[row], listed.y[row]);
  };
  const checked = (crs?: string, listCrs = crs) => {
    if (!option || option === crs || option === listCrs || ownRows.length + rows.length === 0) return crs;
    throw badOption(
      'crs',
      `The file says that its coordinates are in ${crs}, and \`crs\` is for one that does not. Leave it out.`,
    );
  };
  if (rows.length === 0) return checked(own.crs && isCode(own.crs) ? own.crs : (option ?? own.crs));
  if (ownRows.length === 0) {
    adopt();
    return checked(named ?? own.crs ?? option);
  }

  // A list that names no system is in the one that puts its junctions among the roads.
  for (const candidate of named ? [named] : [own.crs, option, DEGREES]) {
    const target = own.crs ?? option ?? candidate;
    const transform = candidate && target ? transformOf(candidate, target) : undefined;
    if (!(named && own.crs && transform) && !liesAmong(own, ownRows, listed, rows, transform)) continue;
    adopt(transform);
    return checked(target, candidate);
  }
  // Places in a drawing give way to a list that has them all.
  if (!hasShapes && ownRows.every((row) => !Number.isNaN(listed.x[row]))) {
    adopt();
    return named ?? option;
  }
  const cause =
    "The junctions' coordinates lie nowhere near the roads, so they are in another system, or x and y are swapped.";
  throw badOption('crs', `${cause} Name the system of the file that does not say with the option \`crs\`.`);
}

/** Whether most of the junctions that the roads have placed too come to lie within the roads' extent, or near it. */
function liesAmong(
  own: Coordinates,
  ownRows: Int32Array,
  listed: Coordinates,
  rows: Int32Array,
  transform?: Transform,
): boolean {
  const [withinX, withinY] = [own.x, own.y].map((axis) => {
    const least = ownRows.reduce((most, row) => Math.min(most, axis[row]), Infinity);
    const most = ownRows.reduce((largest, row) => Math.max(largest, axis[row]), -Infinity);
    const margin = Math.max(most - least, 1e-3 * Math.abs(most));
    return (value: number) => value >= least - margin && value <= most + margin;
  });
  const common = rows.filter((row) => !Number.isNaN(own.x[row]));
  const sample = (common.length > 0 ? common : rows).subarray(0, SAMPLE_ROWS);
  const near = sample.filter((row) => {
    const [x, y] = transform ? transform(listed.x[row], listed.y[row]) : [listed.x[row], listed.y[row]];
    return withinX(x) && withinY(y);
  });
  return 2 * near.length > sample.length;
}

/** The system that is named, or degrees where the roads are too short for any other unit. */
function systemOfJunctions(
  { n, from, to }: Described['instance'],
  details: JunctionDetails,
): string | undefined {
  if (details.crs) return details.crs;
  const { x, y } = details;
  const rows = detailRowsOf(n, details);
  const lengths = Float64Array.from(from, (u, road) =>
    Math.hypot(x[rows[u]] - x[rows[to[road]]], y[rows[u]] - y[rows[to[road]]]),
  );
  return canOnlyBeDegrees(lengths.filter((length) => length >= 0)) ? DEGREES : undefined;
}

/** Of x and of y, for the scale of a map. It is taken at the median, which a stray junction does not move. */
export function metresPerUnit({ instance, details }: Described): number[] | undefined {
  const count = details ? placedRows(details).length : 0;
  const crs = details && count > 0 && systemOfJunctions(instance, details);
  if (!crs) return undefined;
  // NaN is sorted last.
  const [x, y] = [details.x, details.y].map((axis) => axis.toSorted()[count >> 1]);
  const scale = scaleOf(crs, [x, y]);
  return scale && [scale.x(y), scale.y(y)].map((metres) => Number(metres.toPrecision(5)));
}

/**
 * Three numbers for each junction: its place in metres from the centre of the Earth, or NaN where it has no coordinates.
 * `option` is the one that needs them, and is refused if their system is unknown.
 */
export function groundPlaces({ instance, details }: Described, option: string): Float64Array {
  const places = new Float64Array(3 * instance.n).fill(NaN);
  if (!details || placedRows(details).length === 0) return places;
  const { x, y, junction } = details;
  const crs = systemOfJunctions(instance, details);
  const toDegrees = crs && transformOf(crs, DEGREES);
  if (!toDegrees) throw unknownUnit(option);
  for (const row of placedRows(details)) {
    const point = toDegrees(x[row], y[row]);
    if (!mayBeDegrees(...point)) throw unknownUnit(option);
    places.set(geocentric(point), 3 * junction[row]);
  }
  return places;
}
