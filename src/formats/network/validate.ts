// From any reader's draft to a valid instance, through zod.
import { instanceSchema, type RoadFault } from '../../../schemas/roads.js';
import type { Fault } from '../../errors.js';
import { MAX_TAX_UNITS, type Instance } from '../../instance/instance.js';
import { summarizeTaxes, toMoney, type TaxSummary } from '../../instance/score.js';
import type { ParseContext } from '../context.js';
import { tooLarge } from '../diagnostics.js';
import { refine } from '../values/scale.js';
import { withoutDropped, type Draft } from './draft.js';
import type { Amounts } from './junction-list.js';
import { describeLoop, mergeRoads } from './merge.js';
import { countOf, describeOutOfRange } from './numbering.js';
import type { ListedStreets } from './streets.js';

export interface Validated {
  readonly instance: Instance;
  readonly taxes: TaxSummary;
  readonly streets?: ListedStreets;
}

export function validate(listed: Draft, context: ParseContext): Validated {
  const draft = withoutDropped(listed);
  const { options, diagnostics } = context;
  const k = options.k ?? draft.k;
  if (k === undefined && !('moneyBudget' in options)) {
    const message = 'The file does not say how many cameras are allowed. Give the option `k`, as in k=3.';
    diagnostics.need({
      option: 'k',
      values: [],
      code: 'invalid_option',
      faults: [{ message, path: '/k' }],
    });
  }
  if (typeof draft.numbering !== 'number') draft.numbering.checkSpelling('junctions');
  const taxes = summarizeTaxes(draft);
  checkSizes(taxes, draft, context);

  const n = countOf(draft.numbering);
  const columns = Object.assign({}, draft, { n, k: k ?? 0 });
  const { data, error } = instanceSchema.safeParse(columns);
  const faults = (error?.issues ?? []).map((issue) => {
    if (issue.code !== 'custom') throw error as Error;
    return issue.params as RoadFault;
  });
  // Loops and repeats alone are for the options to settle.
  for (const fault of faults.some(({ rule }) => rule === 'range') ? faults : []) {
    const { message, ...location } =
      fault.rule === 'range'
        ? describeStranger(draft, fault.road, fault.end)
        : describeLoop(draft, fault.road);
    diagnostics.fault(message, location);
  }
  if (data || !diagnostics.isSound) diagnostics.throwAll();
  if (data) return { instance: data, taxes, streets: draft.streets };

  const { value, streets, ...roads } = mergeRoads(draft, context);
  const instance = { ...instanceSchema.parse({ ...roads, n, k: columns.k }), ...(value && { value }) };
  return { instance, taxes: summarizeTaxes(instance), streets };
}

function describeStranger(draft: Draft, road: number, end: number): Fault {
  const junction = (end === 0 ? draft.from : draft.to)[road] + 1;
  return { message: describeOutOfRange(junction, countOf(draft.numbering)), ...draft.locate(road, end) };
}

/** Adds the junctions that a list has brought, and their values, in one unit with the taxes. It uses up the instance. */
export function withJunctions(
  { instance, taxes }: Validated,
  n: number,
  values: Amounts | undefined,
  context: ParseContext,
): Validated {
  if (n === instance.n && !values?.units.some(Boolean)) return { instance, taxes };
  const decimals = Math.max(instance.decimals, values?.decimals ?? 0);
  const value = instance.value || values?.units.some(Boolean) ? new Float64Array(n) : undefined;
  refine(instance.tax, decimals - instance.decimals);
  if (value && instance.value) {
    value.set(instance.value);
    refine(value, decimals - instance.decimals);
  }
  if (value && values) {
    refine(values.units, decimals - values.decimals);
    values.junction.forEach((junction, index) => (value[junction] += values.units[index]));
  }
  const whole = { ...instance, n, decimals, ...(value && { value }) };
  const summary = summarizeTaxes(whole);
  checkSizes(summary, whole, context);
  return { instance: whole, taxes: summary };
}

export function checkSizes(
  { totalSize }: TaxSummary,
  unit: Pick<Instance, 'decimals' | 'value'>,
  { limits }: ParseContext,
): void {
  const limit = Math.min(limits.taxUnits, MAX_TAX_UNITS);
  if (totalSize < limit) return;
  const found = `The sizes of the taxes${unit.value ? ' and values' : ''} add up to ${totalSize} units of ${toMoney(1, unit)}`;
  throw tooLarge(found, limit - 1, 'Use fewer decimal places, or a larger unit of money.');
}
