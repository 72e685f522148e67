// The service's solving thread without its warm-up, which would take longer than most single solves.
import { movable } from '../queue/messages/protocol.js';
import { answerCalls } from '../queue/workers/answer-calls.js';
import { run } from '../queue/workers/run.js';

answerCalls(run, ({ body }) => movable(body));
