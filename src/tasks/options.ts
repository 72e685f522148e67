import { distance } from 'fastest-levenshtein';
import type * as z from 'zod';
import { type JobOptions, jobOptionsSchema } from '../../schemas/job-options.js';
import { OPTION_SCHEMAS, type OptionsOf } from '../../schemas/options.js';
import { ITEMS } from '../../schemas/rule-lists.js';
import { MAX_LISTED_FAULTS, type Fault } from '../errors.js';
import { pointerTo, problemOf, quote } from '../formats/diagnostics.js';
import type { KindName } from './kinds/kind.js';

type Given = Readonly<Record<string, unknown>>;

const JUNCTION_DATA = /^(junction|node|cost|price|value|group|rule|coordinate|coord|position)s?$/i;
/** A name that differs in more of its letters is another word, and no slip. */
const FARTHEST_HINT = 0.5;

export function parseOptions<Kind extends KindName>(kind: Kind, given: Given): OptionsOf<Kind> {
  const { data, error } = OPTION_SCHEMAS[kind].safeParse(given);
  if (error)
    throw problemOf(
      'invalid_option',
      error.issues.flatMap((issue) => faultsOf(issue, kind, given)),
    );
  // zod passes over this one key, to keep it off its result.
  if (Object.hasOwn(given, '__proto__'))
    throw problemOf('invalid_option', [unknownOption('__proto__', kind)]);
  return data as OptionsOf<Kind>;
}

export function parseJobOptions(given: Given): JobOptions {
  const { data, error } = jobOptionsSchema.safeParse(given);
  if (data) return data;
  throw problemOf(
    'invalid_option',
    error.issues.flatMap((issue) => faultsOf(issue, 'solve', given)),
  );
}

function faultsOf(issue: z.core.$ZodIssue, kind: KindName, given: Given): Fault[] {
  if (issue.code === 'unrecognized_keys' && issue.path.length === 0) {
    return issue.keys.slice(0, MAX_LISTED_FAULTS).map((name) => unknownOption(name, kind));
  }
  const [name, item] = issue.path.map(String);
  const value = given[name];
  const path = `/${issue.path.join('/')}`;
  if (item !== undefined && !/columns$/i.test(name)) {
    const faulty: unknown = Array.isArray(value) ? value[Number(item)] : value;
    const found = quote(
      Object.hasOwn(ITEMS, name) && typeof faulty === 'object' ? JSON.stringify(faulty) : faulty,
    );
    return [
      {
        message: `\`${name}\` must list ${ITEMS[name] ?? 'junctions by whole number or by name'}, not ${found}.`,
        path,
      },
    ];
  }
  const found = Array.isArray(value) ? `${value.length} values` : quote(value);
  return [{ message: `\`${name}\` must be ${issue.message}, not ${found}.`, path }];
}

function unknownOption(name: string, kind: KindName): Fault {
  const shortName = name.slice(0, 64);
  const known = Object.keys(OPTION_SCHEMAS[kind].shape);
  const owner = Object.entries(OPTION_SCHEMAS).find(([, { shape }]) => Object.hasOwn(shape, name))?.[0];
  const hint = owner ? `It belongs to ${owner}. ` : hintFor(shortName, known);
  return {
    message: `${quote(name)} is not an option of ${kind}. ${hint}The options are ${known.join(', ')}.`,
    path: pointerTo(name),
  };
}

function hintFor(name: string, known: string[]): string {
  if (JUNCTION_DATA.test(name) && known.includes('junctionColumns')) {
    const list = '"junctions": [{"id": "Mill", "cost": 25}]';
    return `What is known of junctions goes in a list, as in ${list}, or in a file: \`-F junctions=@nodes.csv\`. `;
  }
  const nearest = nearestName(name, known);
  return remoteness(name, nearest) <= FARTHEST_HINT ? `Did you mean \`${nearest}\`? ` : '';
}

export function nearestName(name: string, known: string[]): string {
  return known.reduce((best, option) => (remoteness(name, option) < remoteness(name, best) ? option : best));
}

/** Edit distance for its length, and less where one name contains the other. */
function remoteness(name: string, option: string): number {
  const [typed, plain] = [name.toLowerCase().replace(/[-_]/g, ''), option.toLowerCase()];
  const overlaps =
    Math.min(typed.length, plain.length) >= 3 && (plain.includes(typed) || typed.includes(plain));
  return distance(typed, plain) / Math.max(typed.length, plain.length) - Number(overlaps);
}
