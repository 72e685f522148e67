// The options that say what a set must obey, and the questions that a solve can answer beside its own.
import type * as z from 'zod';
import { type RuleName, RULES } from '../src/rules/index.js';
import * as fields from './fields.js';
import * as lists from './rule-lists.js';

const { flag, junctionList, wholeNumber } = fields;
const MAX_ALTERNATIVES = 20;

export const pinOptions = {
  existing: junctionList()
    .optional()
    .describe('Cameras that stand and are paid for. They count in quotas, but not in K or the money.'),
  required: junctionList().optional().describe('Junctions that must have a camera. They count towards K.'),
  forbidden: junctionList().optional().describe('Junctions that must not have a camera.'),
  start: junctionList()
    .optional()
    .describe('The present plan. If it obeys the rules, the answer is never worse.'),
};

/** One type with the fields of every member of a union. */
type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

export const ruleOptions = Object.assign(
  {},
  ...Object.values(RULES).map((rule) => rule.options({ ...fields, ...lists })),
) as AllOf<ReturnType<(typeof RULES)[RuleName]['options']>>;

export const questionOptions = {
  alternatives: wholeNumber(0, MAX_ALTERNATIVES)
    .optional()
    .describe('Add up to this many other plans, each the best that differs enough from all before it.'),
  minDifference: wholeNumber(1)
    .optional()
    .describe('An alternative leaves out at least this many cameras of each earlier plan: 1 by default.'),
  sensitivity: flag().optional().describe('Add what the best plan would lose if each camera were forbidden.'),
};

export type PinOptions = z.output<z.ZodObject<typeof pinOptions>>;
export type RuleOptions = z.output<z.ZodObject<typeof ruleOptions>>;
