// Flags are made from the options' schemas. Their values stay text, and are checked as a query string is.
import { type Command, Option } from 'commander';
import * as z from 'zod';
import { junctionSchema } from '../../schemas/fields.js';
import { OPTION_SCHEMAS } from '../../schemas/options.js';
import { ITEMS } from '../../schemas/rule-lists.js';
import type { KindName } from '../tasks/kinds/kind.js';

/** There is no queue to wait in. */
const SERVICE_ONLY = ['maxWaitMs'];

const VALUE_NAMES: Record<string, string> = {
  timeBudgetMs: '<ms>',
  quotas: '<group:min:max>',
  apart: '<junction,junction>',
  sensitivity: '',
  columns: '<from,to,tax>',
  junctionColumns: '<role=name,...>',
  format: '<name>',
  objective: '<name>',
  sheet: '<name>',
  layer: '<name>',
  joinWithin: '<metres>',
  split: '<rule>',
  crs: '<code>',
  over: '<k|money>',
  minDistance: '<metres>',
  charset: '<name>',
  loops: '<rule>',
  emptyTax: '<rule>',
  spelling: '<rule>',
  hiddenRows: '<rule>',
  delimiter: '<name>',
  decimal: '<mark>',
  duplicates: '<rule>',
  effort: '<level>',
  shape: '<name>',
  header: '<true|false>',
  explain: '',
  trace: '',
  connected: '',
};

export function addOptionFlags(command: Command, kind: KindName): Command {
  for (const [name, schema] of Object.entries<z.ZodType>(OPTION_SCHEMAS[kind].shape)) {
    if (!SERVICE_ONLY.includes(name)) command.addOption(flagOf(name, schema));
  }
  return command;
}

function flagOf(name: string, schema: z.ZodType): Option {
  const value = VALUE_NAMES[name] ?? (listsJunctions(schema) ? '<junction>' : '<number>');
  const long = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  const flag = new Option(
    `${name.length === 1 ? `-${name}, ` : ''}${long} ${value}`.trim(),
    describe(schema),
  );
  if (value !== '<junction>' && !Object.hasOwn(ITEMS, name)) return flag;
  flag.description += value === '<junction>' ? ' Repeat it, or join numbers by commas.' : ' Repeat it.';
  return flag.argParser((junction, earlier: string[] = []) => [...earlier, junction]);
}

const innerOf = (schema: z.ZodType) =>
  schema instanceof z.ZodDefault || schema instanceof z.ZodOptional ? schema.unwrap() : schema;

function listsJunctions(schema: z.ZodType): boolean {
  const inner = innerOf(schema);
  return (
    inner instanceof z.ZodPipe && inner.out instanceof z.ZodArray && inner.out.element === junctionSchema
  );
}

function describe(schema: z.ZodType): string {
  const inner = innerOf(schema);
  const choices = inner instanceof z.ZodEnum ? ` One of ${inner.options.join(', ')}.` : '';
  const fallback = schema instanceof z.ZodDefault && schema.def.defaultValue;
  return `${schema.description}${choices}${fallback === false ? '' : ` Default: ${fallback as string}.`}`;
}
