// Queries on an SQLite file. Its thread, and all its memory, go when the reading ends or its own thread is stopped.
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { builtFile } from '../../package.js';
import { badInstance } from '../diagnostics.js';

export type Query = (sql: string) => Generator<unknown[], void>;

/** For a thousand rows. A column that is computed may take any time. */
const LONGEST_WAIT_MS = 20_000;

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** One query must be read to its end before the next. */
export function withDatabase<Result>(file: Uint8Array, use: (query: Query) => Result): Result {
  const { port1: own, port2: port } = new MessageChannel();
  const [bytes, signal] = [new Uint8Array(file), new Int32Array(new SharedArrayBuffer(4))];
  const thread = new Worker(builtFile('src/formats/syntax/sqlite-thread.js'), {
    workerData: { bytes, port, signal },
    transferList: [bytes.buffer, port],
    execArgv: [],
  });
  // A thread that fails is seen to be silent.
  thread.on('error', () => undefined).unref();

  function receive(): unknown[][] {
    Atomics.wait(signal, 0, 0, LONGEST_WAIT_MS);
    Atomics.store(signal, 0, 0);
    const { rows, failure = 'it takes too long to read' } = (receiveMessageOnPort(own)?.message ?? {}) as {
      rows?: unknown[][];
      failure?: string;
    };
    if (rows) return rows;
    throw badInstance(`The GeoPackage is damaged or cut short: ${failure.slice(0, 100)}. Export it again.`);
  }

  try {
    return use(function* (sql) {
      own.postMessage(sql);
      for (let rows = receive(); rows.length > 0; rows = receive()) {
        // The next rows are fetched while these are read.
        own.postMessage(undefined);
        yield* rows;
      }
    });
  } finally {
    own.close();
    void thread.terminate();
  }
}
