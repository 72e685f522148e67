// From a layer's lines to the network on the ground. Every format of layers comes through here.
import type { ParseContext } from '../context.js';
import { crsOfOption, DEGREES, isCode, type Point } from '../geometry/crs.js';
import {
  canOnlyBeDegrees,
  DEGREE_SCALE,
  distance,
  mayBeDegrees,
  scaleOf,
  UNIT_SCALE,
} from '../geometry/ground.js';
import { pathsOf } from '../geometry/paths.js';
import { placesOf } from '../geometry/places.js';
import type { Shapes } from '../geometry/shapes.js';
import type { Draft, Layer } from './draft.js';
import { fitLines } from './fit-lines.js';
import { joinLines } from './join-lines.js';
import { JunctionList } from './junction-list.js';
import { unknownUnit } from '../geometry/unknown-unit.js';

/** In metres. */
const DEFAULT_JOIN_WITHIN = 0.1;

export function connect(draft: Draft, context: ParseContext): Draft {
  const { layer } = draft;
  if (!layer) return draft;
  const { shapes } = layer;
  const { joinWithin = DEFAULT_JOIN_WITHIN } = context.options;
  const junctions = draft.junctions ?? new JunctionList(context, draft.numbering);
  const { crs, scales } = systemOfLayer(shapes, layer, junctions.crs, context);
  junctions.crs = crs;
  if (scales.length > 1 && context.options.joinWithin) throw unknownUnit('joinWithin');

  // Where the unit is in doubt, the scale that joins the fewest ends joins none that another would not.
  const place = placesOf(shapes, scales[0], joinWithin);
  const paths = pathsOf(shapes, place, layer.ends === 'geometry' ? draft.isDropped : undefined);
  const points = new Float64Array(2 * paths.vertex.length);
  paths.vertex.forEach((vertex, at) => {
    points[2 * at] = shapes.xy[2 * vertex];
    points[2 * at + 1] = shapes.xy[2 * vertex + 1];
  });
  const lines = { ...layer, place, paths, points, scales, junctions };
  const joined =
    layer.ends === 'geometry' ? joinLines(draft, lines, context) : fitLines(draft, lines, context);
  return { ...joined, junctions, layer: undefined };
}

/** The scales are those that the coordinates may have, the largest first. */
function systemOfLayer(
  shapes: Shapes,
  { crs: stated, isDegreesByDefault }: Layer,
  earlier: string | undefined,
  { options }: ParseContext,
) {
  const { xy, partStart, partCount, vertexCount } = shapes;
  let isInRange = true;
  for (let vertex = 0; vertex < vertexCount; vertex++)
    isInRange &&= mayBeDegrees(xy[2 * vertex], xy[2 * vertex + 1]);
  const lengths = Float64Array.from({ length: partCount }, (_, part) =>
    distance(UNIT_SCALE, xy, partStart[part], partStart[part + 1] - 1),
  );
  const areDegrees = isInRange && canOnlyBeDegrees(lengths);

  const [named, option] = [stated ?? earlier, crsOfOption(options.crs)];
  // The option may be meant for a file of junctions.
  const given =
    option && (!areDegrees || scaleOf(option, middleOf(shapes)) === DEGREE_SCALE) ? option : undefined;
  const crs =
    named && isCode(named)
      ? named
      : (given ?? named ?? (areDegrees || (isInRange && isDegreesByDefault) ? DEGREES : undefined));
  const scale = crs && vertexCount > 0 ? scaleOf(crs, middleOf(shapes)) : undefined;
  // Beyond the range of degrees, the unit is a metre or a foot.
  return { crs, scales: scale ? [scale] : [isInRange ? DEGREE_SCALE : UNIT_SCALE, UNIT_SCALE] };
}

/** A median, so that a stray line at 0,0 does not count. */
function middleOf({ xy, vertexCount }: Shapes): Point {
  const median = (axis: number) =>
    Float64Array.from(
      { length: 101 },
      (_, index) => xy[2 * Math.floor((index * vertexCount) / 101) + axis],
    ).sort()[50];
  return [median(0), median(1)];
}
