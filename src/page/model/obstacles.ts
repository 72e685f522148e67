// What keeps a question from being solved as it stands. Nothing is ever solved with a part of it left out.
import type { Junction } from '../../client/index.js';
import { listed } from './format.js';
import { LABELS } from './labels.js';
import { find, type Network } from './network.js';
import { PINS, tidy, without, type Question } from './question.js';

export interface Obstacle {
  readonly message: string;
  /** The question without it. */
  readonly removed: Question;
}

/** A solve ends in this while there are obstacles. */
export class Obstructed extends Error {}

/** Without a network, the junctions are not checked. */
export function obstaclesOf(question: Question, network?: Network): Obstacle[] {
  const { options, mistyped = {} } = question;
  const obstacles: Obstacle[] = [];
  for (const [label, own] of Object.entries(mistyped))
    if (own)
      obstacles.push({
        message: `${label}: “${own.text}” ${own.fault}.`,
        removed: { ...question, mistyped: without(mistyped, [label]) },
      });
  const add = (name: keyof typeof LABELS, cause: string, rest: unknown) =>
    obstacles.push({
      message: `${LABELS[name]}: ${cause}.`,
      removed: { ...question, options: tidy({ ...options, [name]: rest }) },
    });
  const isKnown = (id: Junction) => !network || find(network, id) !== undefined;
  const lacking = (ids: Junction[]) => `the roads have no junction ${listed(ids.map((id) => `“${id}”`))}`;

  for (const name of [...PINS, 'start', 'candidates'] as const) {
    const strangers = options[name]?.filter((id) => !isKnown(id)) ?? [];
    if (strangers.length > 0) add(name, lacking(strangers), options[name]?.filter(isKnown));
  }
  const isPair = (pair: Junction[]) => pair.length === 2 && pair.every(isKnown);
  const faulty = options.apart?.find((pair) => !isPair(pair));
  if (faulty) {
    const cause = faulty.every(isKnown)
      ? `“${faulty.join('; ')}” is not two junctions`
      : lacking(faulty.filter((id) => !isKnown(id)));
    add(
      'apart',
      cause,
      options.apart?.filter((pair) => pair !== faulty),
    );
  }
  if (options.maxRemoved !== undefined && !options.start)
    add('maxRemoved', 'there is no present plan', undefined);
  return obstacles;
}
