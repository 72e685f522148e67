import { distance } from 'fastest-levenshtein';
import type * as z from 'zod';
import { OPTION_SCHEMAS, type OptionsOf } from '../../schemas/options.js';
import { MAX_LISTED_FAULTS, type Fault } from '../errors.js';
import { problemOf, quote } from '../formats/diagnostics.js';
import type { KindName } from './kinds/kind.js';

type Given = Readonly<Record<string, unknown>>;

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

function faultsOf(issue: z.core.$ZodIssue, kind: KindName, given: Given): Fault[] {
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.slice(0, MAX_LISTED_FAULTS).map((name) => unknownOption(name, kind));
  }
  const [name, item] = issue.path.map(String);
  const value = given[name];
  const path = `/${issue.path.join('/')}`;
  if (item !== undefined && !/columns$/i.test(name)) {
    const found = quote(Array.isArray(value) ? value[Number(item)] : value);
    return [{ message: `\`${name}\` must list junctions by whole number or by name, not ${found}.`, path }];
  }
  const found = Array.isArray(value) ? `${value.length} values` : quote(value);
  return [{ message: `\`${name}\` must be ${issue.message}, not ${found}.`, path }];
}

function unknownOption(name: string, kind: KindName): Fault {
  const shortName = name.slice(0, 64);
  const known = Object.keys(OPTION_SCHEMAS[kind].shape);
  const owner = Object.entries(OPTION_SCHEMAS).find(([, { shape }]) => Object.hasOwn(shape, name))?.[0];
  const hint = owner ? `It belongs to ${owner}.` : `Did you mean \`${nearestName(shortName, known)}\`?`;
  return {
    message: `${quote(name)} is not an option of ${kind}. ${hint} The options are ${known.join(', ')}.`,
    path: `/${shortName.replaceAll('~', '~0').replaceAll('/', '~1')}`,
  };
}

/** By edit distance for its length, a name that contains the other coming first. */
export function nearestName(name: string, known: string[]): string {
  const typed = name.toLowerCase().replace(/[-_]/g, '');
  const remoteness = (option: string) => {
    const plain = option.toLowerCase();
    const overlaps =
      Math.min(typed.length, plain.length) >= 3 && (plain.includes(typed) || typed.includes(plain));
    return distance(typed, plain) / Math.max(typed.length, plain.length) - Number(overlaps);
  };
  return known.reduce((best, option) => (remoteness(option) < remoteness(best) ? option : best));
}
