// From any reader's draft to a valid instance, through zod.
import { instanceSchema, type RoadFault } from '../../schemas/roads.js';
import { MAX_TAX_UNITS, type Instance } from '../problem/instance.js';
import { allocateRoads, copyRoads } from '../problem/roads.js';
import { summarizeTaxes, toMoney, type TaxSummary } from '../problem/score.js';
import { describeOutOfRange, type Draft, type ParseContext } from './draft.js';
import { badOption, describeLocation, quote, tooLarge } from './diagnostics.js';

export function validate(draft: Draft, context: ParseContext): { instance: Instance; taxes: TaxSummary } {
  const { options, diagnostics } = context;
  const k = options.k ?? draft.k;
  if (k === undefined) {
    throw badOption(
      'k',
      'The file does not say how many cameras are allowed. Give the option `k`, as in k=3.',
    );
  }
  const taxes = summarizeTaxes(draft);
  checkTaxSizes(taxes, draft, context);

  const { data: instance, error } = instanceSchema.safeParse({ ...draft, k });
  if (instance) return { instance, taxes };
  const faults = error.issues.map((issue) => {
    if (issue.code !== 'custom') throw error;
    return issue.params as RoadFault;
  });
  if (faults[0].rule === 'repeat' && options.duplicates !== 'refuse') {
    return validate(mergeRepeats(draft, faults[0].firstListing, context), context);
  }
  for (const fault of faults) {
    diagnostics.fault(
      describeFault(fault, draft),
      draft.locate(fault.road, fault.rule === 'range' ? fault.end : undefined),
    );
  }
  diagnostics.throwFaults();
  throw error;
}

function checkTaxSizes({ totalSize }: TaxSummary, draft: Draft, { limits }: ParseContext): void {
  const limit = Math.min(limits.taxUnits, MAX_TAX_UNITS);
  if (totalSize < limit) return;
  const found = `The sizes of the taxes add up to ${totalSize} units of ${toMoney(1, draft)}`;
  throw tooLarge(found, limit - 1, 'Use fewer decimal places, or a larger unit of money.');
}

function describeEnds({ from, to, names }: Draft, road: number): string[] {
  return [from[road], to[road]].map((junction) => quote(names ? names[junction] : junction + 1));
}

function describeFault(fault: RoadFault, draft: Draft): string {
  const { road } = fault;
  const [u, v] = describeEnds(draft, road);
  switch (fault.rule) {
    case 'range':
      return describeOutOfRange((fault.end === 0 ? draft.from : draft.to)[road] + 1, draft.n);
    case 'loop':
      return `The road is a loop: it joins junction ${u} to itself. Correct one end, or remove the road.`;
    case 'repeat':
      return (
        `The road between ${u} and ${v} repeats ${describeLocation(draft.locate(fault.firstListing[road]))}. ` +
        'Remove one, or add the option duplicates=once to count it once, or duplicates=sum to add the taxes.'
      );
  }
}

function mergeRepeats(draft: Draft, firstListing: Int32Array, { options, diagnostics }: ParseContext): Draft {
  const merged = allocateRoads(firstListing.length);
  const mergedRoadOf = new Int32Array(firstListing.length);
  let count = 0;
  firstListing.forEach((first, road) => {
    if (first === road) {
      mergedRoadOf[road] = count;
      merged.from[count] = draft.from[road];
      merged.to[count] = draft.to[road];
      merged.tax[count++] = draft.tax[road];
    } else if (options.duplicates === 'sum') {
      merged.tax[mergedRoadOf[first]] += draft.tax[road];
    } else if (draft.tax[road] !== draft.tax[first]) {
      diagnostics.fault(describeDisagreement(draft, road, first), draft.locate(road, 2));
    }
  });
  diagnostics.throwFaults();
  return { ...draft, ...copyRoads(merged, count) };
}

function describeDisagreement(draft: Draft, road: number, first: number): string {
  const [u, v] = describeEnds(draft, road);
  const [here, there] = [road, first].map((listing) => toMoney(draft.tax[listing], draft));
  return (
    `The road between ${u} and ${v} has the tax ${here} here, but ${there} at ${describeLocation(draft.locate(first))}. ` +
    'Make them agree, or use duplicates=sum to add them.'
  );
}
