// All that a task demands of a set, K and the pins included: as constraints, as a verdict, and as the words of a clash.
import { Problem } from '../errors.js';
import { plural } from '../formats/diagnostics.js';
import { type RuledTask, type RuleName, RULES } from './index.js';
import { allowance, existing, forbidden, required } from './pin-demands.js';
import type { Demand, RuleConstraint } from './rule.js';

/** A refusal's sentence names so many rules, and its `errors` the rest. */
const NAMED_RULES = 5;

/** A demand is only ever handed its own value, which the compiler cannot follow through a list. */
function demandsOf({ instance, options }: RuledTask): [Demand<unknown>, unknown][] {
  const all: [Demand<unknown>, unknown][] = [
    [allowance, instance.k],
    [existing, options.existing],
    [required, options.required],
    [forbidden, options.forbidden],
  ];
  for (const name in options.rules && RULES)
    all.push([RULES[name as RuleName], options.rules?.[name as RuleName]]);
  return all.filter(([, value]) => value !== undefined);
}

export function constraintsOf(task: RuledTask): RuleConstraint[] {
  return demandsOf(task).flatMap(([demand, value]) =>
    demand.constraints(value, task).map((part) => Object.assign(part, { option: demand.option })),
  );
}

/** A sentence on the first rule that the `cameras` break. */
export function breachOf(task: RuledTask, cameras: Int32Array): string | undefined {
  const set = { cameras, placed: new Set(cameras) };
  if (set.placed.size < cameras.length) return 'The set repeats a junction.';
  for (const [demand, value] of demandsOf(task)) {
    const clause = demand.breach(value, task, set);
    if (clause) return `The set breaks \`${demand.option}\`: ${clause}.`;
  }
  return undefined;
}

/** `clash` is proved to leave no set. */
export function infeasible(task: RuledTask, clash: readonly RuleConstraint[]): Problem {
  const demands = demandsOf(task);
  const byOption = new Map(demands.map((entry) => [entry[0].option, entry]));
  const clauses = clash.map(({ option, part = 0 }) => {
    const [demand, value] = byOption.get(option) as (typeof demands)[number];
    return demand.words(value, task, part);
  });
  const [explanation] = demands.flatMap(([demand, value]) => demand.explain?.(value, task, clash) ?? []);
  const covered = new Set(explanation?.covers);
  const said = clauses.filter((_, place) => !covered.has(clash[place]));
  if (explanation) said.unshift(explanation.clause);
  const unsaid = said.splice(NAMED_RULES).length;
  if (unsaid > 0) said.push(`and ${plural(unsaid, 'more rule')}`);
  return new Problem(
    'infeasible',
    `No set can meet these rules together: ${said.join('; ')}. Loosen one of them.`,
    clauses.map((clause, place) => ({
      message: `${clause[0].toUpperCase()}${clause.slice(1)}.`,
      path: `/${clash[place].option}`,
    })),
  );
}
