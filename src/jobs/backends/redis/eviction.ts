import type { Link } from './clients.js';
import { MEMORY_INFO, evaluate } from './scripts.js';

/** The `maxmemory-policy` of a server that evicts keys, or false, or nothing if its user may not ask. */
export async function evictingPolicy({ control, keys }: Link): Promise<string | false | undefined> {
  const byInfo = async () => {
    const info = (await evaluate(control, keys, MEMORY_INFO)) as string;
    return ['maxmemory', 'maxmemory_policy'].map(
      (name) => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1],
    );
  };
  const byConfig = () =>
    Promise.all(
      ['maxmemory', 'maxmemory-policy'].map(async (name) => (await control.config('GET', name))[1]),
    );

  for (const ask of [byInfo, byConfig]) {
    const [limit, policy] = (await ask().catch(unlessForbidden)) ?? [];
    if (policy) return policy !== 'noeviction' && limit !== '0' && policy;
  }
  return undefined;
}

function unlessForbidden(error: Error): undefined {
  if (
    error.name !== 'ReplyError' ||
    !/NOPERM|ACL|permission|unknown|not allowed|can't run/i.test(error.message)
  )
    throw error;
}
