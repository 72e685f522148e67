import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../harness/processes.js';
import { environmentSchema } from '../../schemas/settings.js';
import { readQuota } from '../../src/config/quota.js';
import { readSettings } from '../../src/config/settings.js';
import { DEFAULT_INPUT_LIMITS } from '../../src/limits.js';

const MIB = 2 ** 20;
const roomy = { cpus: 8, memoryBytes: 16_384 * MIB };

describe('settings', () => {
  it('have the documented defaults, for which an empty value also stands', () => {
    expect(readSettings({ PORT: '', API_KEYS: ' ' }, 'server', roomy)).toMatchObject({
      ...{ host: '127.0.0.1', port: 3000, workers: 8, limits: DEFAULT_INPUT_LIMITS },
      queue: { requests: 256, bytes: 512 * MIB },
      jobs: { workers: 4, timeBudgetMs: 3_600_000 },
      access: { apiKeys: [] },
    });
  });

  it('shrink with the memory quota, unless they are given', () => {
    const small = { cpus: 8, memoryBytes: 512 * MIB };
    expect(readSettings({ MAX_JUNCTIONS: '900000' }, 'server', small)).toMatchObject({
      workers: 1,
      queue: { bytes: 128 * MIB },
      limits: { bodyBytes: 16 * MIB, roads: 750_000, junctions: 900_000 },
    });
  });

  it.each([
    { PORT: 'http' },
    { WORKERS: '0' },
    { QUEUE_LIMIT: '1.5' },
    { LOG_LEVEL: 'loud' },
    { REDIS_URL: 'localhost:6379' },
    { REDIS_URL: 'redis://:100%@host' },
    { REDIS_URL: 'redis://:pa#ss@host' },
    { REDIS_URL: 'redis://host/jobs' },
    { REDIS_URL: 'redis://one,two' },
    { REDIS_URL: 'redis+sentinel://one,two' },
    { ALLOWED_HOSTS: 'https://maps.example' },
    { CORS_ORIGINS: 'https://example.com/path' },
    { TRUST_PROXY: 'true' },
    { API_KEYS: 'a,,b' },
    { JOB_WORKERS: '0' },
    { DEFAULT_TIME_BUDGET_MS: '70000' },
    { MAX_BODY_BYTES: '2000', QUEUE_LIMIT_BYTES: '1000' },
  ])('refuse %o by name', (env) => {
    expect(() => readSettings(env, 'server', roomy)).toThrow(new RegExp(`^${Object.keys(env)[0]} `));
  });

  it('need REDIS_URL for a worker', () => {
    expect(() => readSettings({}, 'worker', roomy)).toThrow(/^REDIS_URL/);
  });

  it('never repeat a secret', () => {
    expect(() => readSettings({ API_KEYS: 'open sesame', REDIS_URL: 'http://:sesame@host' })).toThrow(
      /^(?![^]*sesame)/,
    );
  });

  it('are all in docs/operations.md', () => {
    const manual = readFileSync('docs/operations.md', 'utf8');
    expect(Object.keys(environmentSchema.shape).filter((name) => !manual.includes(`\`${name}\``))).toEqual(
      [],
    );
  });
});

describe('the quota', () => {
  function quotaOf(files) {
    const folder = scratchFolder();
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), `${text}\n`);
    }
    return readQuota(folder);
  }

  it.each([
    { 'cpu.max': '150000 100000', 'memory.max': 256 * MIB },
    {
      'cpu/cpu.cfs_quota_us': 50_000,
      'cpu/cpu.cfs_period_us': 100_000,
      'memory/memory.limit_in_bytes': 256 * MIB,
    },
  ])('follows a control group (%#)', (files) => {
    expect(quotaOf(files)).toEqual({ cpus: 1, memoryBytes: 256 * MIB });
  });

  it.each([
    { 'cpu.max': 'max 100000', 'memory.max': 'max' },
    {
      'cpu/cpu.cfs_quota_us': -1,
      'cpu/cpu.cfs_period_us': 100_000,
      'memory/memory.limit_in_bytes': 2n ** 63n,
    },
  ])('is the machine where the group sets no limit (%#)', (files) => {
    expect(quotaOf(files)).toEqual({ cpus: availableParallelism(), memoryBytes: quotaOf({}).memoryBytes });
  });
});
