// What a solving thread does with a request.
import type { Warning } from '../../../schemas/replies.js';
import type { Control, Team } from '../../solver/types.js';
import { decodeFound, encodeFound } from '../../stored/found.js';
import { kindOf, render, runTask, type Task } from '../../tasks/kinds/index.js';
import type { Spent, SearchRun, Stopped } from '../../tasks/kinds/kind.js';
import { notesOf } from '../../tasks/notes.js';
import { unpack } from '../messages/packed-task.js';
import { jsonBytes } from '../messages/protocol.js';
import type { Goal, RunRequest, WorkerResult } from '../messages/requests.js';
import type { CallContext } from './answer-calls.js';
import { pace } from './pacer.js';
import { withTeam } from './team-links.js';

const now = () => performance.now();

export function run(request: RunRequest, context: CallContext<WorkerResult>): WorkerResult {
  return withTeam(request.team, (team) => runIn(team, request, context));
}

function runIn(
  team: Team | undefined,
  request: RunRequest,
  { interruption, update }: CallContext<WorkerResult>,
): WorkerResult {
  const { goal, timing, memoryBytes } = request;
  const task = withOptions(unpack(request.payload), { memoryBytes });
  if (goal.to === 'rewrite') return rewrite(task, goal);
  const control: Control = { now, interruption, team };
  const { search } = kindOf(task.kind);
  if (!search) {
    if (goal.to !== 'reply') throw new Error(`A ${task.kind} has no helpers and no snapshots.`);
    return { body: render(task, runTask(task, control, timing), goal.mediaType) };
  }

  const searchAloud = (task: Task, run: SearchRun<Spent>, describe: (found: Spent) => WorkerResult) => {
    const { offer, reportIfDue } = pace((found: Spent) => update(describe(found)));
    const paced = { ...control, interruption: () => (reportIfDue(), interruption()) };
    return search.run(task, paced, { ...run, onFound: offer });
  };

  const reply = ({ mediaType, withProgress }: Extract<Goal, { to: 'reply' }>): WorkerResult => {
    const found = withProgress
      ? searchAloud(task, {}, (news) => ({ body: jsonBytes(search.progress(task, news)) }))
      : search.run(task, control, {});
    const start = now();
    const body = render(task, search.reply(task, found, timing), mediaType);
    return { body, stopReason: found.stopReason, solveMs: found.elapsedMs, renderMs: now() - start };
  };

  /** Runs on the rest of the budget. The snapshots speak of all runs together. */
  const resume = ({ resume, spentMs }: Extract<Goal, { to: 'snapshot' }>): WorkerResult => {
    const earlier = resume && decodeFound(task.kind, resume);
    const earlierWork = earlier?.work ?? 0;
    const describe = (news: Spent & Partial<Stopped<Spent>>): WorkerResult => {
      const found = { ...news, elapsedMs: spentMs + news.elapsedMs, work: earlierWork + news.work };
      const result = search.reply(task, { ...found, stopReason: 'cancelled' }, timing) as object;
      const snapshot = {
        result: jsonBytes({ ...result, stopReason: undefined }),
        progress: jsonBytes(search.progress(task, found)),
        resume: encodeFound(task.kind, found),
      };
      return { snapshot, stopReason: news.stopReason };
    };
    const { timeBudgetMs, workLimit } = task.options as { timeBudgetMs: number; workLimit?: number };
    const rest = withOptions(task, {
      timeBudgetMs: Math.max(1, timeBudgetMs - spentMs),
      workLimit: workLimit && Math.max(1, workLimit - earlierWork),
    });
    return describe(searchAloud(rest, { earlier, spentMs }, describe));
  };

  if (goal.to === 'reply') return reply(goal);
  if (goal.to === 'snapshot') return resume(goal);
  search.run(task, control, {});
  return {};
}

function rewrite(task: Task, { result, mediaType }: Extract<Goal, { to: 'rewrite' }>): WorkerResult {
  const reply = JSON.parse(Buffer.from(result).toString()) as { warnings: Warning[] };
  return { body: render(task, reply, mediaType), notes: notesOf(reply) };
}

function withOptions(task: Task, options: object): Task {
  return { ...task, options: Object.assign({}, task.options, options) } as Task;
}
