import Fastify from 'fastify';
import { expect, it, onTestFinished } from 'vitest';
import { EventStream } from '../../src/http/event-stream.js';
import { Exchange } from '../../src/http/exchange.js';
import { collect, eventsOf } from '../support/server.js';

it('keeps only the newest event for a reader that has fallen behind', async () => {
  const [count, padding] = [400, 'x'.repeat(250_000)];
  const app = Fastify({ forceCloseConnections: true });
  onTestFinished(() => app.close());
  let mostBuffered = 0;
  let produced;
  app.get('/', (request, reply) => {
    request.exchange = new Exchange();
    const events = new EventStream(reply, {
      heartbeatMs: 60_000,
      upload: { idleMs: 60_000, timeoutMs: 60_000 },
    });
    const produce = async () => {
      for (let index = 0; index < count; index++) {
        events.progress(Buffer.from(JSON.stringify({ index, padding })));
        await new Promise(setImmediate);
        mostBuffered = Math.max(mostBuffered, reply.raw.writableLength);
      }
      return [Buffer.from('"done"')];
    };
    return events.endWith((produced = produce()));
  });

  const response = await fetch(await app.listen({ host: '127.0.0.1', port: 0 }));
  await produced;
  const events = await collect(eventsOf(response));

  expect(mostBuffered).toBeLessThan(3 * padding.length);
  expect(events.length).toBeLessThan(count / 2);
  expect(events.at(-1)).toEqual({ event: 'result', data: 'done' });
});
