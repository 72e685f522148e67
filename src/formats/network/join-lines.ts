// Lines whose ends have no names. A junction is wherever lines end, and with `split` wherever else they meet.
import type { ParseContext } from '../context.js';
import { badInstance, checkCount, plural } from '../diagnostics.js';
import { distance } from '../geometry/ground.js';
import { meetingsOf, type Paths } from '../geometry/paths.js';
import type { NameIndex } from '../values/name-index.js';
import { dropEmptyPlaces, refineToShare } from '../values/scale.js';
import { selectRoads, type Draft } from './draft.js';
import { unknownUnit } from '../geometry/unknown-unit.js';
import type { Lines } from './lines.js';
import { countOf } from './numbering.js';
import { firstRoads } from './road-list.js';
import type { ListedStreets } from './streets.js';

/** A junction's id is its coordinates to seven places: a centimetre in degrees, as OpenStreetMap stores them. */
const ID_SCALE = 1e7;
/** With more junctions than this for each line, most lines meet no other. */
const MOST_JUNCTIONS_PER_LINE = 1.5;
const FEWEST_JUDGED_LINES = 10;
/** Two readings of the unit must agree on a piece's share to within this. */
const SHARE_TOLERANCE = 1e-3;

export function joinLines(draft: Draft, lines: Lines, context: ParseContext): Draft {
  const { options, diagnostics, limits } = context;
  const { paths, place, points, names } = lines;
  const meetings = options.split === 'none' ? [] : meetingsOf(paths, place);
  checkSplit(draft, paths, meetings, context);
  checkCount(paths.count + meetings.length, limits.roads, 'road');

  const spans = new Int32Array(3 * (paths.count + meetings.length));
  for (let path = 0, piece = 0, meeting = 0; path < paths.count; path++) {
    const last = paths.start[path + 1] - 1;
    for (let first = paths.start[path]; first < last; first = spans[3 * piece++ + 2])
      spans.set(
        [paths.feature[path], first, meetings[meeting] < last ? meetings[meeting++] : last],
        3 * piece,
      );
  }
  const features = spans.filter((_, at) => at % 3 === 0);
  const joined = { ...selectRoads(draft, features), streets: { names, points, spans } };
  const junctionAt = junctionMaker(draft.numbering as NameIndex, lines);
  features.forEach((_, road) => {
    joined.from[road] = junctionAt(spans[3 * road + 1]);
    joined.to[road] = junctionAt(spans[3 * road + 2]);
  });

  const lineless = draft.tax.filter(
    (_, feature) => lines.shapes.featureStart[feature] === lines.shapes.featureStart[feature + 1],
  ).length;
  if (lineless > 0 && features.length === 0)
    throw badInstance('No feature has a line, or properties that name its ends.', draft.locate(0));
  if (lineless > 0)
    diagnostics.warn('skipped_features', () => `${plural(lineless, 'feature')} without a line left out.`);
  checkJoined(features.length, countOf(draft.numbering), context);
  return options.split === 'share' ? shareTaxes(joined, lines) : joined;
}

function checkSplit(
  { locate }: Draft,
  { count, start, feature }: Paths,
  meetings: number[],
  { options, diagnostics }: ParseContext,
): void {
  const broken = firstRoads(count, (path) => path > 0 && feature[path] === feature[path - 1]);
  if (options.split === 'share' || options.split === 'repeat' || meetings.length + broken.length === 0)
    return;
  const ways =
    'split=share to cut such lines and divide their taxes by length, as suits revenue, or split=repeat to give each piece the whole tax, as suits traffic';
  const faults = broken.map((path) => ({
    message: `The parts of this line branch or lie apart, so it has no two ends. Add the option ${ways}.`,
    ...locate(feature[path]),
  }));
  if (meetings.length > 0) {
    const cause = `A line meets this one at an inner vertex, as happens ${plural(meetings.length, 'time')} in all.`;
    const message = `${cause} Add the option ${ways}${broken.length > 0 ? '' : ', or split=none to leave them whole and unjoined there'}.`;
    faults.unshift({ message, ...locate(feature[start.findIndex((first) => first > meetings[0]) - 1]) });
  }
  diagnostics.need({
    option: 'split',
    values: ['share', 'repeat', ...(broken.length > 0 ? [] : ['none'])],
    faults,
  });
  diagnostics.throwAll();
}

/** Gives a function from a position along the paths to the junction there. */
function junctionMaker(names: NameIndex, { paths, place, shapes: { xy, z }, junctions }: Lines) {
  const junctionOf = new Int32Array(place.length).fill(-1);
  const rounded = (coordinate: number) => Math.round(coordinate * ID_SCALE) / ID_SCALE + 0;
  return (position: number): number => {
    const vertex = paths.vertex[position];
    if (junctionOf[place[vertex]] >= 0) return junctionOf[place[vertex]];
    const [x, y] = [xy[2 * vertex], xy[2 * vertex + 1]];
    const flat = `${rounded(x)} ${rounded(y)}`;
    // A bridge has the coordinates of the road beneath it.
    let id = names.find(flat) < 0 ? flat : `${flat} ${z?.[vertex] ?? 0}`;
    if (id !== flat && names.find(id) >= 0) id = `${flat} #${names.count + 1}`;
    const junction = (junctionOf[place[vertex]] = names.addKey(id));
    junctions.place(junction, x, y);
    return junction;
  };
}

function checkJoined(lineCount: number, junctionCount: number, { options, diagnostics }: ParseContext): void {
  const isJoined = lineCount < FEWEST_JUDGED_LINES || junctionCount < MOST_JUNCTIONS_PER_LINE * lineCount;
  if (isJoined || options.joinWithin !== undefined) return;
  const cause = `Most lines meet no other: ${lineCount} lines end at ${junctionCount} points.`;
  const fix =
    'Say with the option `joinWithin` how many metres apart two ends of one junction may lie, or send all the streets. If they are meant to lie apart, add joinWithin=0.';
  diagnostics.need({ option: 'joinWithin', values: [], faults: [{ message: `${cause} ${fix}` }] });
}

/** The pieces of a line get whole units that add up to its tax. */
function shareTaxes(draft: Draft & { streets: ListedStreets }, { scales, points }: Lines): Draft {
  const { tax } = draft;
  const { spans } = draft.streets;
  const lengths = scales.map((scale) =>
    tax.map((_, piece) => {
      let length = 0;
      for (let at = spans[3 * piece + 1]; at < spans[3 * piece + 2]; at++)
        length += distance(scale, points, at, at + 1);
      return length;
    }),
  );
  const decimals = refineToShare(tax, draft.decimals);
  for (let first = 0, stop = 1; first < tax.length; first = stop++) {
    while (stop < tax.length && spans[3 * stop] === spans[3 * first]) stop++;
    if (stop === first + 1) continue;
    const totals = lengths.map((own) => own.subarray(first, stop).reduce((sum, length) => sum + length));
    const whole = tax[first];
    for (let piece = first, share = 0, given = 0; piece < stop; piece++) {
      const shares = lengths.map((own, scale) => own[piece] / totals[scale] || 0);
      if (Math.max(...shares) - Math.min(...shares) > SHARE_TOLERANCE) throw unknownUnit('split');
      share += shares[0];
      tax[piece] = (piece === stop - 1 ? whole : Math.round(whole * share)) - given;
      given += tax[piece];
    }
  }
  return { ...draft, decimals: dropEmptyPlaces(tax, decimals) };
}
