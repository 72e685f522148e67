// What is shown of a plan on the present network, which may have been edited since the plan was made.
import type { Junction } from '../../client/index.js';
import { MARK, type Mark } from '../map/scene.js';
import { plansOf, type Answer, type KeptAnswer } from './answer.js';
import { findAll, type Network } from './network.js';
import { differenceOf } from './placement.js';
import { existingOf, type Pin } from './question.js';
import { savingsOf } from './savings.js';

/** The cameras with which a plan is compared. */
export interface Baseline {
  readonly name: string;
  readonly cameras: readonly Junction[];
}

export interface Marks {
  /** By junction, as bits. */
  readonly bits: Uint8Array;
  /** What each mark that is in use means. */
  readonly meanings: Partial<Record<Mark, string>>;
}

/** Unless the visitor chooses a plan, an alternative is shown against the best plan, and that against the present one. */
export function baselineOf(answer: Answer, rank: number, compared?: KeptAnswer): Baseline | undefined {
  if (compared) return { name: compared.name, cameras: compared.best.cameras };
  if (rank > 0) return { name: 'the best plan', cameras: answer.best.cameras };
  const { start } = answer.question.options;
  const existing = existingOf(answer.network, answer.question.options).map(
    (junction) => answer.network.ids[junction],
  );
  return start && { name: 'the present plan', cameras: [...start, ...existing] };
}

export function marksOf(
  network: Network,
  pins: ReadonlyMap<number, Pin>,
  shown?: { answer: Answer; rank: number; baseline?: Baseline },
): Marks {
  const { bits, meanings }: Marks = { bits: new Uint8Array(network.instance.n), meanings: {} };
  const mark = (name: Mark, meaning: string, junctions: readonly number[]) => {
    for (const junction of junctions) bits[junction] |= MARK[name];
    if (junctions.length > 0) meanings[name] = meaning;
  };
  if (shown) {
    const { answer, rank, baseline } = shown;
    const cameras = findAll(network, plansOf(answer)[rank].cameras);
    const savings = [...savingsOf(answer, rank).values()];
    const judged = (verdict: string) =>
      findAll(
        network,
        savings.flatMap((saving) => (saving.verdict === verdict ? saving.junction : [])),
      );
    mark('camera', 'Camera', cameras);
    mark('certain', 'Certain site', judged('certain'));
    mark('undecided', 'Not decided in time', judged('undecided'));
    if (baseline) {
      const { added, removed } = differenceOf(findAll(network, baseline.cameras), cameras);
      mark('added', `Not in ${baseline.name}`, added);
      mark('removed', `Only in ${baseline.name}`, removed);
    }
  }
  const names = { existing: 'Existing camera', required: 'Required', forbidden: 'Forbidden' };
  for (const [junction, pin] of pins) mark(pin, names[pin], [junction]);
  return { bits, meanings };
}
