// Reads and solves as the real threads do, except for the seeds in `FAULTS`.
import process from 'node:process';
import { unpack } from '../../dist/src/queue/messages/packed-task.js';
import { readOrReturn } from '../../dist/src/queue/messages/read.js';
import { answerCalls } from '../../dist/src/queue/workers/answer-calls.js';
import { run } from '../../dist/src/queue/workers/run.js';

function misbehave(seed) {
  if (seed === 661) for (;;);
  if (seed === 662) process.exit(3);
  if (seed === 663) throw new Error('a secret of the solver');
  if (seed === 664) for (const hoard = []; ;) hoard.push(Array(10_000).fill(0));
  if (seed === 665) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}

answerCalls(
  (request, caller) => {
    // Only a large body reaches the reading thread, so a small one meets its fault on the solving thread.
    misbehave(request.upload ? Number(request.upload.query.seed) : unpack(request.payload).options?.seed);
    return request.upload ? readOrReturn(request) : run(request, caller);
  },
  () => [],
);
