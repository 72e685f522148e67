// A migration that is cut off after any of its steps, and run again, leaves what an undisturbed one does.
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { pino } from 'pino';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../harness/processes.js';
import { StoreFile } from '../../src/jobs/backends/embedded/file.js';
import { migrate as migrateFile } from '../../src/jobs/backends/embedded/migration.js';
import { Tables } from '../../src/jobs/backends/embedded/tables.js';
import { Keys } from '../../src/jobs/backends/redis/keys.js';
import { migrate } from '../../src/jobs/backends/redis/migration.js';
import { startTestServer } from '../support/server.js';
import { jobsAt } from './client.js';
import { CALLBACKS, receiver } from './receiver.js';
import { restore } from './stored-jobs.js';
import {
  describeOnBothStores,
  describeWithValkey,
  newValkeyStore,
  tamperWith,
  withRawStore,
} from './stores.js';

/** Lets `steps` calls of a method through, and fails all later ones. */
function dyingAfter(steps, target, method) {
  const call = target[method].bind(target);
  target[method] = (...given) => {
    if (steps-- <= 0) throw new Error('killed');
    return call(...given);
  };
  return () => (steps = Infinity);
}

/** `migrated(steps)` gives whether the first try got through, and the store after a second. */
async function expectEachInterruptionHarmless(migrated) {
  const [, whole] = await migrated(Infinity);
  let steps = 0;
  for (let isThrough = false; !isThrough; steps++) {
    let state;
    [isThrough, state] = await migrated(steps);
    expect(state).toEqual(whole);
  }
  expect(steps).toBeGreaterThan(1);
  return whole;
}

it.each([1, 2])('from format %i on lmdb', async (format) => {
  const index = await expectEachInterruptionHarmless(async (steps) => {
    const DATA_DIR = scratchFolder();
    await restore(format, { DATA_DIR });
    const file = await StoreFile.open(join(DATA_DIR, 'jobs.mdb'));
    const revive = dyingAfter(steps, file, 'write');
    const attempt = async () => migrateFile(file, new Tables(file));
    const isThrough = await attempt().then(
      () => true,
      () => false,
    );
    revive();
    await attempt();
    const state = Object.fromEntries(file.index.getRange().map(({ key, value }) => [`${key}`, value]));
    await file.close();
    return [isThrough, state];
  });
  expect(index['usage,anyone']).toBe(index.usage);
  expect(Object.keys(index).filter((key) => /^(lane|unfinished)/.test(key))).toEqual(
    Array(2).fill(expect.stringMatching(/^lane,anyone/)),
  );
});

it('finds the jobs that an earlier version has stored on lmdb since it was migrated', async () => {
  const env = { DATA_DIR: scratchFolder() };
  const { waiting } = await restore(1, env);
  await withRawStore(env, { lmdb: ({ index }) => index.putSync(['format'], '3') });
  const { url } = await startTestServer({ ...env, JOB_RETENTION_MS: 3650 * 86_400_000 });
  await jobsAt(url).until(waiting.id, ({ state }) => state === 'succeeded');
});

describeWithValkey('on Valkey', () => {
  it.each([1, 2])('from format %i, by two processes at once, and on a full server', async (format) => {
    const env = await newValkeyStore();
    const redis = async (control) => {
      const attempt = () =>
        migrate({ control, keys: new Keys('leafwatch', false) }, pino({ enabled: false }));
      const contentOf = async (key) => {
        const type = await control.type(key);
        if (type === 'hash') return control.hgetall(key);
        return type === 'zset' ? control.zrange(key, 0, -1) : type;
      };
      return expectEachInterruptionHarmless(async (steps) => {
        await control.flushdb();
        await restore(format, env);
        await control.config('SET', 'maxmemory', 1);
        const revive = dyingAfter(steps, control, 'call');
        const isThrough = await attempt().then(
          () => true,
          () => false,
        );
        await control.ping();
        revive();
        await Promise.all([attempt(), attempt()]);
        await control.config('SET', 'maxmemory', 0);
        const keys = await control.keys('*');
        return [
          isThrough,
          Object.fromEntries(await Promise.all(keys.map(async (key) => [key, await contentOf(key)]))),
        ];
      });
    };
    const state = await withRawStore(env, { redis });
    const usage = state['leafwatch:usage'];
    expect([usage['jobs:anyone'], usage['bytes:anyone']]).toEqual(['3', usage.bytes]);
    expect(state['leafwatch:outbox']).toHaveLength(2);
    expect(Object.keys(state).filter((key) => /:(lanes?|unfinished)\b/.test(key))).toEqual([]);
  });
});

describeOnBothStores('a callback that was pending in format 2', (newStore) => {
  it('is still made', async () => {
    const [env, { calls, url }] = [await newStore(), await receiver(204)];
    const { id } = (await restore(2, env)).finished;
    const callback = { url, attempts: 2, attemptId: 'cut-off', retryAt: 1 };
    await tamperWith(env, id, 'record', (text) => {
      const job = JSON.stringify({ ...JSON.parse(text).job, callback });
      return `{"format":2,"checksum":${crc32(job)},"job":${job}}`;
    });
    await withRawStore(env, {
      lmdb: ({ index }) => index.putSync(['callback', 1, id], id),
      redis: (client) => client.zadd('leafwatch:callbacks', 1, id),
    });
    const jobs = jobsAt(
      (await startTestServer({ ...env, ...CALLBACKS, JOB_RETENTION_MS: 3650 * 86_400_000 })).url,
    );
    const job = await jobs.until(id, ({ callback }) => callback.state === 'delivered');
    expect([job.callback.attempts, calls.length]).toEqual([3, 1]);
  });
});
