// What is shown of a plan on the present network, which may have been edited since the plan was made.
import { MARK } from '../map/messages.js';
import { plansOf, type Answer } from './answer.js';
import { findAll, type Network } from './network.js';
import { differenceOf, isCertain, lossesOf, type Loss } from './placement.js';
import type { Pin } from './question.js';

/** An alternative is shown against the best plan, and the best against the present one. */
export function marksOf(
  network: Network,
  pins: ReadonlyMap<number, Pin>,
  answer: Answer | undefined,
  place: number,
) {
  const marks = new Uint8Array(network.instance.n);
  const used = new Set<keyof typeof MARK>();
  const mark = (name: keyof typeof MARK, junctions: Iterable<number>) => {
    for (const junction of junctions) {
      marks[junction] |= MARK[name];
      used.add(name);
    }
  };
  for (const [junction, pin] of pins) mark(pin, [junction]);
  const losses: ReadonlyMap<number, Loss> = lossesOf(network, place === 0 ? answer?.reply : undefined);
  if (!answer) return { marks, used, losses };
  const cameras = findAll(network, plansOf(answer)[place].cameras);
  mark('camera', cameras);
  mark(
    'certain',
    cameras.filter((camera) => isCertain(losses.get(camera))),
  );
  const earlier = place > 0 ? answer.best.cameras : answer.question.options.start;
  if (earlier) {
    const { added, removed } = differenceOf(findAll(network, earlier), cameras);
    mark('added', added);
    mark('removed', removed);
  }
  return { marks, used, losses };
}
