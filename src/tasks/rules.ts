// The options that are rules: found by number or name, checked, and put in the solver's terms.
import type { Junction } from '../../schemas/fields.js';
import type { PinOptions, RuleOptions } from '../../schemas/rules.js';
import { badOption, plural, quote, quoteList, tooLarge } from '../formats/diagnostics.js';
import { keyOf, labeller } from '../formats/values/names.js';
import type { Network } from '../formats/read-network.js';
import type { InputLimits } from '../limits.js';
import { MAX_TAX_UNITS } from '../problem/instance.js';
import type { Money, Pins, Quotas, Rules } from '../problem/rules.js';
import { forEachCloseSet } from '../problem/spacing.js';
import { Junctions } from './junctions.js';
import { resolve, resolvePins } from './pins.js';

/** `rules` is present only if there is one beside the pins, so that a plain request stays plain. */
export interface Ruled extends Pins {
  /** `entries` is no less than the size of their rows. */
  readonly rules?: Rules & { readonly entries: number };
}

/** Gives the options with their pins and rules resolved, and the others as they were. */
export function resolveRules<Given extends PinOptions & RuleOptions>(
  given: Given,
  network: Network,
  limits: InputLimits,
) {
  const { required, forbidden, start, maxRemoved, ...others } = given;
  const { moneyBudget, quotas, minPerGroup, maxPerGroup, minHops = 0, apart, candidates, ...rest } = others;
  const junctions = new Junctions(network);
  const pins = resolvePins({ required, forbidden, start }, network, junctions, maxRemoved !== undefined);
  if (maxRemoved !== undefined && !start)
    throw badOption('maxRemoved', '`maxRemoved` counts from the present plan. List its cameras in `start`.');

  const listed = candidates && Int32Array.from(resolve('candidates', candidates, junctions));
  const hasQuotas = quotas?.length || minPerGroup !== undefined || maxPerGroup !== undefined;
  const rules: Rules = {
    money:
      moneyBudget === undefined
        ? undefined
        : moneyOf(moneyBudget, network, mayHaveCamera(network, pins, listed)),
    quotas: hasQuotas ? quotasOf(given, network) : undefined,
    minHops: minHops > 1 ? minHops : undefined,
    apart: apart?.length ? pairsOf(apart, junctions) : undefined,
    candidates: listed,
    maxRemoved,
  };
  const isRuled = Object.values(rules).some((rule) => rule !== undefined);
  const ruled: Ruled = isRuled
    ? { ...pins, rules: { ...rules, entries: entriesOf(rules, network, limits) } }
    : pins;
  return Object.assign(rest, ruled);
}

function entriesOf(
  { money, quotas, minHops, apart = new Int32Array() }: Rules,
  network: Network,
  limits: InputLimits,
) {
  const { instance } = network;
  const most = limits.junctions + 2 * limits.roads;
  const close = minHops ? forEachCloseSet(instance, minHops, () => undefined, most) : 0;
  if (close === Infinity) {
    const found = `With minHops=${minHops}, the sets of junctions that are too close have more than ${most} members`;
    throw tooLarge(found, most, 'Use a smaller `minHops`, or list the pairs that matter in `apart`.', {
      path: '/minHops',
    });
  }
  // K, the pins and the candidates together, and the present plan.
  return (3 + Number(!!money) + 2 * Number(!!quotas)) * instance.n + apart.length + close;
}

function mayHaveCamera(
  { instance }: Network,
  { required = [], forbidden = [] }: Pins,
  candidates?: Int32Array,
) {
  const may = new Uint8Array(instance.n).fill(candidates ? 0 : 1);
  for (const junction of [candidates ?? [], required].flatMap((list) => Array.from(list))) may[junction] = 1;
  for (const junction of forbidden) may[junction] = 0;
  return may;
}

