// The model in CPLEX LP format. Variables are named by number, so no junction's name can break the file.
import { type Constraint, factorAt } from '../../instance/constraints.js';
import { forEachSpacedSet } from '../../instance/spacing.js';
import type { Network } from '../read-network.js';
import { namer } from '../values/names.js';
import { TextWriter } from './text-writer.js';

/** With the option that it comes from, the name of its row if it has one of its own, and the places of its unit. */
type Row = Constraint & { readonly option: string; readonly name?: string; readonly decimals?: number };

/** Some readers take lines of at most 255 characters. */
const TERMS_PER_LINE = 6;
const NAME_CHARACTERS = 200;

/** Whole units as an exact decimal. */
function decimal(units: number, decimals: number): string {
  const digits = Math.abs(units)
    .toFixed(0)
    .padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  return `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, '');
}

/** On one line, and in ASCII. */
function commented(name: string | number): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(name)
    .replace(/[^ -~]/g, escape)
    .slice(0, NAME_CHARACTERS);
}

export function writeLp({ instance, names, details }: Network, constraints: readonly Row[]): Buffer {
  const { n, from, to, tax, value, decimals } = instance;
  const text = new TextWriter(
    '\\ Camera placement. xJ is 1 if junction J has a camera, and wR is 1 if road R is watched.\n',
  );
  const [junctionName, groupName] = [namer(names), namer(details?.groupNames)];
  for (let junction = 0; names && junction < n; junction++)
    text.write(`\\ x${junction + 1} is ${commented(junctionName(junction))}\n`);
  details?.groupNames.isNumber.forEach((_, group) =>
    text.write(`\\ group${group + 1} is ${commented(groupName(group))}\n`),
  );

  let terms = 0;
  const term = (units: number, unit: number, variable: string) => {
    const size = decimal(units, unit);
    const lineBreak = ++terms % TERMS_PER_LINE === 0 ? '\n ' : '';
    text.write(`${lineBreak} ${units < 0 ? '-' : '+'} ${size === '1' ? '' : `${size} `}${variable}`);
  };
  text.write('Maximize\n profit:');
  // Naming every junction here puts the columns in their order.
  for (let junction = 0; junction < n; junction++) term(value?.[junction] ?? 0, decimals, `x${junction + 1}`);
  tax.forEach((own, road) => own !== 0 && term(own, decimals, `w${road + 1}`));

  text.write('\nSubject To\n');
  let row = 0;
  for (const constraint of constraints) {
    const { option, name = `rule_${option}`, decimals: unit = 0 } = constraint;
    if (constraint.kind !== 'linear') {
      // These can have millions of terms, all alike.
      forEachSpacedSet(instance, constraint, (members) => {
        let sum = '';
        for (let at = 0; at < members.length; at++)
          sum += ((at + 1) % TERMS_PER_LINE === 0 ? '\n  + x' : ' + x') + (members[at] + 1);
        text.write(` ${option}${row++}:${sum} <= 1\n`);
      });
      continue;
    }
    // A row that needs cameras reads better the other way round.
    const sign = constraint.limit < 0 ? -1 : 1;
    terms = 0;
    row++;
    text.write(` ${name}:`);
    for (let at = 0; at < constraint.junctions.length; at++)
      term(sign * factorAt(constraint, at), unit, `x${constraint.junctions[at] + 1}`);
    text.write(
      `${terms === 0 ? ' 0 x1' : ''} ${sign < 0 ? '>=' : '<='} ${decimal(constraint.limit, unit)}\n`,
    );
  }
  // A road that pays needs a camera to be watched, and one that costs is watched by either.
  tax.forEach((own, road) => {
    const [watched, u, v] = [`w${road + 1}`, `x${from[road] + 1}`, `x${to[road] + 1}`];
    if (own > 0) text.write(` road${road + 1}: ${watched} - ${u} - ${v} <= 0\n`);
    if (own < 0)
      text.write(` road${road + 1}a: ${u} - ${watched} <= 0\n road${road + 1}b: ${v} - ${watched} <= 0\n`);
  });
  text.write('Bounds\n');
  tax.forEach((own, road) => own !== 0 && text.write(` w${road + 1} <= 1\n`));
  text.write('Binary\n');
  for (let junction = 0; junction < n; junction++) text.write(` x${junction + 1}\n`);
  return text.finish('End\n');
}
