// The atomic steps of the Redis store. A job is one hash: `record`, its parts, `holder` and `until` while it is leased,
// and `revision`, by which a process of format 1 tells that the record has changed. KEYS[1] is a key that never exists.

/**
 * At `maxmemory` a script may go on writing if its first write takes no memory. So jobs can still be taken, finished
 * and deleted, which is how the memory comes back. On a replica it fails, which is how a failover is noticed.
 */
const EVEN_WHEN_FULL = `redis.call('DEL', KEYS[1])`;

const NOW = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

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
  local earlier = idempotency and redis.call('GET', idempotency)
  if earlier and redis.call('HEXISTS', jobPrefix .. earlier, 'record') == 1 then return earlier end
  local function used(field) return tonumber(redis.call('HGET', usage, field)) or 0 end
  local given = cjson.decode(ARGV[4])
  local jobs, bytes, added = given.jobs, given.bytes, given.taskBytes
  local all = used('jobs')
  local hasPlace = all < jobs.common or (used('jobs:' .. owner) < jobs.part and all < jobs.capacity)
  local limit = all == 0 and bytes.capacity or bytes.common
  local hasBytes = used('bytes') + added <= limit or used('bytes:' .. owner) + added <= bytes.part
  if not (hasPlace and hasBytes) then return nil end
  ${runCommands(5)}
  return id`;

/** Runs the commands if the record is ARGV[1], or if that is empty and the job exists. */
export const WRITE = `
  ${EVEN_WHEN_FULL}
  if redis.call('EXISTS', KEYS[2]) == 0 then return 0 end
  if ARGV[1] ~= '' and redis.call('HGET', KEYS[2], 'record') ~= ARGV[1] then return 0 end
  ${runCommands(2)}
  return 1`;

/**
 * Returns the position and record of each lane's oldest free job. ARGV holds the prefix of jobs, that of the locks
 * by which workers of format 1 hold theirs, whether an expired lease frees a job, and then the ids to skip.
 */
export const HEADS = `
  ${EVEN_WHEN_FULL}
  ${NOW}
  local skipped, heads, lanes = {}, {}, redis.call('SMEMBERS', KEYS[2])
  for at = 4, #ARGV do skipped[ARGV[at]] = true end
  table.insert(lanes, KEYS[3])
  for _, lane in ipairs(lanes) do
    local rank = 0
    while true do
      local position = redis.call('ZRANGE', lane, rank, rank)[1]
      if not position then break end
      local id = string.match(position, '%-(.*)') or ''
      local record, leasedUntil = unpack(redis.call('HMGET', ARGV[1] .. id, 'record', 'until'))
      local isLeased = leasedUntil and (ARGV[3] == '0' or (tonumber(leasedUntil) or 0) > now)
      if redis.call('EXISTS', ARGV[1] .. id) == 0 then
        redis.call('ZREM', lane, position)
      elseif skipped[id] or isLeased or redis.call('EXISTS', ARGV[2] .. id .. ':lock') == 1 then
        rank = rank + 1
      else
        table.insert(heads, { position, record or '' })
        break
      end
    end
    if redis.call('EXISTS', lane) == 0 then redis.call('SREM', KEYS[2], lane) end
  end
  return heads`;

/** Takes or renews a lease for ARGV[2] milliseconds, or with 0 gives it back. ARGV[3] allows taking it. */
export const LEASE = `
  ${EVEN_WHEN_FULL}
  ${NOW}
  if redis.call('EXISTS', KEYS[2]) == 0 then return 0 end
  local holder, leasedUntil = unpack(redis.call('HMGET', KEYS[2], 'holder', 'until'))
  if holder ~= ARGV[1] and (ARGV[3] ~= '1' or (tonumber(leasedUntil) or 0) > now) then return 0 end
  if ARGV[2] == '0' then redis.call('HDEL', KEYS[2], 'holder', 'until')
  else redis.call('HSET', KEYS[2], 'holder', ARGV[1], 'until', string.format('%.0f', now + ARGV[2])) end
  return 1`;
