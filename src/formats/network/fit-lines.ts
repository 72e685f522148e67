// Lines whose ends have names. The names make the network, and the lines place it and must not contradict it.
import type { Problem, SourceLocation } from '../../errors.js';
import type { ParseContext } from '../context.js';
import { badInstance, quote } from '../diagnostics.js';
import { distance } from '../geometry/ground.js';
import { spellName } from '../roles/fields.js';
import type { Draft } from './draft.js';
import type { Lines } from './lines.js';
import { countOf } from './numbering.js';

/** The carriageways of a wide road may end this far from their junction. The next block is further. */
const JUNCTION_METRES = 30;

export function fitLines(draft: Draft, lines: Lines, context: ParseContext): Draft {
  const { paths, points, names, junctions } = lines;
  const { from, to } = draft;
  const spans = new Int32Array(3 * from.length).map((_, at) =>
    at % 3 === 0 && at < 3 * names.count ? at / 3 : -1,
  );
  /** Only a line in one piece has two ends. */
  const pieces = new Int32Array(from.length);
  for (let path = 0; path < paths.count; path++) {
    const road = paths.feature[path];
    if (pieces[road]++ === 0) spans[3 * road + 1] = paths.start[path];
    spans[3 * road + 2] = paths.start[path + 1] - 1;
  }
  const fitted = { ...draft, streets: { names, points, spans } };
  if (lines.ends === 'defined') return fitted;

  // End `2 * road` is a line's first point, and `2 * road + 1` its last. A line may be drawn from either junction.
  const ends = Int32Array.from({ length: 2 * from.length }, (_, end) => end).filter(
    (end) => pieces[end >> 1] === 1,
  );
  const junctionAt = (end: number) => (end & 1 ? to : from)[end >> 1];
  const pointAt = (end: number) => spans[3 * (end >> 1) + 1 + (end & 1)];
  const apart = (end: number, other: number) =>
    distance(lines.scales[0], points, pointAt(end), pointAt(other));

  // A junction lies at one end of its first line. For each of the two, how far its other lines stay away at most.
  const n = countOf(draft.numbering);
  const [first, misses] = [new Int32Array(n).fill(-1), new Float64Array(2 * n)];
  const allowed = Math.max(JUNCTION_METRES, context.options.joinWithin ?? 0);
  for (const end of ends) {
    const junction = junctionAt(end);
    if (!(junction >= 0 && junction < n)) continue;
    if (first[junction] < 0) first[junction] = end;
    for (const side of [0, 1]) {
      const own = first[junction] ^ side;
      misses[2 * junction + side] = Math.max(
        misses[2 * junction + side],
        Math.min(apart(own, end), apart(own, end ^ 1)),
      );
    }
    const miss = Math.min(misses[2 * junction], misses[2 * junction + 1]);
    if (miss <= allowed) continue;
    const name = quote(typeof draft.numbering === 'number' ? junction + 1 : draft.numbering.nameOf(junction));
    const far = lines.scales.length === 1 ? `${Math.round(miss)} m` : 'far';
    throw contradiction(
      `The lines that name the junction ${name} end ${far} apart`,
      draft.locate(end >> 1),
      context,
    );
  }
  checkNamesMeet(ends, junctionAt, (end) => lines.place[paths.vertex[pointAt(end)]], context);

  /** Positive if the junction lies at the other end of its first line than its field says. */
  const leaning = (junction: number) => misses[2 * junction] - misses[2 * junction + 1];
  const endOf = first.map((end, junction) => {
    if (end < 0 || leaning(junction) !== 0) return end < 0 ? end : end ^ Number(leaning(junction) > 0);
    // A dead end lies where its neighbour does not.
    const neighbour = junctionAt(end ^ 1);
    const there = first[neighbour] ^ Number(leaning(neighbour) > 0);
    return leaning(neighbour) ? end ^ Number(apart(end, there) < apart(end ^ 1, there)) : end;
  });
  endOf.forEach(
    (end, junction) =>
      end >= 0 && junctions.place(junction, points[2 * pointAt(end)], points[2 * pointAt(end) + 1]),
  );
  const backwards = ends.filter(
    (end) =>
      end % 2 === 0 &&
      endOf[junctionAt(end)] >= 0 &&
      apart(end ^ 1, endOf[junctionAt(end)]) < apart(end, endOf[junctionAt(end)]),
  );
  for (const end of backwards) spans.subarray(3 * (end >> 1) + 1, 3 * (end >> 1) + 3).reverse();
  return fitted;
}

/** Lines may end at one point under different names, as a bridge and the road beneath it do, but not most of them. */
function checkNamesMeet(
  ends: Int32Array,
  junctionAt: (end: number) => number,
  placeAt: (end: number) => number,
  context: ParseContext,
): void {
  const firstAt = new Int32Array(1 + ends.reduce((most, end) => Math.max(most, placeAt(end)), 0)).fill(-1);
  let [touching, named] = [0, 0];
  for (const end of ends) {
    const other = firstAt[placeAt(end)];
    if (other < 0) firstAt[placeAt(end)] = end;
    if (other < 0 || other >> 1 === end >> 1) continue;
    touching++;
    if (
      [end, end ^ 1].some(
        (own) => junctionAt(own) === junctionAt(other) || junctionAt(own) === junctionAt(other ^ 1),
      )
    )
      named++;
  }
  if (2 * named < touching)
    throw contradiction('Most lines that meet have no junction in common', {}, context);
}

function contradiction(cause: string, location: SourceLocation, { reading }: ParseContext): Problem {
  const [from, to, tax] = reading.columns ?? [];
  const setting = `columns=geometry,geometry${tax === undefined ? '' : `,${spellName(String(tax))}`}`;
  const doubt = `so ${quote(from)} and ${quote(to)} may hold something else, such as cross streets or house numbers`;
  return badInstance(`${cause}, ${doubt}. To join the lines where they meet, add the option ${setting}.`, {
    ...location,
    suggestions: [setting],
  });
}
