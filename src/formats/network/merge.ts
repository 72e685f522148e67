// Loops and repeated roads: what the options `loops` and `duplicates` make of them.
import { MAX_LISTED_FAULTS, type Fault } from '../../errors.js';
import { findRepeats } from '../../problem/repeats.js';
import { copyRoads, type Roads } from '../../problem/roads.js';
import { toMoney } from '../../problem/score.js';
import { describeLocation, plural, quote } from '../diagnostics.js';
import { countOf, type Draft, type ParseContext } from './draft.js';

/** The two directions of a street are often measured apart, and differ in their last digits. */
const TWO_WAY_TOLERANCE = 0.001;

const MERGES = {
  once: 'count it once',
  sum: 'add the taxes',
  twoWay: 'count the two directions of a street once and add parallel streets',
};
type Merge = keyof typeof MERGES;

const agree = (a: number, b: number) =>
  Math.abs(a - b) <= TWO_WAY_TOLERANCE * Math.max(Math.abs(a), Math.abs(b));

/** The roads with no loop and no repeat, and by junction the taxes of the loops that were kept. It uses up the draft. */
export function mergeRoads(draft: Draft, context: ParseContext): Roads & { value?: Float64Array } {
  const { options, diagnostics } = context;
  const { from, to, tax } = draft;
  const n = countOf(draft.numbering);
  const isLoop = (road: number) => from[road] === to[road];
  const isCounted = (road: number) => options.loops === 'keep' || !isLoop(road);
  if (options.loops === 'refuse') askAboutLoops(draft, context);

  const firstListing = findRepeats({ n, from, to });
  const isRepeat = (road: number) =>
    firstListing !== undefined && firstListing[road] !== road && isCounted(road);
  if (firstListing) mergeRepeats(draft, firstListing, isRepeat, context);
  diagnostics.throwAll();

  let value: Float64Array | undefined;
  let [count, dropped] = [0, 0];
  for (let road = 0; road < tax.length; road++) {
    if (isRepeat(road)) continue;
    if (!isCounted(road)) dropped++;
    else if (isLoop(road)) (value ??= new Float64Array(n))[from[road]] = tax[road];
    else [from[count], to[count], tax[count++]] = [from[road], to[road], tax[road]];
  }
  if (dropped > 0)
    diagnostics.warn('dropped_loops', () => `${plural(dropped, 'loop')} left out, as loops=drop asks.`);
  return { ...copyRoads(draft, count), ...(value && { value }) };
}

function firstOf(length: number, test: (road: number) => boolean): number[] {
  const found: number[] = [];
  for (let road = 0; road < length && found.length < MAX_LISTED_FAULTS; road++)
    if (test(road)) found.push(road);
  return found;
}

function describeEnds({ from, to, numbering }: Draft, road: number): string[] {
  return [from[road], to[road]].map((junction) =>
    quote(typeof numbering === 'number' ? junction + 1 : numbering.nameOf(junction)),
  );
}

export function describeLoop(draft: Draft, road: number): Fault {
  const cause = `The road is a loop: it joins junction ${describeEnds(draft, road)[0]} to itself.`;
  const fix = 'add the option loops=drop to leave loops out, or loops=keep to let a camera there watch them';
  return { message: `${cause} Correct it, or ${fix}.`, ...draft.locate(road) };
}

function askAboutLoops(draft: Draft, { diagnostics }: ParseContext): void {
  const { from, to } = draft;
  const loops = firstOf(from.length, (road) => from[road] === to[road]);
  const faults = loops.map((road) => describeLoop(draft, road));
  if (faults.length > 0) diagnostics.need({ settings: ['loops=drop', 'loops=keep'], faults });
}

/** Leaves each road's whole tax at its first listing. */
function mergeRepeats(
  draft: Draft,
  firstListing: Int32Array,
  isRepeat: (road: number) => boolean,
  context: ParseContext,
): void {
  const { tax } = draft;
  const { options, diagnostics } = context;
  const rule =
    options.duplicates === 'refuse' && isSymmetricMatrix(draft, firstListing) ? 'once' : options.duplicates;
  if (rule === 'refuse' || rule === 'once') {
    const offends = (road: number) =>
      isRepeat(road) && (rule === 'refuse' || tax[road] !== tax[firstListing[road]]);
    const offenders = firstOf(tax.length, offends);
    if (offenders.length === 0) return;
    const advice = adviseOnRepeats(draft, firstListing, isRepeat);
    const faults = offenders.map((road) => describeRepeat(draft, road, firstListing[road], advice));
    return diagnostics.need({ settings: advice.map((merge) => `duplicates=${merge}`), faults });
  }
  if (rule === 'twoWay') pairDirections(draft, firstListing, context);
  firstListing.forEach((first, road) => first !== road && (tax[first] += tax[road]));
}

