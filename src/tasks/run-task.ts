import { generate } from '../problem/generate.js';
import { solveCurve } from '../solver/curve.js';
import { solve } from '../solver/solve.js';
import type { Control } from '../solver/types.js';
import { curveReply, scoreReply, solveReply } from './replies.js';
import type { Replies, Reply, Task, Timing } from './task.js';

/** Does the work of a task on the calling thread. */
export function runTask<Given extends Task>(
  task: Given,
  control: Control,
  timing: Timing,
): Replies[Given['kind']];
export function runTask(task: Task, control: Control, timing: Timing): Reply {
  switch (task.kind) {
    case 'solve':
      return solveReply(task, solve(task.instance, task.options, control), timing);
    case 'score':
      return scoreReply(task);
    case 'curve':
      return curveReply(task, solveCurve(task.instance, task.allowances, task.options, control), timing);
    case 'convert':
      return { instance: task.instance, names: task.names };
    case 'generate':
      return { instance: generate(task.recipe) };
  }
}
