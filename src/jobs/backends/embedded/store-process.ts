// The only process that maps the lmdb file. Touching a part of it that is missing or damaged kills whoever does so.
import { collectWhenIdle } from '../../../garbage.js';
import { storeFailed } from '../../backend.js';
import { StoreFile } from './file.js';
import type { StoreAnswer, StoreCall } from './messages.js';
import { migrate } from './migration.js';
import { Tables } from './tables.js';

const path = process.argv[2];
let file: StoreFile | undefined;
let tables: Tables | undefined;

async function open(): Promise<Tables> {
  file ??= await StoreFile.open(path);
  const opened = new Tables(file);
  migrate(file, opened);
  return opened;
}

async function answer({ method, parameters }: StoreCall): Promise<StoreAnswer> {
  try {
    tables ??= await open();
    return { result: (tables[method] as (...parameters: unknown[]) => unknown).apply(tables, parameters) };
  } catch (error) {
    const { detail, cause } = storeFailed(error);
    return { detail, cause: String(cause) };
  }
}

let answered: Promise<unknown> = Promise.resolve();
process.on('message', (call: StoreCall) => {
  answered = answered.then(async () => process.send?.(await answer(call)));
  collectWhenIdle();
});
// A signal to the whole group leaves it running, as the service still has jobs to save. It ends with the service.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
process.on('disconnect', () => process.exit()).on('error', () => process.exit());
