// Each file in `stored/` holds every lasting key of both stores, as a server of that format left them at `kill -9`: a
// finished, a running and a waiting job, and what the server last said of each. They are never regenerated.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { withRawStore } from './stores.js';

const bytesOf = (base64) => Buffer.from(base64, 'base64');

export async function restore(format, env) {
  const { lmdb, redis } = JSON.parse(gunzipSync(readFileSync(`test/jobs/stored/format-${format}.json.gz`)));
  await withRawStore(env, {
    lmdb({ index, parts }) {
      for (const [key, text] of lmdb.index) index.putSync(key, text);
      for (const [key, base64] of lmdb.parts) parts.putSync(key, bytesOf(base64));
    },
    redis: (client) =>
      Promise.all(
        redis.commands.map(([name, key, ...words]) =>
          client.call(name, `leafwatch:${key}`, ...words.map(bytesOf)),
        ),
      ),
  });
  return (env.REDIS_URL ? redis : lmdb).jobs;
}
