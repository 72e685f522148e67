import type { CurveReply } from '../../schemas/replies.js';
import { writeAnswer, writeAnswerCsv } from '../formats/write-answer.js';
import { writeCsv } from '../formats/write-csv.js';
import { writeJsonInstance, writeJudgeText } from '../formats/write-instance.js';
import type { InstanceReply, Reply, Task } from './task.js';

const encoder = new TextEncoder();

const isInstance = (reply: Reply): reply is InstanceReply => 'tax' in reply.instance;

/** `mediaType` is one of the task's `MEDIA_TYPES`. The bytes own their buffer, so it can be handed over. */
export function render(task: Task, reply: Reply, mediaType: string): Uint8Array {
  if (isInstance(reply)) {
    const { instance, names } = reply;
    const bytes = mediaType === 'text/plain' ? writeJudgeText(instance) : writeJsonInstance(instance, names);
    return bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  }
  if (mediaType === 'text/plain' && 'cameras' in reply) {
    return encoder.encode(writeAnswer(reply.cameras, task.kind === 'solve' && task.names !== undefined));
  }
  if (mediaType === 'text/csv' && 'cameras' in reply) return encoder.encode(writeAnswerCsv(reply));
  if (mediaType === 'text/csv' && 'points' in reply) return encoder.encode(writeCsv(curveRows(reply)));
  return encoder.encode(JSON.stringify(reply));
}

function curveRows({ points }: CurveReply) {
  const rows = points.map(({ k, profit, upperBound, cameras }) => [k, profit, upperBound, cameras.length]);
  return [['k', 'profit', 'upperBound', 'placed'], ...rows];
}
