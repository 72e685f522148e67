// A task in format 2. Stored names never change. A new field is `optional` or `defaulted`, and needs no new format.
import { JOB_KINDS, type JobKind } from '../../schemas/job-names.js';
import type { Junction } from '../../schemas/fields.js';
import type { Reading } from '../../schemas/reading.js';
import type { Warning } from '../../schemas/replies.js';
import type { JunctionDetails } from '../formats/network/details.js';
import type { Streets } from '../formats/network/streets.js';
import type { PackedNames } from '../formats/values/names.js';
import type { Network } from '../formats/read-network.js';
import type { Instance } from '../instance/instance.js';
import { OBJECTIVES } from '../instance/objectives.js';
import type { TaxSummary } from '../instance/score.js';
import { type Ruled, RULES } from '../rules/index.js';
import type { CurveTask } from '../tasks/kinds/curve.js';
import type { Task } from '../tasks/kinds/index.js';
import type { Given } from '../tasks/kinds/kind.js';
import type { SolveTask } from '../tasks/kinds/solve.js';
import { type Codec, defaulted, type Fields, flag, float64s, int32List, int32s, listOf } from './codec.js';
import { number, object, oneOf, optional, published, text, uint8s } from './codec.js';
import { encode, open } from './container.js';
import { migrateTask } from './format-1.js';

/** A task with the options that a caller can give, and not those that only the service passes to the solver. */
type Stored<Whole extends SolveTask | CurveTask> = Omit<Whole, 'options'> & {
  readonly options: Pick<Whole['options'], keyof Given<Whole['kind']> & keyof Whole['options']>;
};

const instance = object<Instance>({
  n: ['junctions', number],
  k: ['k', number],
  from: ['from', int32s],
  to: ['to', int32s],
  tax: ['tax', float64s],
  value: ['value', optional(float64s)],
  decimals: ['decimals', number],
});

const names = object<PackedNames>({
  text: ['utf16', uint8s],
  offsets: ['offsets', int32s],
  isNumber: ['isNumber', uint8s],
});

const details = object<JunctionDetails>({
  junction: ['junction', int32s],
  x: ['x', float64s],
  y: ['y', float64s],
  cost: ['cost', float64s],
  costDecimals: ['costDecimals', number],
  group: ['group', int32s],
  groupNames: ['groupNames', names],
  rule: ['rule', uint8s],
  labels: ['labels', optional(names)],
  crs: ['crs', optional(text)],
});

const streets = object<Streets>({
  names: ['names', optional(names)],
  points: ['points', float64s],
  start: ['start', int32s],
});

const taxes = object<TaxSummary>({
  total: ['total', number],
  totalSize: ['totalSize', number],
  withinContestRange: ['withinContestRange', flag],
});

const network: Fields<Network> = {
  instance: ['instance', instance],
  names: ['names', optional(names)],
  details: ['details', optional(details)],
  streets: ['streets', optional(streets)],
  taxes: ['taxes', taxes],
  objective: ['objective', optional(oneOf(OBJECTIVES))],
  reading: ['reading', optional(published<Reading>())],
  warnings: ['warnings', listOf(published<Warning>())],
};

const rules = object<Record<string, unknown>>({
  ...Object.fromEntries(
    Object.entries<{ stored: Codec<unknown> }>(RULES).map(([name, { stored }]) => [
      name,
      [name, optional(stored)],
    ]),
  ),
  entries: ['entries', number],
}) as Codec<NonNullable<Ruled['rules']>>;

const searchOptions = {
  timeBudgetMs: ['timeBudgetMs', number],
  maxWaitMs: ['maxWaitMs', number],
  threads: ['threads', number],
  effort: ['effort', oneOf(['auto', 'full'])],
  seed: ['seed', number],
  workLimit: ['workLimit', optional(number)],
  required: ['required', optional(int32List)],
  trace: ['trace', defaulted(flag, false)],
  forbidden: ['forbidden', optional(int32List)],
  start: ['start', optional(int32List)],
  rules: ['rules', optional(rules)],
  existing: ['existing', optional(int32List)],
  vanished: ['vanished', optional(published<readonly Junction[]>())],
} as const;

const TASKS: Record<JobKind, Codec<unknown>> = {
  solve: object<Stored<SolveTask>>({
    kind: ['kind', oneOf(['solve'])],
    ...network,
    options: [
      'options',
      object<Stored<SolveTask>['options']>({
        ...searchOptions,
        target: ['target', optional(number)],
        gap: ['gap', optional(number)],
        alternatives: ['alternatives', optional(number)],
        minDifference: ['minDifference', optional(number)],
        sensitivity: ['sensitivity', optional(flag)],
        explain: ['explain', defaulted(flag, false)],
      }),
    ],
  }),

  curve: object<Stored<CurveTask>>({
    kind: ['kind', oneOf(['curve'])],
    ...network,
    options: [
      'options',
      object<Stored<CurveTask>['options']>({
        ...searchOptions,
        over: ['over', optional(oneOf(['k', 'money']))],
        step: ['step', optional(number)],
        share: ['share', optional(number)],
      }),
    ],
    limits: ['allowances', listOf(number)],
  }),
};

export const storedKind = oneOf(JOB_KINDS);

export function encodeTask(task: Task): Uint8Array {
  return encode(TASKS[storedKind.read(task.kind, [])], task);
}

/** `minHops` was once stored as a bare number, and did not part two required cameras. Such a job keeps that meaning. */
function migrateSpacing({
  options,
}: {
  options?: { required?: unknown; rules?: { minHops?: unknown } };
}): void {
  if (typeof options?.rules?.minHops === 'number')
    options.rules.minHops = { hops: options.rules.minHops, exempt: options.required };
}

export function decodeTask(bytes: Uint8Array): Task {
  const [value, sections] = open(bytes, migrateTask);
  migrateSpacing(value as object);
  return TASKS[storedKind.read((value as { kind: unknown }).kind, [])].read(value, sections) as Task;
}
