// The options `existing`, `required`, `forbidden` and `start`: found by number or name, and checked against each other.
import type { PinOptions } from '../../schemas/rules.js';
import { badOption, plural, quoteList } from '../formats/diagnostics.js';
import { PIN_NAMES } from '../formats/network/details.js';
import type { Network } from '../formats/read-network.js';
import type { Junctions } from './junctions.js';
import type { Pins } from './rule.js';

/** With `startMayGo`, the present plan need not be legal: it may be too large, or stand on forbidden junctions. */
export function resolvePins(
  given: PinOptions,
  network: Network,
  junctions: Junctions,
  startMayGo: boolean,
): Pins {
  const { instance, details, warnings } = network;
  if (!given.existing && !given.required && !given.forbidden && !given.start && !details?.rule.some(Boolean))
    return {};
  const [existing, wanted, forbidden] = (['existing', 'required', 'forbidden'] as const).map((name) => {
    const ruled = details?.junction.filter((_, row) => PIN_NAMES[details.rule[row]] === name) ?? [];
    return [...new Set([...ruled, ...junctions.resolve(name, given[name] ?? [])])];
  });
  const { found: start, vanished } = junctions.resolveFormer('start', given.start ?? []);
  if (vanished.length > 0) {
    const message = `\`start\` lists ${quoteList(vanished)}, which the instance does not have. Such a camera counts as removed.`;
    warnings.push({ code: 'vanished_cameras', message });
  }

  const [stands, isForbidden] = [new Set(existing), new Set(forbidden)];
  const staying = startMayGo ? [] : start;
  for (const [name, list] of Object.entries({ existing, required: wanted, start: staying })) {
    const both = list.filter((junction) => isForbidden.has(junction));
    if (both.length === 0) continue;
    throw badOption(
      name,
      `\`${name}\` and \`forbidden\` both list ${junctions.describe(both)}. Keep each in one.`,
    );
  }

  const checkAllowance = (name: string, subject: string, list: number[]) => {
    if (list.length <= instance.k) return;
    const need = `${subject} ${plural(list.length, 'camera')} (${junctions.describe(list)})`;
    throw badOption(name, `${need}, but K is ${instance.k}. List fewer, or raise \`k\`.`);
  };
  const [required, counted] = [wanted, staying].map((list) =>
    list.filter((junction) => !stands.has(junction)),
  );
  checkAllowance('required', '`required` needs', required);
  const together = [...new Set([...required, ...counted])];
  checkAllowance(
    'start',
    together.length > counted.length ? '`start` and `required` need' : '`start` needs',
    together,
  );
  return {
    required,
    forbidden,
    ...(existing.length > 0 && { existing }),
    ...(given.start && { start }),
    ...(vanished.length > 0 && { vanished }),
  };
}
