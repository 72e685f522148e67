// Loops and repeated roads: what the options `loops` and `duplicates` make of them.
import type { Fault } from '../../errors.js';
import { findRepeats } from '../../instance/repeats.js';
import { toMoney } from '../../instance/score.js';
import type { ParseContext } from '../context.js';
import { describeLocation, plural, quote } from '../diagnostics.js';
import { selectRoads, type Draft } from './draft.js';
import { countOf } from './numbering.js';
import { firstRoads } from './road-list.js';

/** The two directions of a street are often measured apart, and differ in their last digits. */
const TWO_WAY_TOLERANCE = 0.001;

/** `twoWay` is offered while no more than this share of the streets with both directions have two that differ. */
const MOST_UNPAIRED = 0.1;

type Merge = 'once' | 'twoWay' | 'sum';

const agree = (a: number, b: number) =>
  Math.abs(a - b) <= TWO_WAY_TOLERANCE * Math.max(Math.abs(a), Math.abs(b));

/** The roads with no loop and no repeat, and by junction the taxes of the loops that were kept. It uses up the draft. */
export function mergeRoads(draft: Draft, context: ParseContext): Draft & { value?: Float64Array } {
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
  let dropped = 0;
  const kept = from
    .map((_, road) => road)
    .filter((road) => {
      if (isRepeat(road)) return false;
      if (!isCounted(road)) dropped++;
      else if (isLoop(road)) (value ??= new Float64Array(n))[from[road]] = tax[road];
      return !isLoop(road);
    });
  if (dropped > 0)
    diagnostics.warn('dropped_loops', () => `${plural(dropped, 'loop')} left out, as loops=drop asks.`);
  return { ...selectRoads(draft, kept), ...(value && { value }) };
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
  const loops = firstRoads(from.length, (road) => from[road] === to[road]);
  const faults = loops.map((road) => describeLoop(draft, road));
  if (faults.length > 0) diagnostics.need({ option: 'loops', values: ['drop', 'keep'], faults });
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
    const offenders = firstRoads(tax.length, offends);
    if (offenders.length === 0) return;
    const choices = choicesFor(draft, firstListing, isRepeat);
    const faults = offenders.map((road) => describeRepeat(draft, road, firstListing[road], choices));
    return diagnostics.need({ option: 'duplicates', values: [...choices.keys()], faults });
  }
  if (rule === 'twoWay') pairDirections(draft, firstListing);
  firstListing.forEach((first, road) => first !== road && (tax[first] += tax[road]));
}

/** The values of `duplicates` that suit the file, each with what it does to it. Those that count least come first. */
function choicesFor(draft: Draft, firstListing: Int32Array, isRepeat: (road: number) => boolean) {
  const { tax } = draft;
  const total = (taxes: Float64Array) =>
    `the taxes add up to ${toMoney(
      taxes.reduce((sum, units) => sum + units),
      draft,
    )}`;
  const repeats = firstListing.map((_, road) => road).filter(isRepeat);
  const twoWay = tax.slice();
  const { pairs, streets, unpaired } = pairDirections({ ...draft, tax: twoWay }, firstListing);

  const choices = new Map<Merge, string>();
  const areEqual = repeats.every((road) => tax[road] === tax[firstListing[road]]);
  if (areEqual && pairs < repeats.length) {
    const once = tax.map((units, road) => (isRepeat(road) ? 0 : units));
    choices.set(
      'once',
      `leaves out ${plural(repeats.length, 'repeat')} with the same tax, and ${total(once)}`,
    );
  }
  if (pairs > 0 && unpaired <= MOST_UNPAIRED * streets) {
    const rest =
      repeats.length > pairs ? `, adds up the other ${plural(repeats.length - pairs, 'repeat')}` : '';
    choices.set(
      'twoWay',
      `counts ${plural(pairs, 'pair')} of like directions once${rest}, and ${total(twoWay)}`,
    );
  }
  const counting = areEqual
    ? 'counts each such road again'
    : 'adds up all listings, as suits flows in two directions';
  return choices.set('sum', `${counting}, and ${total(tax)}`);
}

function describeRepeat(draft: Draft, road: number, first: number, choices: Map<Merge, string>): Fault {
  const [u, v] = describeEnds(draft, road);
  const earlier = describeLocation(draft.locate(first));
  const [here, there] = [road, first].map((listing) => toMoney(draft.tax[listing], draft));
  const taxes = here === there ? '' : `, with the tax ${here} here but ${there} there`;
  const ways = Array.from(choices, ([merge, effect]) => `duplicates=${merge} ${effect}`).join('; ');
  return {
    message: `The road between ${u} and ${v} repeats ${earlier}${taxes}. Remove one, or add an option: ${ways}.`,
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
function pairDirections(draft: Draft, firstListing: Int32Array) {
  const { from, to, tax } = draft;
  // Each road's listings, as a chain from the first.
  const next = new Int32Array(tax.length);
  for (let road = tax.length - 1; road > 0; road--) {
    const first = firstListing[road];
    if (first !== road) [next[road], next[first]] = [next[first], road];
  }
  const scratch = new Int32Array(tax.length);
  /** `streets` have both directions and some tax, and the `unpaired` among them no two that agree. */
  const counts = { pairs: 0, streets: 0, unpaired: 0 };
  firstListing.forEach((first, road) => {
    if (first !== road || next[road] === 0) return;
    let size = 0;
    for (let listing = road; size === 0 || listing !== 0; listing = next[listing]) scratch[size++] = listing;
    // In order of tax, the oldest unpaired listing that still agrees is the best partner.
    if (size > 2) scratch.subarray(0, size).sort((a, b) => tax[a] - tax[b] || a - b);
    const hasTax = tax[scratch[0]] !== 0 || tax[scratch[size - 1]] !== 0;
    let [head, tail, directions, pairs] = [0, 0, 0, 0];
    for (let index = 0; index < size; index++) {
      const listing = scratch[index];
      directions |= from[listing] === from[road] ? 1 : 2;
      while (head < tail && !agree(tax[scratch[head]], tax[listing])) head++;
      if (head < tail && from[scratch[head]] === to[listing])
        [tax[Math.max(listing, scratch[head++])], pairs] = [0, pairs + 1];
      else scratch[tail++] = listing;
    }
    counts.pairs += pairs;
    if (directions !== 3 || !hasTax) return;
    counts.streets++;
    if (pairs === 0) counts.unpaired++;
  });
  return counts;
}
