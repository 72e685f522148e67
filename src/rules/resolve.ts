// The options that are rules: found by number or name, checked, and put in the solver's terms.
import type * as z from 'zod';
import { type PinOptions, type RuleOptions, ruleOptions } from '../../schemas/rules.js';
import type { Network } from '../formats/read-network.js';
import type { InputLimits } from '../limits.js';
import { type Ruled, RULES } from './index.js';
import { Junctions } from './junctions.js';
import { resolvePins } from './pins.js';
import type { Rule } from './rule.js';

export function resolveRules(given: PinOptions & RuleOptions, network: Network, limits: InputLimits): Ruled {
  const junctions = new Junctions(network);
  const pins = resolvePins(given, network, junctions, given.maxRemoved !== undefined);
  if (!Object.keys(given).some((option) => option in ruleOptions)) return pins;

  const { n } = network.instance;
  const mayHave = new Uint8Array(n).fill(1);
  for (const junction of pins.forbidden ?? []) mayHave[junction] = 0;
  const context = { network, junctions, pins, limits, mayHave };
  const rules: Record<string, unknown> = {};
  // K, the pins and the candidates together, and the present plan.
  let entries = 3 * n;
  for (const [name, rule] of Object.entries<Rule<z.ZodRawShape, unknown>>(RULES)) {
    const value = rule.resolve(given, context);
    if (value === undefined) continue;
    rules[name] = value;
    entries += rule.entries(value, context);
  }
  return Object.keys(rules).length > 0 ? { ...pins, rules: { ...rules, entries } } : pins;
}
