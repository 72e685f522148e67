import { warmUpReading } from '../../tasks/warm-up-reading.js';
import { buffersOf } from '../messages/packed-task.js';
import { movable } from '../messages/protocol.js';
import { readOrReturn } from '../messages/read.js';
import { answerCalls } from './answer-calls.js';

answerCalls(
  readOrReturn,
  (outcome) => ('unread' in outcome ? movable(outcome.unread) : buffersOf(outcome.payload)),
  warmUpReading,
);
