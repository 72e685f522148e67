import type { Junction } from '../../schemas/fields.js';
import { badOption, plural, quote, quoteList } from '../formats/diagnostics.js';
import type { Network } from '../formats/read-network.js';
import { keyOf, namer } from '../formats/values/names.js';
import { atLeast, atMost } from '../instance/constraints.js';
import { int32s, object } from '../stored/codec.js';
import { defineRule } from './rule.js';

export interface Quotas {
  /** By junction, or −1. */
  readonly group: Int32Array;
  /** By group. */
  readonly min: Int32Array;
  readonly max: Int32Array;
}

export function groupNamesOf({ details }: Pick<Network, 'details'>): Junction[] {
  const nameOf = namer(details?.groupNames);
  return Array.from({ length: details?.groupNames.isNumber.length ?? 0 }, (_, group) => nameOf(group));
}

/** Part 2g is the minimum of group g, and part 2g + 1 its maximum. */
function words({ min, max }: Quotas, { details }: Network, part: number): string {
  const group = part >> 1;
  const name = quote(namer(details?.groupNames)(group));
  return part % 2 === 0
    ? `${name} needs ${plural(min[group], 'camera')}`
    : `${name} may have at most ${plural(max[group], 'camera')}`;
}

export const quotas = defineRule({
  option: 'quotas',
  options: ({ quotaList, wholeNumber }) => ({
    quotas: quotaList()
      .optional()
      .describe('The fewest and the most cameras in a group. In a query: North:2:5, or North::5.'),
    minPerGroup: wholeNumber(0)
      .optional()
      .describe('The fewest cameras in each group whose quota names none.'),
    maxPerGroup: wholeNumber(0).optional().describe('The most cameras in each group whose quota names none.'),
  }),

  resolve({ quotas = [], minPerGroup, maxPerGroup }, { network }): Quotas | undefined {
    if (quotas.length === 0 && minPerGroup === undefined && maxPerGroup === undefined) return undefined;
    const { instance, details } = network;
    const names = groupNamesOf(network);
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
        throw badOption(
          'quotas',
          `\`quotas\` lists the group ${quote(quota.group)} twice. Give it one quota.`,
        );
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
  },
  entries: ({ group }) => 2 * group.length,
  stored: object<Quotas>({ group: ['group', int32s], min: ['min', int32s], max: ['max', int32s] }),

  constraints({ group, min, max }) {
    const members = Array.from(min, (): number[] => []);
    group.forEach((own, junction) => members[own]?.push(junction));
    return members.flatMap((junctions, group) => {
      const least = { ...atLeast(junctions, min[group]), part: 2 * group, name: `min_group${group + 1}` };
      const most = { ...atMost(junctions, max[group]), part: 2 * group + 1, name: `max_group${group + 1}` };
      return [...(min[group] > 0 ? [least] : []), ...(max[group] < junctions.length ? [most] : [])];
    });
  },
  breach(quotas, task, { cameras }) {
    const { group, min, max } = quotas;
    const counts = new Int32Array(min.length);
    for (const junction of cameras) if (group[junction] >= 0) counts[group[junction]]++;
    const broken = counts.findIndex((count, each) => count < min[each] || count > max[each]);
    if (broken < 0) return undefined;
    return `${words(quotas, task, 2 * broken + Number(counts[broken] >= min[broken]))}, but has ${counts[broken]}`;
  },
  words,
  explain(quotas, task, clash) {
    const minima = clash.filter(({ option, part = 0 }) => option === 'quotas' && part % 2 === 0);
    const groups = minima.map(({ part = 0 }) => part >> 1);
    if (groups.length > 1) {
      const names = quoteList(groups.map(namer(task.details?.groupNames)));
      const needed = groups.reduce((sum, group) => sum + quotas.min[group], 0);
      return { clause: `${names} need ${needed} cameras in all`, covers: minima };
    }
    const bans = clash.filter(({ option }) => option === 'forbidden' || option === 'candidates');
    if (groups.length === 0 || bans.length + 1 < clash.length) return undefined;
    const banned = new Set(bans.flatMap((ban) => (ban.kind === 'linear' ? Array.from(ban.junctions) : [])));
    const { length } = quotas.group.filter((group, junction) => group === groups[0] && !banned.has(junction));
    const demand = words(quotas, task, 2 * groups[0]);
    return { clause: `${demand}, but only ${length} of its junctions may have one`, covers: clash };
  },
});
