// The options `required`, `forbidden` and `start`: found by number or name, and checked against each other.
import type { Junction } from '../../schemas/fields.js';
import type { Network } from '../formats/read-network.js';
import { badOption, plural, quoteList } from '../formats/diagnostics.js';
import { RULES } from '../formats/network/details.js';
import type { Junctions } from './junctions.js';

type PinName = 'required' | 'forbidden' | 'start';

/** With `startMayGo`, the present plan need not be legal: it may be too large, or stand on forbidden junctions. */
export function resolvePins(
  given: Partial<Record<PinName, Junction[]>>,
  network: Network,
  junctions: Junctions,
  startMayGo: boolean,
): Partial<Record<PinName, number[]>> {
  if (!given.required && !given.forbidden && !given.start && !network.details?.rule.some(Boolean)) return {};
  const { k } = network.instance;
  const [required, forbidden, start] = (['required', 'forbidden', 'start'] as const).map((name) =>
    resolve(name, given[name] ?? [], junctions, ruledAs(name, network)),
  );

  const isForbidden = new Set(forbidden);
  for (const [name, list] of Object.entries({ required, start: startMayGo ? [] : start })) {
    const both = list.filter((junction) => isForbidden.has(junction));
    if (both.length === 0) continue;
    throw badOption(
      name,
      `\`${name}\` and \`forbidden\` both list ${junctions.describe(both)}. Keep each in one.`,
    );
  }

  const checkAllowance = (name: PinName, subject: string, list: number[]) => {
    if (list.length <= k) return;
    const need = `${subject} ${plural(list.length, 'camera')} (${junctions.describe(list)})`;
    throw badOption(name, `${need}, but K is ${k}. List fewer, or raise \`k\`.`);
  };
  checkAllowance('required', '`required` needs', required);
  const together = [...new Set([...required, ...(startMayGo ? [] : start)])];
  checkAllowance(
    'start',
    together.length > start.length ? '`start` and `required` need' : '`start` needs',
    together,
  );
  return { required, forbidden, ...(given.start && { start }) };
}

/** The junctions whose own `rule` pins them. */
function ruledAs(name: PinName, { details }: Network): Iterable<number> {
  return details?.junction.filter((_, row) => RULES[details.rule[row]] === name) ?? [];
}

export function resolve(
  name: string,
  given: Junction[],
  junctions: Junctions,
  ruled: Iterable<number> = [],
): number[] {
  const found = new Set(ruled);
  const unknown: Junction[] = [];
  for (const label of junctions.expand(given)) {
    const junction = junctions.find(label);
    if (junction === undefined) unknown.push(label);
    else found.add(junction);
  }
  if (unknown.length === 0) return [...found];
  const cause = `\`${name}\` lists ${quoteList(unknown)}, which the instance does not have.`;
  throw badOption(name, `${cause} ${junctions.hintFor(unknown[0])}`);
}
