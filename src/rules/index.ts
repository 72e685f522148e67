// Every rule, under its stored name. Of several clashes or breaches, the earliest is reported.
import { apart } from './apart.js';
import { candidates } from './candidates.js';
import { maxRemoved } from './max-removed.js';
import { minCameras } from './min-cameras.js';
import { minDistance } from './min-distance.js';
import { minHops } from './min-hops.js';
import { money } from './money.js';
import { quotas } from './quotas.js';
import type { Pinned, Pins } from './rule.js';

export const RULES = { candidates, money, quotas, minCameras, maxRemoved, apart, minHops, minDistance };

export type RuleName = keyof typeof RULES;
export type Rules = { readonly [Name in RuleName]?: ReturnType<(typeof RULES)[Name]['resolve']> };

/** `rules` is present only if there is one beside the pins, so that a plain request stays plain. */
export interface Ruled extends Pins {
  /** `entries` is no less than the size of their constraints. */
  readonly rules?: Rules & { readonly entries: number };
}

export type RuledTask = Pinned & { readonly options: Ruled };
