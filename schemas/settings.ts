import { isIP } from 'node:net';
import * as z from 'zod';
import { parseRedisAddress } from '../src/config/redis-address.js';

const DAY_MS = 86_400_000;
const GIB = 2 ** 30;

function whole(min: number, max: number) {
  const error = `must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\d+$/, { error })
    .transform(Number)
    .refine((value) => value >= min && value <= max, { error });
}

function list(isValid: (item: string) => boolean, error: string) {
  return z
    .string()
    .transform((text) => text.split(',').map((item) => item.trim()))
    .refine((items) => items.every(isValid), { error })
    .default([]);
}

const isOrigin = (text: string) => text === '*' || (URL.canParse(text) && new URL(text).origin === text);

const isHost = (text: string) =>
  URL.canParse(`tcp://${text}`) && /^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i.test(text);
const isSecret = (text: string) => /^(whsec_)?[A-Za-z\d+/]{32,}={0,2}$/.test(text);

function isSubnet(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

const redisAddress = z.string().transform((url, context) => {
  const address = parseRedisAddress(url);
  if (typeof address !== 'string') return address;
  context.addIssue(address);
  return z.NEVER;
});

const LOG_LEVELS = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'] as const;

/** The environment. A setting that is optional here has a default that depends on the quota or on another. */
export const environmentSchema = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: whole(0, 65_535).default(3000),
  LOG_LEVEL: z.enum(LOG_LEVELS, { error: `must be one of ${LOG_LEVELS.join(', ')}` }).default('info'),
  WARM_UP: z.stringbool({ error: 'must be true or false' }).default(true),
  SHUTDOWN_DELAY_MS: whole(0, DAY_MS).default(0),
  SHUTDOWN_GRACE_MS: whole(100, DAY_MS).default(8000),

  WORKERS: whole(1, 1024).optional(),
  QUEUE_LIMIT: whole(0, 1_000_000).default(256),
  QUEUE_LIMIT_BYTES: whole(1, 1024 * GIB).optional(),
  WORK_LIMIT_BYTES: whole(1, 1024 * GIB).optional(),
  CONNECTION_LIMIT: whole(1, 10_000_000).optional(),
  KEEP_ALIVE_MS: whole(1000, DAY_MS).default(72_000),
  UPLOAD_IDLE_MS: whole(1, DAY_MS).default(10_000),
  UPLOAD_TIMEOUT_MS: whole(1, DAY_MS).default(120_000),
  WATCHDOG_GRACE_MS: whole(1, DAY_MS).default(3000),
  HEARTBEAT_MS: whole(1, DAY_MS).default(15_000),

  MAX_BODY_BYTES: whole(1, GIB).optional(),
  MAX_JUNCTIONS: whole(1, 100_000_000).optional(),
  MAX_ROADS: whole(1, 100_000_000).optional(),
  MAX_TAX_UNITS: whole(1, 2 ** 52).optional(),
  DEFAULT_TIME_BUDGET_MS: whole(1, 7 * DAY_MS).optional(),
  MAX_TIME_BUDGET_MS: whole(1, DAY_MS).optional(),
  MAX_JOB_TIME_BUDGET_MS: whole(1, 7 * DAY_MS).default(3_600_000),

  DATA_DIR: z.string().default('data'),
  REDIS_URL: redisAddress.optional(),
  REDIS_PREFIX: z
    .string()
    .regex(/^[\w.-]+$/, { error: 'must hold only letters, digits, dots, hyphens and underscores' })
    .default('leafwatch'),
  JOB_WORKERS: whole(0, 1024).optional(),
  JOB_LIMIT: whole(1, 1_000_000).default(10_000),
  JOB_LIMIT_BYTES: whole(1, 1024 * GIB).default(GIB),
  JOB_RETENTION_MS: whole(1, 3650 * DAY_MS).default(DAY_MS),
  JOB_ATTEMPTS: whole(1, 1000).default(5),
  JOB_LEASE_MS: whole(500, DAY_MS).default(10_000),
  JOB_WATCHER_LIMIT: whole(1, 1_000_000).default(1024),

  CALLBACK_HOSTS: list(isHost, 'must be hosts such as hooks.example.com or 10.0.0.7:8080, joined by commas'),
  CALLBACK_SECRET: list(isSecret, 'must be whsec_ and then at least 24 bytes in base64'),
  CALLBACK_RETRY_MS: whole(1, DAY_MS).default(1000),

  API_KEYS: list(
    (keys) => keys.split(' + ').every((key) => /^[\x21-\x7e]+$/.test(key)),
    'must be keys without spaces, joined by commas',
  ),
  RATE_LIMIT_PER_MINUTE: whole(1, 1e9).optional(),
  CORS_ORIGINS: list(isOrigin, 'must be * or origins such as https://example.com, joined by commas'),
  ALLOWED_HOSTS: list(
    (name) => /^(\*|\.?[\w-]+(\.[\w-]+)*)$/.test(name),
    'must be * or names without a port, such as maps.example.com or .example.com, joined by commas',
  ),
  TRUST_PROXY: list(isSubnet, 'must be addresses or subnets such as 10.0.0.0/8, joined by commas'),
});
