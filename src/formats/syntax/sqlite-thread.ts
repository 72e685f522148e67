// Runs sql.js on a thread of its own, since it starts only by a promise, and reading a file does not wait for those.
import { workerData, type MessagePort } from 'node:worker_threads';
import initSqlJs, { type Statement } from 'sql.js';

const BATCH_ROWS = 1000;
const { bytes, port, signal } = workerData as { bytes: Uint8Array; port: MessagePort; signal: Int32Array };

// A header that asks for a write-ahead log would have SQLite look for a second file.
const database = new (await initSqlJs()).Database(bytes.fill(1, 18, 20));
let statement: Statement | undefined;

function nextRows(sql?: string): unknown[][] {
  if (sql) {
    statement?.free();
    statement = database.prepare(sql);
  }
  const rows = [];
  while (rows.length < BATCH_ROWS && statement?.step()) rows.push(statement.get());
  if (rows.length < BATCH_ROWS) statement = void statement?.free();
  return rows;
}

port.on('message', (sql?: string) => {
  try {
    port.postMessage({ rows: nextRows(sql) });
  } catch (error) {
    port.postMessage({ failure: (error as Error).message });
  }
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
});
