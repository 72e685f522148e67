// Whether any set obeys the rows, and if none does, a few rules that clash by themselves.
import type { RowList } from '../../problem/row-list.js';
import type { Slices } from '../model/slices.js';
import { goalOf } from './best-plan.js';
import { Plan } from './plan.js';
import { obeys, type Program, programOf } from './program.js';
import { exhaust } from './tree.js';

/** Leaving out a rule may take this many times the work of the first proof, and at least `LEAST_WORK`. */
const WORK_SHARE = 4;
const LEAST_WORK = 20e6;

function withoutProfit(n: number, rows: RowList): Program {
  const [from, tax] = [new Int32Array(), new Float64Array()];
  return programOf({ n, k: n, from, to: from, tax, decimals: 0 }, rows);
}

/** A legal set, or `undefined` once it is proved that there is none. */
export function* anyLegalSet(n: number, rows: RowList): Slices<Uint8Array | undefined> {
  const program = withoutProfit(n, rows);
  const plan = new Plan(program);
  plan.rebuild([]);
  yield plan.meter.take();
  if (plan.isLegal) return plan.chosen;
  // Every set earns 0, so a node can be left only because its rows cannot be met.
  let found: Uint8Array | undefined;
  const offer = (chosen: Uint8Array) => obeys(program, chosen) && (found ??= chosen);
  yield* exhaust(
    program,
    goalOf(() => (found ? Infinity : 0), offer),
  );
  return found;
}

/**
 * Given rows that are proved to clash, leaves out as many of their tags as it can, first in large blocks. It reports each
 * smaller list, all of which are proved to clash.
 */
export function* shrinkClash(
  n: number,
  rows: RowList,
  proofWork: number,
  report: (tags: number[]) => void,
): Slices {
  let tags = [...new Set(rows.tag.subarray(0, rows.count))];
  report(tags);
  for (let block = tags.length; block > 1;) {
    block = Math.ceil(block / 2);
    // From the last, so that of several clashes the one among the earliest rules is left.
    for (let end = tags.length; end > 0; end -= block) {
      const rest = tags.toSpliced(Math.max(0, end - block), Math.min(block, end));
      const kept = new Set(rest);
      const trial = anyLegalSet(
        n,
        rows.filter((row) => kept.has(rows.tag[row])),
      );
      yield 10 * (rows.size + n);
      for (let work = 0; work < Math.max(LEAST_WORK, WORK_SHARE * proofWork);) {
        const slice = trial.next();
        if (slice.done && !slice.value) report((tags = rest));
        if (slice.done) break;
        work += slice.value;
        yield slice.value;
      }
    }
  }
}
