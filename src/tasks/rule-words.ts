// Rules in plain words: the one that a set breaks, and the few that no set can meet together.
import { Problem } from '../errors.js';
import { plural, quote, quoteList } from '../formats/diagnostics.js';
import { labeller } from '../formats/values/names.js';
import type { Network } from '../formats/read-network.js';
import { type Breach, costOfSet } from '../problem/broken-rule.js';
import type { Rule } from '../problem/rules.js';
import { toMoney } from '../problem/score.js';
import type { StopReason } from '../solver/types.js';
import type { Ruled } from './rules.js';

type RuledTask = Network & { readonly options: Ruled };

interface Refusal {
  readonly stopReason: StopReason;
  /** Present if it is proved that no set is legal: rules that cannot be met together. */
  readonly clash?: readonly Rule[];
}

/** A refusal's sentence names so many rules, and its `errors` the rest. */
const NAMED_RULES = 5;

const costOf = ({ details }: Network, units = 0) => toMoney(units, { decimals: details?.costDecimals ?? 0 });
const groupOf = ({ details }: Network, group: number) => quote(labeller(details?.groupNames)(group));
function listed({ names }: Network, junctions: ArrayLike<number> = []): string {
  const labels = Array.from(junctions, labeller(names));
  return labels.length === 2 ? labels.map((label) => quote(label)).join(' and ') : quoteList(labels);
}

/** What the rule demands, as a clause. */
function demandOf(task: RuledTask, rule: Rule): string {
  const { required, forbidden, start = [], rules } = task.options;
  switch (rule.name) {
    case 'k':
      return `K allows ${plural(task.instance.k, 'camera')}`;
    case 'required':
      return `${listed(task, required)} must have a camera`;
    case 'forbidden':
      return `${listed(task, forbidden)} may not have a camera`;
    case 'candidates':
      return `only the ${plural(rules?.candidates?.length ?? 0, 'candidate')} may have a camera`;
    case 'moneyBudget':
      return `the budget is ${costOf(task, rules?.money?.budget)}`;
    case 'min':
      return `${groupOf(task, rule.group)} needs ${plural(rules?.quotas?.min[rule.group] ?? 0, 'camera')}`;
    case 'max':
      return `${groupOf(task, rule.group)} may have at most ${plural(rules?.quotas?.max[rule.group] ?? 0, 'camera')}`;
    case 'minHops':
      return `cameras must be ${rules?.minHops} roads apart`;
    case 'apart':
      return `${listed(task, rules?.apart?.subarray(2 * rule.pair, 2 * rule.pair + 2))} may not both have a camera`;
    case 'maxRemoved':
      return `at most ${rules?.maxRemoved} of the ${plural(start.length, 'camera')} in \`start\` may go`;
  }
}

const optionOf = ({ name }: Rule) => (name === 'min' || name === 'max' ? 'quotas' : name);
const sentence = (clause: string) => `${clause[0].toUpperCase()}${clause.slice(1)}.`;

export function describeBreach(task: RuledTask, breach: Breach): string {
  const { junctions, found = 0 } = breach;
  const those = listed(task, junctions);
  const facts: Record<Rule['name'], () => string> = {
    k: () => `it has ${plural(found, 'camera')}, but ${demandOf(task, breach)}`,
    required: () => `${those} has no camera`,
    forbidden: () => `${those} has a camera`,
    candidates: () => `${those} has a camera, and is no candidate`,
    moneyBudget: () => `it costs ${costOf(task, found)}, but ${demandOf(task, breach)}`,
    min: () => `${demandOf(task, breach)}, but has ${found}`,
    max: () => `${demandOf(task, breach)}, but has ${found}`,
    minHops: () => `${those} are ${plural(found, 'road')} apart, but ${demandOf(task, breach)}`,
    apart: () => demandOf(task, breach),
    maxRemoved: () => `it removes ${found}, but ${demandOf(task, breach)}`,
  };
  return `The set breaks \`${optionOf(breach)}\`: ${facts[breach.name]()}.`;
}

export function problemOfRefusal(task: RuledTask, { clash, stopReason }: Refusal): Problem {
  if (stopReason === 'shutdown')
    return new Problem(
      'shutting_down',
      'This process is shutting down, and had found no legal set yet. Send the request again.',
    );
  if (!clash) {
    const cause = 'The solve ended with neither a set that obeys the rules nor a proof that there is none.';
    return new Problem('no_plan_found', `${cause} Allow more \`timeBudgetMs\`, or loosen a rule.`);
  }
  const clauses = clash.map((rule) => demandOf(task, rule));
  const reason = explainClash(task, clash) ?? listClash(task, clash);
  return new Problem(
    'infeasible',
    `No set can meet these rules together: ${reason}. Loosen one of them.`,
    clash.map((rule, place) => ({ message: sentence(clauses[place]), path: `/${optionOf(rule)}` })),
  );
}

function listClash(task: RuledTask, clash: readonly Rule[]): string {
  const minima = clash.flatMap((rule) => (rule.name === 'min' ? rule.group : []));
  const others = clash.filter(({ name }) => name !== 'min' || minima.length === 1);
  const clauses = others.map((rule) => demandOf(task, rule));
  if (minima.length > 1) {
    const needed = minima.reduce((sum, group) => sum + (task.options.rules?.quotas?.min[group] ?? 0), 0);
    clauses.unshift(
      `${quoteList(minima.map(labeller(task.details?.groupNames)))} need ${needed} cameras in all`,
    );
  }
  const more =
    clauses.length > NAMED_RULES ? [`and ${plural(clauses.length - NAMED_RULES, 'more rule')}`] : [];
  return [...clauses.slice(0, NAMED_RULES), ...more].join('; ');
}

/** Where simple counting shows the clash, the counts. */
function explainClash(task: RuledTask, clash: readonly Rule[]): string | undefined {
  const { required = [], forbidden = [], rules } = task.options;
  const has = (name: Rule['name']) => clash.some((rule) => rule.name === name);
  const hasOnly = (...names: Rule['name'][]) => clash.every(({ name }) => names.includes(name));
  const minima = clash.flatMap((rule) => (rule.name === 'min' ? [rule] : []));
  const { quotas, money, candidates } = rules ?? {};

  if (quotas && minima.length === 1 && hasOnly('min', 'forbidden', 'candidates')) {
    const allowed = has('candidates') ? new Set([...(candidates ?? []), ...required]) : undefined;
    const banned = new Set(has('forbidden') ? forbidden : []);
    const counts = (group: number, junction: number) =>
      group === minima[0].group && !banned.has(junction) && (allowed?.has(junction) ?? true);
    return `${demandOf(task, minima[0])}, but only ${quotas.group.filter(counts).length} of its junctions may have one`;
  }
  if (money && has('required') && hasOnly('required', 'moneyBudget')) {
    const cost = costOf(task, costOfSet(money, Int32Array.from(required)));
    return `the required cameras cost ${cost}, but ${demandOf(task, { name: 'moneyBudget' })}`;
  }
  return undefined;
}
