import { Arena } from '../../solver/kernel/arena.js';
import { warmUp } from '../../solver/warm-up.js';
import { warmUpReplies } from '../../tasks/warm-up-replies.js';
import { movable } from '../messages/protocol.js';
import type { RunRequest, WorkerResult } from '../messages/requests.js';
import { answerCalls, type CallContext } from './answer-calls.js';
import { run } from './run.js';

answerCalls(
  (request: RunRequest, context: CallContext<WorkerResult>) => {
    // This runs once the reply has gone.
    setImmediate(() => Arena.tidy());
    return run(request, context);
  },
  ({ body, snapshot }) => movable(body, snapshot?.result, snapshot?.progress),
  () => {
    warmUp();
    warmUpReplies();
  },
);
