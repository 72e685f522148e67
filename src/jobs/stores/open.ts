import type { Logger } from 'pino';
import type { Settings } from '../../config/settings.js';
import type { JobStore } from '../store.js';
import { EmbeddedStore } from './embedded.js';

export async function openStore(settings: Settings['jobs'], log: Logger): Promise<JobStore> {
  const { redisUrl: url, redisPrefix: prefix, dataDir, leaseMs, capacity } = settings;
  if (url === undefined) return new EmbeddedStore(dataDir, capacity);
  // BullMQ takes a fifth of a second to load, which a service without Redis need not pay.
  const { RedisStore } = await import('./redis.js');
  return RedisStore.connect({ url, prefix, leaseMs, capacity }, log);
}
