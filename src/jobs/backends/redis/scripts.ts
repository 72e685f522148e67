// The atomic writes to records. KEYS[1] is a key that never exists.
import type { Client } from './clients.js';
import type { Keys } from './keys.js';

export type Word = string | number | Buffer;
export type Command = Word[];

export function evaluate(
  client: Client,
  keys: Keys,
  script: string,
  named: string[] = [],
  words: Word[] = [],
) {
  return client.call('EVAL', [script, 1 + named.length, keys.of('nothing'), ...named, ...words]);
}

export const wordsOf = (commands: Command[]): Word[] =>
  commands.flatMap((command) => [command.length, ...command]);

/**
 * At `maxmemory` a script may go on writing if its first write takes no memory. So jobs can still be taken, finished
 * and deleted, which is how the memory comes back. On a replica it fails, which is how a failover is noticed.
 */
export const evenWhenFull = (nothing = 'KEYS[1]') => `redis.call('DEL', ${nothing})`;

/** From argument `first` on, ARGV holds commands, each after its number of words. */
const runCommands = (first: number) => `
  local at = ${first}
  while at <= #ARGV do
    local last = at + tonumber(ARGV[at])
    redis.call(unpack(ARGV, at + 1, last))
    at = last + 1
  end`;

/** Returns the id of the job, which is an earlier one's if the idempotency key is taken, or nil. See `hasRoom`. */
export const INSERT = `
  local usage, idempotency = KEYS[2], KEYS[3]
  local id, owner, jobPrefix = unpack(ARGV, 1, 3)
  -- A cluster's client sends a command again if its reply is lost.
  local earlier = idempotency and redis.call('GET', idempotency) or id
  if redis.call('HEXISTS', jobPrefix .. earlier, 'record') == 1 then return earlier end
  local function used(field) return tonumber(redis.call('HGET', usage, field)) or 0 end
  local given = cjson.decode(ARGV[4])
  local jobs, bytes, added = given.jobs, given.bytes, given.taskBytes
  local all = used('jobs')
  local hasPlace = all < jobs.common or (used('jobs:' .. owner) < jobs.reserved and all < jobs.capacity)
  local limit = all == 0 and bytes.capacity or bytes.common
  local hasBytes = used('bytes') + added <= limit or used('bytes:' .. owner) + added <= bytes.reserved
  if not (hasPlace and hasBytes) then return nil end
  ${runCommands(5)}
  return id`;

/** Runs the commands if the record is ARGV[1], or if that is empty and the job exists. */
export const WRITE = `
  ${evenWhenFull()}
  if redis.call('EXISTS', KEYS[2]) == 0 then return 0 end
  if ARGV[1] ~= '' and redis.call('HGET', KEYS[2], 'record') ~= ARGV[1] then return 0 end
  ${runCommands(2)}
  return 1`;

export const WRITE_ANYWAY = `${evenWhenFull()} ${runCommands(1)}`;

export const CLOCK = `${evenWhenFull()} return redis.call('TIME')`;

/** In a script, the question goes to the node of a cluster that has the jobs. */
export const MEMORY_INFO = `return redis.call('INFO', 'memory')`;

/**
 * Gives a job its round: the one that its lane has reached, or else the one after its owner's last. Served in order of
 * rounds, owners take turns. Returns nil if the job's note has gone from the outbox.
 */
export const ROUND = `
  ${evenWhenFull()}
  local outbox, reached, own = unpack(KEYS, 2)
  local note, lane, sortKey = unpack(ARGV)
  if not redis.call('ZSCORE', outbox, note) then return nil end
  local last = redis.call('ZRANGE', own, -1, -1, 'WITHSCORES')[2] or -1
  redis.call('ZADD', own, 'NX', math.max(redis.call('HGET', reached, lane) or 0, last + 1), sortKey)
  return redis.call('ZSCORE', own, sortKey)`;
