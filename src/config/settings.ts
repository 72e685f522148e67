import { environmentSchema } from '../../schemas/settings.js';
import { DEFAULT_INPUT_LIMITS, type InputLimits } from '../limits.js';
import { keysOf } from './callers.js';
import { type Quota, readQuota } from './quota.js';

const MIB = 2 ** 20;
/** The default limits suit this much memory, and shrink in proportion under a smaller quota. */
const FULL_SIZE_MEMORY_BYTES = 2048 * MIB;
const MEMORY_PER_WORKER_BYTES = 512 * MIB;
/** Node itself, the warm threads, the store's process, and garbage that has not been collected yet. */
const UNCOUNTED_BYTES = 192 * MIB;
const SECRETS = new Set(['API_KEYS', 'CALLBACK_SECRET', 'REDIS_URL']);

export type Environment = Readonly<Record<string, string | undefined>>;
/** A server answers callers and runs jobs; a worker only runs jobs. */
export type Role = 'server' | 'worker';
export type Settings = ReturnType<typeof readSettings>;

/** Stops start-up. Its message names each setting at fault. */
export class SettingsError extends Error {
  override readonly name = 'SettingsError';
}

export function readSettings(environment: Environment, role: Role = 'server', quota: Quota = readQuota()) {
  const env = parse(environment);
  const scaled = (limit: number) =>
    Math.ceil(limit * Math.min(1, quota.memoryBytes / FULL_SIZE_MEMORY_BYTES));
  const cores = Math.max(1, Math.min(quota.cpus, Math.floor(quota.memoryBytes / MEMORY_PER_WORKER_BYTES)));
  const queueBytes = env.QUEUE_LIMIT_BYTES ?? scaled(512 * MIB);
  const timeBudgetMs = env.MAX_TIME_BUDGET_MS ?? DEFAULT_INPUT_LIMITS.timeBudgetMs;
  const longestDefaultMs = Math.min(timeBudgetMs, env.MAX_JOB_TIME_BUDGET_MS);
  const limits: InputLimits = {
    bodyBytes: env.MAX_BODY_BYTES ?? Math.min(queueBytes, scaled(DEFAULT_INPUT_LIMITS.bodyBytes)),
    junctions: env.MAX_JUNCTIONS ?? scaled(DEFAULT_INPUT_LIMITS.junctions),
    roads: env.MAX_ROADS ?? scaled(DEFAULT_INPUT_LIMITS.roads),
    taxUnits: env.MAX_TAX_UNITS ?? DEFAULT_INPUT_LIMITS.taxUnits,
    timeBudgetMs,
    defaultTimeBudgetMs:
      env.DEFAULT_TIME_BUDGET_MS ?? Math.min(longestDefaultMs, DEFAULT_INPUT_LIMITS.defaultTimeBudgetMs),
  };

  demand(
    limits.defaultTimeBudgetMs <= longestDefaultMs,
    'DEFAULT_TIME_BUDGET_MS must not exceed MAX_TIME_BUDGET_MS or MAX_JOB_TIME_BUDGET_MS.',
  );
  demand(limits.bodyBytes <= queueBytes, `MAX_BODY_BYTES must not exceed QUEUE_LIMIT_BYTES (${queueBytes}).`);
  demand(role === 'server' || !!env.REDIS_URL, 'REDIS_URL must be set: a worker takes its jobs from there.');
  demand(
    env.JOB_WORKERS !== 0 || (role === 'server' && !!env.REDIS_URL),
    'JOB_WORKERS may be 0 only on a server with REDIS_URL, where other processes run the jobs.',
  );
  demand(
    env.CALLBACK_HOSTS.length === 0 || env.CALLBACK_SECRET.length > 0,
    'CALLBACK_SECRET must be set with CALLBACK_HOSTS. Make one with: echo whsec_$(openssl rand -base64 32)',
  );

  const apiKeys = keysOf(env.API_KEYS);
  return {
    role,
    host: env.HOST,
    port: env.PORT,
    logLevel: env.LOG_LEVEL,
    keepAliveMs: env.KEEP_ALIVE_MS,
    shutdownDelayMs: env.SHUTDOWN_DELAY_MS,
    shutdownGraceMs: env.SHUTDOWN_GRACE_MS,
    heartbeatMs: env.HEARTBEAT_MS,
    workers: env.WORKERS ?? cores,
    threads: {
      warmsUp: env.WARM_UP,
      watchdogGraceMs: env.WATCHDOG_GRACE_MS,
      heapMib: Math.floor(Math.min(4096, Math.max(128, quota.memoryBytes / MIB / 2))),
    },
    queue: { requests: env.QUEUE_LIMIT, bytes: queueBytes },
    workBytes:
      env.WORK_LIMIT_BYTES ??
      Math.max(64 * MIB, quota.memoryBytes - UNCOUNTED_BYTES - (role === 'server' ? queueBytes : 0)),
    connections:
      env.CONNECTION_LIMIT ?? Math.max(scaled(16_384), 2 * (env.QUEUE_LIMIT + env.JOB_WATCHER_LIMIT)),
    upload: { idleMs: env.UPLOAD_IDLE_MS, timeoutMs: env.UPLOAD_TIMEOUT_MS },
    limits,
    jobs: {
      dataDir: env.DATA_DIR,
      redis: env.REDIS_URL,
      redisPrefix: env.REDIS_PREFIX,
      workers: env.JOB_WORKERS ?? (role === 'worker' ? cores : Math.ceil(cores / 2)),
      timeBudgetMs: env.MAX_JOB_TIME_BUDGET_MS,
      capacity: { jobs: env.JOB_LIMIT, bytes: env.JOB_LIMIT_BYTES },
      retentionMs: env.JOB_RETENTION_MS,
      attempts: env.JOB_ATTEMPTS,
      leaseMs: env.JOB_LEASE_MS,
      watchers: env.JOB_WATCHER_LIMIT,
      callbacks: {
        hosts: env.CALLBACK_HOSTS.map((host) => host.toLowerCase()),
        secrets: env.CALLBACK_SECRET,
        retryMs: env.CALLBACK_RETRY_MS,
      },
    },
    access: {
      apiKeys,
      callers: Math.max(1, new Set(apiKeys.map(({ owner }) => owner)).size),
      requestsPerMinute: env.RATE_LIMIT_PER_MINUTE,
      corsOrigins: env.CORS_ORIGINS,
      allowedHosts: env.ALLOWED_HOSTS.map((name) => name.toLowerCase()),
      trustedProxies: env.TRUST_PROXY,
    },
  };
}

/** An empty value counts as unset, which is how Compose passes a variable that has no value. */
function parse(environment: Environment) {
  const given = Object.fromEntries(
    Object.keys(environmentSchema.shape).map((name) => [name, environment[name]?.trim() || undefined]),
  );
  const { data, error } = environmentSchema.safeParse(given);
  if (data) return data;
  const faults = error.issues.map(({ path, message }) => {
    const name = String(path[0]);
    return `${name} ${message}${SECRETS.has(name) ? '' : `, not ${JSON.stringify(given[name])}`}.`;
  });
  throw new SettingsError(faults.join('\n'));
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw new SettingsError(message);
}
