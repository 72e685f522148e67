import type { Logger } from 'pino';
import type { Settings } from '../../config/settings.js';
import type { Engine } from '../engine.js';
import { JobStore } from '../store.js';
import { EmbeddedEngine } from './embedded/engine.js';
import { EmbeddedBackend } from './embedded/backend.js';

export async function openStore(settings: Settings['jobs'], callers: number, log: Logger) {
  const { redis, redisPrefix: prefix, leaseMs, capacity } = settings;
  const joined = (store: JobStore, engine: Engine) => {
    store.onWrite = (before, after) => engine.notice(before, after);
    return { store, engine };
  };
  if (redis === undefined) {
    const backend = new EmbeddedBackend(settings.dataDir, log);
    const store = new JobStore(backend, capacity, callers);
    return joined(store, new EmbeddedEngine(backend, store, log));
  }
  // A service without Redis need not load its client, or BullMQ.
  const { Connection } = await import('./redis/connection.js');
  const { RedisBackend } = await import('./redis/backend.js');
  const { BullEngine } = await import('./redis/engine.js');
  const connection = await Connection.open({ address: redis, prefix, leaseMs }, log);
  const store = new JobStore(new RedisBackend(connection), capacity, callers);
  return joined(store, new BullEngine(connection, store, log));
}