function moneyOf(moneyBudget: number, network: Network, mayHave: Uint8Array): Money {
  const { instance, details } = network;
  const cost = Float64Array.from(mayHave, (may) => (may ? NaN : 0));
  details?.junction.forEach((junction, row) => {
    if (!Number.isNaN(details.cost[row])) cost[junction] = details.cost[row];
  });
  const unpriced = Array.from(cost.keys()).filter((junction) => Number.isNaN(cost[junction]));
  if (unpriced.length > 0) {
    const cause = `\`moneyBudget\` needs a \`cost\` for each junction that may have a camera, and ${unpriced.length} of ${instance.n} lack one`;
    const fix = 'Give costs in the list or file of `junctions`, or forbid those junctions.';
    throw badOption('moneyBudget', `${cause}: ${new Junctions(network).describe(unpriced)}. ${fix}`);
  }
  const total = cost.reduce((sum, own) => sum + Math.abs(own), 0);
  if (total >= MAX_TAX_UNITS)
    throw tooLarge(`The costs add up to ${total} units`, MAX_TAX_UNITS - 1, 'Use fewer decimal places.');
  // Moving the decimal point in the text is exact, where multiplying is not.
  const [digits, exponent] = moneyBudget.toExponential().split('e');
  const units = Math.floor(Number(`${digits}e${Number(exponent) + (details?.costDecimals ?? 0)}`));
  return { cost, budget: Math.min(units, total) };
}

function quotasOf(
  { quotas = [], minPerGroup, maxPerGroup }: RuleOptions,
  { instance, details }: Network,
): Quotas {
  const names = groupNamesOf({ details });
  if (!details || names.length === 0) {
    const option = quotas.length > 0 ? 'quotas' : minPerGroup === undefined ? 'maxPerGroup' : 'minPerGroup';
    const subject =
      quotas.length > 0 ? `The group ${quote(quotas[0].group)} is unknown` : `\`${option}\` needs groups`;
    throw badOption(
      option,
      `${subject}: no junction has a \`group\`. Give groups in the list or file of \`junctions\`.`,
    );
  }
  const byKey = new Map(names.map((name, group) => [keyOf(name), group]));
  const own = new Map<number, (typeof quotas)[number]>();
  for (const quota of quotas) {
    const group = byKey.get(keyOf(quota.group));
    if (group === undefined)
      throw badOption(
        'quotas',
        `The group ${quote(quota.group)} is unknown. There are ${plural(names.length, 'group')}: ${quoteList(names)}.`,
      );
    if (own.has(group))
      throw badOption('quotas', `\`quotas\` lists the group ${quote(quota.group)} twice. Give it one quota.`);
    own.set(group, quota);
  }
  const group = new Int32Array(instance.n).fill(-1);
  details.junction.forEach((junction, row) => (group[junction] = details.group[row]));
  const capped = (count: number) => Math.min(count, 2 ** 31 - 1);
  return {
    group,
    min: Int32Array.from(names, (_, each) => capped(own.get(each)?.min ?? minPerGroup ?? 0)),
    max: Int32Array.from(names, (_, each) => capped(own.get(each)?.max ?? maxPerGroup ?? Infinity)),
  };
}

export function groupNamesOf({ details }: Pick<Network, 'details'>): Junction[] {
  const nameOf = labeller(details?.groupNames);
  return Array.from({ length: details?.groupNames.isNumber.length ?? 0 }, (_, group) => nameOf(group));
}

function pairsOf(pairs: readonly Junction[][], junctions: Junctions): Int32Array {
  const found = new Int32Array(2 * pairs.length);
  pairs.forEach((pair, place) => {
    const [first, second] = pair.map((label) => {
      const junction = junctions.find(label);
      if (junction !== undefined) return junction;
      throw badOption(
        'apart',
        `\`apart\` lists ${quote(label)}, which the instance does not have. ${junctions.hintFor(label)}`,
      );
    });
    if (first === second)
      throw badOption(
        'apart',
        `\`apart\` pairs ${quote(pair[0])} with itself. To keep a camera off it, use \`forbidden\`.`,
      );
    found.set([first, second], 2 * place);
  });
  return found;
}
