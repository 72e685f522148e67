// The allowance and the pins, which every request has. As constraints they let a clash or an LP file name them.
import { plural } from '../formats/diagnostics.js';
import { allJunctions, atLeast, atMost } from '../instance/constraints.js';
import type { CameraSet, Demand, Reason, Pinned, RuleConstraint } from './rule.js';
import { listed } from './words.js';

/** The junctions whose cameras count in K. */
export function countedJunctions({ instance, options }: Pinned): Int32Array {
  const stands = new Set(options.existing);
  return allJunctions(instance.n).filter((junction) => !stands.has(junction));
}

export const countNew = ({ options }: Pinned, { placed }: Pick<CameraSet, 'placed'>): number =>
  placed.size - (options.existing?.filter((junction) => placed.has(junction)).length ?? 0);

export const camerasInWords = ({ options }: Pinned, count: number): string =>
  plural(count, options.existing ? 'new camera' : 'camera');

export const allowance: Demand<number> = {
  option: 'k',
  constraints: (k, task) => [atMost(countedJunctions(task), Math.min(k, task.instance.n))],
  breach(k, task, set) {
    const count = countNew(task, set);
    return count > k ? `it has ${camerasInWords(task, count)}, but ${this.words(k, task, 0)}` : undefined;
  },
  words: (k, task) => `K allows ${camerasInWords(task, k)}`,
};

const withCamera = (
  option: string,
  words: Demand<readonly number[]>['words'],
): Demand<readonly number[]> => ({
  option,
  constraints: (junctions) => (junctions.length > 0 ? [atLeast(junctions, junctions.length)] : []),
  breach(junctions, task, { placed }) {
    const missing = junctions.find((junction) => !placed.has(junction));
    return missing === undefined ? undefined : `${listed(task, [missing])} has no camera`;
  },
  words,
});

export const existing = withCamera('existing', (those, task) => `a camera stands at ${listed(task, those)}`);
export const required = withCamera('required', (those, task) => `${listed(task, those)} must have a camera`);

export const forbidden: Demand<readonly number[]> = {
  option: 'forbidden',
  constraints: (junctions) => (junctions.length > 0 ? [atMost(junctions, 0)] : []),
  breach(junctions, task, { placed }) {
    const banned = junctions.find((junction) => placed.has(junction));
    return banned === undefined ? undefined : `${listed(task, [banned])} has a camera`;
  },
  words: (junctions, task) => `${listed(task, junctions)} may not have a camera`,
};

/** The `explain` of a rule of spacing. If it clashes with the pins alone, its `breach` names two of them that are too close. */
export function explainClosePins<Value>(
  this: Demand<Value>,
  value: Value,
  task: Pinned,
  clash: readonly RuleConstraint[],
): Reason | undefined {
  const others = clash.map(({ option }) => option).filter((option) => option !== this.option);
  const pins = others.filter((option) => option === 'existing' || option === 'required');
  if (pins.length < others.length || others.length === clash.length) return undefined;
  const placed = new Set(pins.flatMap((option) => task.options[option] ?? []));
  const breach = this.breach(value, task, { cameras: Int32Array.from(placed).sort(), placed });
  return breach ? { clause: `${breach}; both must have a camera`, covers: clash } : undefined;
}
