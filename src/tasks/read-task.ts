import { JOB_KINDS } from '../../schemas/job-names.js';
import type { JobOptions } from '../../schemas/job-options.js';
import { OPTION_SCHEMAS, READING_OPTIONS, RULE_OPTIONS } from '../../schemas/options.js';
import type { OptionsOf } from '../../schemas/options.js';
import type { ReadingOptions } from '../../schemas/reading.js';
import type { PinOptions, RuleOptions } from '../../schemas/rules.js';
import { readNetwork } from '../formats/read-network.js';
import { badOption } from '../formats/diagnostics.js';
import type { InputLimits } from '../limits.js';
import { resolveRules } from '../rules/resolve.js';
import { kindOf, type TaskOf } from './kinds/index.js';
import type { Given, KindName } from './kinds/kind.js';
import { parseJobOptions, parseOptions } from './options.js';
import type { Scheduling, Upload } from './task.js';

type Spelt = Upload['query'];

const isOption = (name: string) =>
  Object.entries(OPTION_SCHEMAS).some(
    ([kind, { shape }]) => kind !== 'generate' && Object.hasOwn(shape, name),
  );

/** Reads and checks everything that a caller sent, or throws a `Problem` that says what to mend. */
export function readTask<Name extends KindName>(name: Name, upload: Upload, limits: InputLimits) {
  return kindOf(name).read({
    upload,
    limits,
    readOptions: () => scheduled(parseOptions<KindName>(name, upload.query), limits),
    readNetwork: (bodyKind) =>
      bodyKind
        ? readBodyOf(bodyKind, name, upload, limits)
        : readWithOptions(upload, limits, (spelt) => parseOptions(name, spelt)),
  }) as TaskOf<Name>;
}

/** Reads for `name` a body that was written for `bodyKind`, and reports the options in it. */
function readBodyOf(bodyKind: KindName, name: KindName, upload: Upload, limits: InputLimits) {
  let options: Spelt = {};
  const read = readWithOptions(upload, limits, (_spelt, inBody = {}) => {
    options = picked(
      parseOptions(bodyKind, inBody),
      (option) => option in inBody && !READING_OPTIONS.has(option),
    );
    const own = picked(inBody, (option) => option in OPTION_SCHEMAS[name].shape);
    return parseOptions(name, { ...own, ...upload.query });
  });
  return Object.keys(options).length > 0 ? { ...read, reading: { ...read.reading, options } } : read;
}

const picked = (options: object, isWanted: (name: string) => boolean): Spelt =>
  Object.fromEntries(Object.entries(options).filter(([name]) => isWanted(name)));

/** Reads the options of a job, and the task of the `kind` that they choose. */
export function readJob(upload: Upload, limits: InputLimits) {
  let job: JobOptions = {};
  const read = readWithOptions(upload, limits, ({ kind, label, callbackUrl, ...spelt }) => {
    job = parseJobOptions({ kind, label, callbackUrl });
    return parseOptions(job.kind ?? JOB_KINDS[0], spelt);
  });
  const readOptions = () => read.options as OptionsOf<KindName> & Scheduling;
  return {
    job,
    task: kindOf(job.kind ?? JOB_KINDS[0]).read({ upload, limits, readOptions, readNetwork: () => read }),
  };
}

function readWithOptions(
  upload: Upload,
  limits: InputLimits,
  parse: (spelt: Spelt, inBody?: Spelt) => object,
) {
  const optionsWith = (inBody?: Spelt) =>
    parse(inBody ? { ...inBody, ...upload.query } : upload.query, inBody) as ReadingOptions &
      PinOptions &
      RuleOptions & {
        maxWaitMs: number;
      };
  const { network, options, reading } = readNetwork(upload, { optionsWith, isOption }, limits);
  const unread = picked(
    scheduled(options, limits),
    (name) => !READING_OPTIONS.has(name) && !RULE_OPTIONS.has(name),
  );
  const ruled = Object.assign(unread, resolveRules(options, network, limits));
  return { network, reading, options: ruled as unknown as Given<KindName> };
}

function scheduled<Options extends Partial<Scheduling> & { maxWaitMs: number }>(
  options: Options,
  limits: InputLimits,
): Options & Scheduling {
  const { threads = 1, timeBudgetMs = Math.min(limits.defaultTimeBudgetMs, limits.timeBudgetMs) } = options;
  if (timeBudgetMs > limits.timeBudgetMs) {
    const cause = `timeBudgetMs=${timeBudgetMs} is over the limit of ${limits.timeBudgetMs}.`;
    throw badOption('timeBudgetMs', `${cause} Ask for less; only a job may run for longer than a solve.`);
  }
  return Object.assign({}, options, { timeBudgetMs, threads });
}
