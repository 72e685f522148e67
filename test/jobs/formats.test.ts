// Each `format-N.json` is an interrupted job as that format stored it. They are never regenerated.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { RECORD_FORMAT } from '../../src/jobs/record.js';
import { update } from '../../src/jobs/store.js';
import { startTestServer } from '../support/server.js';
import { jobsAt } from './client.js';
import { describeOnBothStores } from './stores.js';

const formats = Array.from({ length: RECORD_FORMAT }, (_, index) => index + 1);
const bytesOf = (base64) => Buffer.from(base64, 'base64');

describeOnBothStores('a stored job', (newStore) => {
  it.each(formats)('in format %i resumes, whole', async (format) => {
    const { record, task, snapshot } = JSON.parse(readFileSync(`test/jobs/format-${format}.json`, 'utf8'));
    const settings = await newStore();
    const before = await startTestServer(settings);
    await before.service.jobRunner.stop();
    await before.service.store.insert(record, bytesOf(task));
    const parts = Object.fromEntries(Object.entries(snapshot).map(([name, part]) => [name, bytesOf(part)]));
    await update(before.service.store, record.id, () => ({}), parts);
    await before.close();

    const { state, runs, result } = await jobsAt((await startTestServer(settings)).url).end(record.id);
    expect([state, runs]).toEqual(['succeeded', 2]);
    expect(result).toMatchObject({
      cameras: ['Mill', 'Café'],
      score: { profit: 56.5 },
      explanation: { watched: { roads: 4 } },
      warnings: [{ code: 'skipped_line' }],
    });
  });
});
