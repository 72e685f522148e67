import { solve } from '../solver/solve.js';
import type { Control } from '../solver/types.js';
import { render, runTask, type Task } from '../tasks/kinds/index.js';
import type { SolveTask } from '../tasks/kinds/solve.js';
import { progressEvent } from '../tasks/replies.js';
import type { Caller } from './inside-thread.js';
import type { Report, SolveOrder } from './orders.js';
import { withPacedProgress } from './pacer.js';
import { unpack } from './parcel.js';
import { jsonBytes } from './protocol.js';
import { solveResumably } from './resumable-solve.js';

const now = () => performance.now();

/** What a solving thread does with an order. */
export function carryOut(order: SolveOrder, { interruption, update }: Caller<Report>): Report {
  const { purpose, timing, team } = order;
  const task = unpack(order.task);
  let control: Control = { now, interruption, team };

  if (purpose.to === 'store') return solveResumably(asSolve(task), purpose.history, timing, control, update);
  if (purpose.to === 'help') {
    solve(asSolve(task).instance, asSolve(task).options, control);
    return {};
  }
  if (purpose.withProgress) {
    control = withPacedProgress(control, (news) =>
      update({ body: jsonBytes(progressEvent(asSolve(task), news)) }),
    );
  }
  const reply = runTask(task, control, timing);
  const body = render(task, reply, purpose.mediaType);
  // The schema leaves `stopReason` open for callers' sake, but the value is the solver's.
  const stopReason = 'stopReason' in reply ? (reply.stopReason as Report['stopReason']) : undefined;
  return { body, stopReason, solveMs: 'timing' in reply ? reply.timing.solveMs : undefined };
}

function asSolve(task: Task): SolveTask {
  if (task.kind !== 'solve')
    throw new Error(`Only a solve has progress, helpers or a job, not a ${task.kind}.`);
  return task;
}
