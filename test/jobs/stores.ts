import { join } from 'node:path';
import { Redis } from 'ioredis';
import { open } from 'lmdb';
import { describe } from 'vitest';
import { findValkey, scratchFolder, startValkey } from '../../harness/processes.js';
import { afterFile } from '../support/after-file.js';
import { describeWith } from '../support/programs.js';

export const describeWithValkey = describeWith('valkey-server or redis-server', findValkey());

let valkey;
let databases = 0;

/** An empty database on a server that the tests of one file share. */
export async function newValkeyStore() {
  if (!valkey) afterFile(() => ([valkey, databases] = [undefined, 0]));
  const { url } = await (valkey ??= startValkey({ databases: 64 }));
  return { REDIS_URL: `${url}/${databases++}`, JOB_LEASE_MS: 2000 };
}

/** Runs a suite on each store. `newStore` gives the settings of an empty one, which servers may share in turn. */
export function describeOnBothStores(name, suite) {
  describe(`${name} on lmdb`, () => suite(async () => ({ DATA_DIR: scratchFolder() })));
  describeWithValkey(`${name} on Valkey`, () => suite(newValkeyStore));
}

/** Works on a store behind the service's back, with whichever of the two functions suits it. */
export async function withRawStore({ DATA_DIR, REDIS_URL }, { lmdb, redis }) {
  if (REDIS_URL) {
    const client = new Redis(REDIS_URL);
    return redis(client).finally(() => client.disconnect());
  }
  const root = open({ path: join(DATA_DIR, 'jobs.mdb') });
  const result = lmdb({
    index: root.openDB('index', { encoding: 'string' }),
    parts: root.openDB('parts', { encoding: 'binary' }),
  });
  await root.close();
  return result;
}

/** Replaces a job's record, or one of its parts, by what `change` makes of its bytes read as Latin-1. */
export function tamperWith(env, id, field, change) {
  const changed = (bytes) => Buffer.from(change(Buffer.from(bytes).toString('latin1')), 'latin1');
  return withRawStore(env, {
    lmdb({ index, parts }) {
      if (field === 'record') index.putSync(['record', id], changed(index.get(['record', id])).toString());
      else parts.putSync([id, field], changed(parts.get([id, field])));
    },
    async redis(client) {
      const key = `leafwatch:job:${id}`;
      await client.hset(key, field, changed(await client.hgetBuffer(key, field)));
    },
  });
}
