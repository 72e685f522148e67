import { Arena } from '../solver/kernel/arena.js';
import { warmUp } from '../solver/warm-up.js';
import { warmUpReplies } from '../tasks/warm-up-replies.js';
import { carryOut } from './carry-out.js';
import { answerCalls, type Caller } from './inside-thread.js';
import type { Report, SolveOrder } from './orders.js';
import { movable } from './protocol.js';

warmUp();
warmUpReplies();
answerCalls(
  (order: SolveOrder, caller: Caller<Report>) => {
    // This runs once the reply has gone.
    setImmediate(() => Arena.tidy());
    return carryOut(order, caller);
  },
  ({ body, snapshot }) => movable(body, snapshot?.result, snapshot?.progress),
);
