// The service's solving thread without its warm-up, which would take longer than most single solves.
import { carryOut } from '../queue/carry-out.js';
import { answerCalls } from '../queue/inside-thread.js';
import { movable } from '../queue/protocol.js';

answerCalls(carryOut, ({ body }) => movable(body));
