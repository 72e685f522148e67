import { expect, it } from 'vitest';
import { RECORD_FORMAT } from '../../src/jobs/record-format.js';
import { expectProblem, SAMPLE, startTestServer } from '../support/server.js';
import { jobsAt } from './client.js';
import { restore } from './stored-jobs.js';
import { describeOnBothStores, tamperWith } from './stores.js';

const formats = Array.from({ length: RECORD_FORMAT }, (_, index) => index + 1);
const FOR_GOOD = { JOB_RETENTION_MS: 3650 * 86_400_000, JOB_WORKERS: 1 };

describeOnBothStores('stored jobs', (newStore) => {
  it.each(formats)('in format %i open whole, and can be deleted without a trace', async (format) => {
    const env = await newStore();
    const { finished, running, waiting } = await restore(format, env);
    const { url, post, service } = await startTestServer({ ...env, ...FOR_GOOD });
    const jobs = jobsAt(url);

    expect(await jobs.get(finished.id)).toMatchObject({ ...finished.seen, expiresAt: expect.any(String) });
    expect(await jobs.submit(finished.body, finished.query, 'finished')).toBe(finished.id);
    // Other bytes, so only the digest of its meaning can tell. The file for format 2 is older than today's digest.
    if (format > 2)
      expect(await jobs.submit(`${finished.body}\n`, finished.query, 'finished')).toBe(finished.id);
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
    expect(await service.store.backend.usage()).toEqual({ jobs: 0, bytes: 0 });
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
