import { warmUp } from '../solver/warm-up.js';
import { warmUpReplies } from '../tasks/warm-up-replies.js';
import { carryOut } from './carry-out.js';
import { answerCalls } from './inside-thread.js';
import { movable } from './protocol.js';

warmUp();
warmUpReplies();
answerCalls(carryOut, ({ body, snapshot }) => movable(body, snapshot?.result, snapshot?.progress));
