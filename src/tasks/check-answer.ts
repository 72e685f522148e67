// The contest's rules for a Wrong Answer.
import type { Junction } from '../../schemas/fields.js';
import { Problem } from '../errors.js';
import { readAnswer, type Answer } from '../formats/readers/answer.js';
import { badOption, plural, quote } from '../formats/diagnostics.js';
import type { InputLimits } from '../limits.js';
import { Junctions } from '../rules/junctions.js';
import { countNew } from '../rules/pin-demands.js';
import type { Pinned } from '../rules/rule.js';

/** The legal camera set that was sent, or why it is a wrong answer. */
export type CheckedAnswer = { readonly cameras: Int32Array } | { readonly reason: string };

/** The answer comes as the option `cameras`, or as a file. */
export function checkAnswer(
  network: Pinned,
  { cameras, file }: { cameras?: Junction[]; file?: Uint8Array },
  limits: InputLimits,
): CheckedAnswer {
  const junctions = new Junctions(network);
  if (cameras && file) throw badOption('cameras', 'There are both `cameras` and an answer file. Send one.');
  if (cameras) {
    const listed = junctions.expand(cameras);
    return applyRules({ count: listed.length, cameras: listed }, network, junctions);
  }
  if (!file) {
    const fix = 'Give the option `cameras`, or upload both files: `-F instance=@in.txt -F answer=@out.txt`.';
    throw new Problem('invalid_answer', `There is no answer to score. ${fix}`);
  }
  const isName = network.names && ((text: string) => junctions.find(text) !== undefined);
  return applyRules(readAnswer(file, limits, isName), network, junctions);
}

function applyRules({ count, cameras }: Answer, task: Pinned, junctions: Junctions): CheckedAnswer {
  if (count !== cameras.length) {
    return {
      reason: `The answer gives a count of ${count}, but lists ${plural(cameras.length, 'junction')}.`,
    };
  }
  const placed = new Set<number>();
  for (const label of cameras) {
    const junction = junctions.find(label);
    if (junction === undefined)
      return { reason: `Junction ${quote(label)} is unknown. ${junctions.hintFor(label)}` };
    if (placed.has(junction)) return { reason: `Junction ${quote(junctions.nameOf(junction))} is repeated.` };
    placed.add(junction);
  }
  const [counted, { k }] = [countNew(task, { placed }), task.instance];
  if (counted > k)
    return {
      reason: `There are too many ${task.options.existing ? 'new ' : ''}cameras: ${counted}, where K is ${k}.`,
    };
  return { cameras: Int32Array.from(placed).sort() };
}