/** The values of `duplicates` that would work, the likeliest first. */
function adviseOnRepeats(
  { from, tax }: Draft,
  firstListing: Int32Array,
  isRepeat: (road: number) => boolean,
): Merge[] {
  let [repeats, equal, twoWay] = [0, 0, 0];
  firstListing.forEach((first, road) => {
    if (!isRepeat(road)) return;
    repeats++;
    equal += Number(tax[road] === tax[first]);
    twoWay += Number(from[road] !== from[first] && agree(tax[road], tax[first]));
  });
  const adding: Merge[] = 2 * twoWay >= repeats ? ['twoWay', 'sum'] : ['sum', 'twoWay'];
  if (equal < repeats) return adding;
  return twoWay === 0 ? ['once', 'sum'] : [...adding, 'once'];
}

function describeRepeat(draft: Draft, road: number, first: number, advice: readonly Merge[]): Fault {
  const [u, v] = describeEnds(draft, road);
  const earlier = describeLocation(draft.locate(first));
  const [here, there] = [road, first].map((listing) => toMoney(draft.tax[listing], draft));
  const taxes = here === there ? '' : `, with the tax ${here} here but ${there} there`;
  const ways = advice.map((merge) => `duplicates=${merge} to ${MERGES[merge]}`).join(', or ');
  return {
    message: `The road between ${u} and ${v} repeats ${earlier}${taxes}. Remove one, or add the option ${ways}.`,
    ...draft.locate(road),
  };
}

function isSymmetricMatrix({ isMatrix, from, to, tax }: Draft, firstListing: Int32Array): boolean {
  if (!isMatrix) return false;
  const mirrors = new Uint8Array(tax.length);
  const isMirror = (first: number, road: number) =>
    from[road] !== from[first] && tax[road] === tax[first] && mirrors[first]++ === 0;
  if (!firstListing.every((first, road) => first === road || isMirror(first, road))) return false;
  return firstListing.every(
    (first, road) => first !== road || from[road] === to[road] || mirrors[road] === 1,
  );
}

/** Sets to 0 the tax of each listing that is the other direction of an earlier one. A loop is its own reverse. */
function pairDirections(draft: Draft, firstListing: Int32Array, { diagnostics }: ParseContext): void {
  const { from, to, tax } = draft;
  // Each road's listings, as a chain from the first.
  const next = new Int32Array(tax.length);
  for (let road = tax.length - 1; road > 0; road--) {
    const first = firstListing[road];
    if (first !== road) [next[road], next[first]] = [next[first], road];
  }
  const scratch = new Int32Array(tax.length);
  let [unpaired, example] = [0, 0];
  firstListing.forEach((first, road) => {
    if (first !== road || next[road] === 0) return;
    let size = 0;
    for (let listing = road; size === 0 || listing !== 0; listing = next[listing]) scratch[size++] = listing;
    // In order of tax, the oldest unpaired listing that still agrees is the best partner.
    if (size > 2) scratch.subarray(0, size).sort((a, b) => tax[a] - tax[b] || a - b);
    let [head, tail, directions, pairs] = [0, 0, 0, 0];
    for (let index = 0; index < size; index++) {
      const listing = scratch[index];
      directions |= from[listing] === from[road] ? 1 : 2;
      while (head < tail && !agree(tax[scratch[head]], tax[listing])) head++;
      if (head < tail && from[scratch[head]] === to[listing])
        [tax[Math.max(listing, scratch[head++])], pairs] = [0, pairs + 1];
      else scratch[tail++] = listing;
    }
    if (directions === 3 && pairs === 0 && unpaired++ === 0) example = road;
  });
  if (unpaired === 0) return;
  const found = `On ${plural(unpaired, 'road')}, as at ${describeLocation(draft.locate(example))}, the two directions differ by more than 0.1%.`;
  diagnostics.warn('unpaired_directions', () => `${found} They were added up, as parallel streets.`);
}
