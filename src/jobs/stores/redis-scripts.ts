// The writes of the Redis store, each atomic as a Lua script. All take the same keys.
// A job is one hash: `revision`, `record` and its parts.
import { PARTS_OF_UNFINISHED } from '../store.js';

const KEYS = 'local job, usage, owned, unfinished, finished, idempotency = unpack(KEYS)';

const UNLESS_CHANGED = `
  if redis.call('HGET', job, 'revision') ~= revision then return 0 end`;

/** Returns the id of the job, which is an earlier one's if the idempotency key is taken, or nil when full. */
export const INSERT = `${KEYS}
  local id, position, record, task, maxJobs, maxBytes = unpack(ARGV)
  local earlier = idempotency and redis.call('GET', idempotency)
  if earlier then return earlier end
  local jobs, bytes = unpack(redis.call('HMGET', usage, 'jobs', 'bytes'))
  if tonumber(jobs or 0) >= tonumber(maxJobs) or (bytes or 0) + #task > tonumber(maxBytes) then return nil end
  redis.call('HSET', job, 'revision', 1, 'record', record, 'task', task)
  redis.call('HINCRBY', usage, 'jobs', 1)
  redis.call('HINCRBY', usage, 'bytes', #task)
  redis.call('ZADD', owned, 0, position)
  redis.call('ZADD', unfinished, 0, position)
  if idempotency then redis.call('SET', idempotency, id) end
  return id`;

/** After its five named arguments come the fields and values to set. */
export const REPLACE = `${KEYS}
  local id, position, revision, addedBytes, finishedAt = unpack(ARGV)
  ${UNLESS_CHANGED}
  redis.call('HSET', job, unpack(ARGV, 6))
  redis.call('HINCRBY', usage, 'bytes', addedBytes)
  if finishedAt ~= '' then
    redis.call('HDEL', job, ${PARTS_OF_UNFINISHED.map((part) => `'${part}'`).join(', ')})
    redis.call('ZREM', unfinished, position)
    redis.call('ZADD', finished, finishedAt, id)
  end
  return 1`;

export const REMOVE = `${KEYS}
  local id, position, revision, addedBytes = unpack(ARGV)
  ${UNLESS_CHANGED}
  redis.call('DEL', job)
  redis.call('HINCRBY', usage, 'jobs', -1)
  redis.call('HINCRBY', usage, 'bytes', addedBytes)
  redis.call('ZREM', owned, position)
  redis.call('ZREM', unfinished, position)
  redis.call('ZREM', finished, id)
  if idempotency then redis.call('DEL', idempotency) end
  return 1`;
