// What the file of a rule provides. It imports no schema, so that a solving thread stays small.
import type * as z from 'zod';
import type * as fields from '../../schemas/fields.js';
import type * as lists from '../../schemas/rule-lists.js';
import type { Network } from '../formats/read-network.js';
import type { InputLimits } from '../limits.js';
import type { Constraint } from '../instance/constraints.js';
import type { Codec } from '../stored/codec.js';
import type { Junctions } from './junctions.js';

/** What is settled of single junctions, which count from 0. The solver takes these as they are, even without rules. */
export interface Pins {
  /** They stand and are paid for. None of them is also in `required`. */
  readonly existing?: readonly number[];
  readonly required?: readonly number[];
  readonly forbidden?: readonly number[];
  /** The present plan. */
  readonly start?: readonly number[];
  /** Its cameras on junctions that the network no longer has. */
  readonly vanished?: readonly fields.Junction[];
}

export type Pinned = Network & { readonly options: Pins };

export type Part = Constraint & {
  /** Which of a rule's constraints it is, where a clash should tell them apart. */
  readonly part?: number;
  /** For the LP file: a name other than the option's, and the decimal places of its unit. */
  readonly name?: string;
  readonly decimals?: number;
};

export type RuleConstraint = Part & { readonly option: string };

/** Distinct junctions. */
export interface CameraSet {
  readonly cameras: Int32Array;
  readonly placed: ReadonlySet<number>;
}

/** One clause that says more than the demands of the constraints which it `covers`. */
export interface Reason {
  readonly clause: string;
  readonly covers: readonly RuleConstraint[];
}

/** What a set must obey, for the solver, for the check of a set and in words. */
export interface Demand<Value> {
  /** The option that refusals and verdicts name. */
  readonly option: string;
  constraints(value: Value, task: Pinned): Part[];
  /** A clause on how the set breaks it. This works from the rule as it was given, and never from its constraints. */
  breach(value: Value, task: Pinned, set: CameraSet): string | undefined;
  /** A clause on what it demands. */
  words(value: Value, task: Pinned, part: number): string;
  /** Where simple counting shows why the constraints of `clash` cannot be met together. */
  explain?(value: Value, task: Pinned, clash: readonly RuleConstraint[]): Reason | undefined;
}

export interface Resolving {
  readonly network: Network;
  readonly junctions: Junctions;
  readonly pins: Pins;
  readonly limits: InputLimits;
  /** By junction, 1 if it may have a camera. A rule may clear entries, for the rules after it. */
  readonly mayHave: Uint8Array;
}

export interface Rule<Options extends z.ZodRawShape, Value> extends Demand<Value> {
  options(kit: typeof fields & typeof lists): Options;
  /** Puts the options in the solver's terms, or throws a `Problem`. Gives nothing if they ask for nothing. */
  resolve(given: z.output<z.ZodObject<Options>>, context: Resolving): Value | undefined;
  /** No fewer than the junctions that its constraints list. It sets the memory that is reserved. */
  entries(value: Value, context: Resolving): number;
  readonly stored: Codec<Value>;
}

export const defineRule = <Options extends z.ZodRawShape, Value>(rule: Rule<Options, Value>) => rule;

/** The most that a rule of spacing may list, which is as much as the largest network does. */
export const mostEntries = ({ junctions, roads }: InputLimits): number => junctions + 2 * roads;
