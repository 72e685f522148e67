// Each file in `stored/` holds every key of both stores, as a server of that format left them at `kill -9`: a finished,
// a running and a waiting job, and what the server last said of each. They are never regenerated.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { RECORD_FORMAT } from '../../src/jobs/record-format.js';
import { eventually, expectProblem, SAMPLE, startTestServer } from '../support/server.js';
import { jobsAt } from './client.js';
import {
  describeOnBothStores,
  describeWithValkey,
  newValkeyStore,
  tamperWith,
  withRawStore,
} from './stores.js';

const formats = Array.from({ length: RECORD_FORMAT }, (_, index) => index + 1);
const bytesOf = (base64) => Buffer.from(base64, 'base64');
const FOR_GOOD = { JOB_RETENTION_MS: 3650 * 86_400_000, JOB_WORKERS: 1 };

async function restore(format, env) {
  const { lmdb, redis } = JSON.parse(gunzipSync(readFileSync(`test/jobs/stored/format-${format}.json.gz`)));
  await withRawStore(env, {
    lmdb({ index, parts }) {
      for (const [key, text] of lmdb.index) index.putSync(key, text);
      for (const [key, base64] of lmdb.parts) parts.putSync(key, bytesOf(base64));
    },
    redis: (client) =>
      Promise.all(
        redis.commands.map(([name, key, ...words]) =>
          client.call(name, `leafwatch:${key}`, ...words.map(bytesOf)),
        ),
      ),
  });
  return (env.REDIS_URL ? redis : lmdb).jobs;
}

describeOnBothStores('stored jobs', (newStore) => {
  it.each(formats)('in format %i open whole, and can be deleted without a trace', async (format) => {
    const env = await newStore();
    const { finished, running, waiting } = await restore(format, env);
    const { url, post, service } = await startTestServer({ ...env, ...FOR_GOOD });
    const jobs = jobsAt(url);

    expect(await jobs.get(finished.id)).toMatchObject({ ...finished.seen, expiresAt: expect.any(String) });
    expect(await jobs.submit(finished.body, finished.query, 'finished')).toBe(finished.id);
    expect(await jobs.submit(waiting.body, waiting.query, 'waiting')).toBe(waiting.id);
    await expectProblem(jobs.send('post', '', SAMPLE, { 'idempotency-key': 'running' }), 409, 'conflict');

    const [before, resumed] = [running.seen.result, await jobs.end(running.id)];
    expect([running.seen.state, resumed.state, resumed.runs]).toEqual(['running', 'succeeded', 2]);
    expect(resumed.result.score.profit).toBeGreaterThanOrEqual(before.score.profit);
    expect(resumed.result.upperBound).toBeLessThanOrEqual(before.upperBound);
    if (resumed.result.score.profit === before.score.profit) {
      expect(resumed.result.solver.foundBy).toBe(before.solver.foundBy);
      expect(resumed.result.timing.bestFoundMs).toBe(before.timing.bestFoundMs);
    }

    const { cameras, score, warnings } = await (
      await post(`/v1/solve?${waiting.query}`, waiting.body)
    ).json();
    expect(waiting.seen.state).toBe('queued');
    expect((await jobs.end(waiting.id)).result).toMatchObject({ cameras, score, warnings });

    const { jobs: listed } = await jobs.list();
    expect(listed.map(({ id }) => id)).toEqual([waiting.id, running.id, finished.id]);
    for (const { id } of listed) await jobs.delete(id);
    expect(await service.store.storage.usage()).toEqual({ jobs: 0, bytes: 0 });
  });

  it('from a later version are left alone, and hold up no other', async () => {
    const env = await newStore();
    const { waiting } = await restore(1, env);
    const later = '{"format":99}';
    await tamperWith(env, waiting.id, 'record', () => later);
    const jobs = jobsAt((await startTestServer({ ...env, ...FOR_GOOD })).url);
    await expectProblem(jobs.send('get', `/${waiting.id}`), 503, 'store_unavailable', /format 99/);
    await expectProblem(jobs.send('delete', `/${waiting.id}`), 503, 'store_unavailable', /format 99/);
    expect((await jobs.list()).jobs).toHaveLength(2);
    expect((await jobs.end(await jobs.submit(SAMPLE))).state).toBe('succeeded');
  });
});

describeWithValkey('in a rolling upgrade', () => {
  it('a job that an old worker holds is left to it, and is cancelled in words that it understands', async () => {
    const env = await newValkeyStore();
    const { running, waiting } = await restore(1, env);
    const lock = `leafwatch:queue:job-${running.id}:lock`;
    await withRawStore(env, { redis: (client) => client.set(lock, 'token') });
    const jobs = jobsAt((await startTestServer({ ...env, ...FOR_GOOD })).url);
    await jobs.end(waiting.id);
    expect(await jobs.get(running.id)).toMatchObject({ state: 'running', runs: 1 });

    const cancelling = jobs.cancel(running.id);
    await eventually(async () => {
      const read = (client) => client.hmget(`leafwatch:job:${running.id}`, 'record', 'revision');
      const [text, revision] = await withRawStore(env, { redis: read });
      expect(JSON.parse(text)).toMatchObject({
        format: 1,
        cancelRequested: true,
        revision: Number(revision),
      });
    });
    expect((await cancelling).state).toBe('cancelled');
  });
});
