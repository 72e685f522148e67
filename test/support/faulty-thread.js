// Reads and solves as the real threads do, except for the seeds in `FAULTS`.
import process from 'node:process';
import { carryOut } from '../../dist/src/queue/carry-out.js';
import { answerCalls } from '../../dist/src/queue/inside-thread.js';
import { unpack } from '../../dist/src/queue/parcel.js';
import { read } from '../../dist/src/queue/read.js';

function misbehave(seed) {
  if (seed === 661) for (;;);
  if (seed === 662) process.exit(3);
  if (seed === 663) throw new Error('a secret of the solver');
  if (seed === 664) for (const hoard = []; ;) hoard.push(Array.from({ length: 1000 }, () => ({})));
}

answerCalls(
  (order, caller) => {
    // Only a large body reaches the reading thread, so a small one meets its fault on the solving thread.
    misbehave(order.upload ? Number(order.upload.query.seed) : unpack(order.task).options.seed);
    return order.upload ? read(order) : carryOut(order, caller);
  },
  () => [],
);
