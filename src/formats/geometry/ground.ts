// From coordinates to metres on the ground.
import { DEGREES, transformOf, type Point } from './crs.js';

/** Of the WGS 84 ellipsoid. */
const [RADIUS_METRES, ECCENTRICITY_SQUARED] = [6_378_137, 0.00669437999014];
const RADIAN = Math.PI / 180;
/** As degrees, this is 2 km. As metres or feet it is 2 cm at most, which is no street. */
const LONGEST_IN_DEGREES = 0.02;

export const mayBeDegrees = (x: number, y: number): boolean => Math.abs(x) <= 360 && Math.abs(y) <= 90;

/** For coordinates in the range of degrees: whether most of these lengths are too short to be in any other unit. */
export const canOnlyBeDegrees = (lengths: Float64Array): boolean =>
  2 * lengths.filter((length) => length > 0 && length < LONGEST_IN_DEGREES).length > lengths.length;

/** Metres from the centre of the Earth. Over 100 km, a straight line between two such is within a metre of the way. */
export function geocentric([longitude, latitude]: Point): [number, number, number] {
  const [sine, cosine] = [Math.sin(latitude * RADIAN), Math.cos(latitude * RADIAN)];
  const radius = RADIUS_METRES / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine ** 2);
  return [
    radius * cosine * Math.cos(longitude * RADIAN),
    radius * cosine * Math.sin(longitude * RADIAN),
    radius * (1 - ECCENTRICITY_SQUARED) * sine,
  ];
}

/** The metres in one unit of each axis, for short distances. */
export interface Scale {
  /** At this y. */
  x(y: number): number;
  y(y: number): number;
}

const curvature = (latitude: number) => 1 - ECCENTRICITY_SQUARED * Math.sin(latitude * RADIAN) ** 2;

export const DEGREE_SCALE: Scale = {
  x: (latitude) => (RADIUS_METRES * RADIAN * Math.cos(latitude * RADIAN)) / Math.sqrt(curvature(latitude)),
  y: (latitude) => (RADIUS_METRES * RADIAN * (1 - ECCENTRICITY_SQUARED)) / curvature(latitude) ** 1.5,
};
export const UNIT_SCALE: Scale = { x: () => 1, y: () => 1 };

/** Measured at `point`, since a unit of a projection such as Mercator's is not the same length everywhere. */
export function scaleOf(crs: string, [x, y]: Point): Scale | undefined {
  const toDegrees = transformOf(crs, DEGREES);
  if (!toDegrees) return undefined;
  // Some inverse projections are exact only to a millimetre, so a step in metres or feet must be much longer.
  const step = mayBeDegrees(x, y) ? 1e-3 : 100;
  const [here, east, north] = [toDegrees(x, y), toDegrees(x + step, y), toDegrees(x, y + step)].map(
    geocentric,
  );
  const [perX, perY] = [east, north].map(
    (there) => Math.hypot(...there.map((metres, axis) => metres - here[axis])) / step,
  );
  if (perY > 1e5) return mayBeDegrees(x, y) ? DEGREE_SCALE : undefined;
  return perX > 0 && perY > 0 ? { x: () => perX, y: () => perY } : undefined;
}

/** Between two points of an array that has x and y in turn. */
export function distance(scale: Scale, xy: Float64Array, first: number, second: number): number {
  const [dx, dy] = [xy[2 * first] - xy[2 * second], xy[2 * first + 1] - xy[2 * second + 1]];
  if (dx === 0 && dy === 0) return 0;
  const y = xy[2 * first + 1] - dy / 2;
  return Math.sqrt((dx * scale.x(y)) ** 2 + (dy * scale.y(y)) ** 2);
}
