import type { Logger } from 'pino';
import type { Settings } from '../../config/settings.js';
import type { Storage } from '../storage.js';
import { EmbeddedStorage } from './embedded/storage.js';

export async function openStorage(
  { redis, dataDir, ...settings }: Settings['jobs'],
  log: Logger,
): Promise<Storage> {
  if (redis === undefined) return new EmbeddedStorage(dataDir, log);
  // A service without Redis need not load its client.
  const { RedisStorage } = await import('./redis/storage.js');
  return RedisStorage.connect(
    { address: redis, prefix: settings.redisPrefix, leaseMs: settings.leaseMs },
    log,
  );
}
