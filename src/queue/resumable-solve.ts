import { deserialize, serialize } from 'node:v8';
import { solve } from '../solver/solve.js';
import type { Control, Progress, Solution } from '../solver/types.js';
import { solveReply, type SolveTask } from '../tasks/kinds/solve.js';
import { progressEvent } from '../tasks/replies.js';
import type { Timing } from '../tasks/task.js';
import type { History, Report } from './orders.js';
import { withPacedProgress } from './pacer.js';
import { jsonBytes } from './protocol.js';

/** Runs a job from its last snapshot, on the rest of its budget. Its reports speak of all its runs together. */
export function solveResumably(
  task: SolveTask,
  { resume, spentMs }: History,
  timing: Timing,
  control: Control,
  onProgress: (report: Report) => void,
): Report {
  const saved = resume && (deserialize(resume) as Progress);
  let latest = saved;

  const reportOn = (news: Progress & Partial<Solution>): Report => {
    const standing = (latest = advance(latest, news, spentMs, saved?.work ?? 0));
    const reply = solveReply(task, { ...standing, stopReason: 'cancelled' }, timing);
    const snapshot = {
      result: jsonBytes({ ...reply, stopReason: undefined }),
      progress: jsonBytes(progressEvent(task, standing)),
      resume: serialize(standing),
    };
    return { snapshot, solveMs: news.elapsedMs, stopReason: news.stopReason };
  };

  const { timeBudgetMs, workLimit, start } = task.options;
  const options = {
    ...task.options,
    timeBudgetMs: Math.max(1, timeBudgetMs - spentMs),
    workLimit: workLimit && Math.max(1, workLimit - (saved?.work ?? 0)),
    start: saved ? Array.from(saved.cameras) : start,
  };
  const paced = withPacedProgress(control, (progress) => onProgress(reportOn(progress)));
  return reportOn(solve(task.instance, options, paced));
}

/** Keeps the better set and the tighter bound. A bound proved by an earlier run is as true as it ever was. */
function advance(
  before: Progress | undefined,
  news: Progress,
  earlierMs: number,
  earlierWork: number,
): Progress {
  const set =
    before && before.profit > news.profit ? before : { ...news, bestFoundMs: earlierMs + news.bestFoundMs };
  const { cameras, profit, foundBy, bestFoundMs } = set;
  const { upperBound, boundBy } = before && before.upperBound < news.upperBound ? before : news;
  const [elapsedMs, work] = [earlierMs + news.elapsedMs, earlierWork + news.work];
  return { cameras, profit, foundBy, bestFoundMs, upperBound, boundBy, elapsedMs, work };
}
