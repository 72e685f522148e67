import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { startValkey } from '../../harness/processes.js';
import { eventually, SAMPLE, startTestServer } from '../support/server.js';
import { jobsAt } from './client.js';

/** A server for one test. */
export async function newValkey(options = {}) {
  const server = await startValkey({ appendonly: 'no', 'repl-diskless-sync-delay': 0, ...options });
  const client = new Redis(server.url, { password: options.requirepass }).on('error', () => undefined);
  onTestFinished(() => (client.disconnect(), server.stop('SIGKILL')));
  return { url: server.url, port: Number(new URL(server.url).port), client, server };
}

/** A single crash fails a job here, so none goes unnoticed. */
export async function serveOn(REDIS_URL, env = {}, how = {}) {
  const server = await startTestServer({ REDIS_URL, JOB_WORKERS: 1, JOB_ATTEMPTS: 1, ...env }, how);
  onTestFinished(() => server.close());
  return { ...server, jobs: jobsAt(server.url) };
}

export const expectAJobToRun = ({ jobs }) =>
  eventually(async () => expect((await jobs.end(await jobs.submit(SAMPLE))).state).toBe('succeeded'));
