import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { writeJudgeText } from '../formats/writers/instance.js';
import { generate } from '../instance/generate.js';
import type { Service } from '../service.js';

const ROUNDS = 40;
const LONGEST_MS = 200;
/** Complete graphs: one that is read on this thread, and one that goes to the reader. */
const JUNCTIONS = [24, 130];

/**
 * Sends requests down the whole path, over a private loopback port, so that the engine has compiled it before
 * the first caller comes. The log, the metrics and the rate limit keep no trace of them.
 */
export async function warmUp(app: FastifyInstance, { settings }: Service): Promise<void> {
  const server = createServer((incoming, response) => app.routing(incoming, response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const agent = new Agent({ keepAlive: true });
  const options = {
    agent,
    host: '127.0.0.1',
    port: (server.address() as AddressInfo).port,
    method: 'POST',
    path: '/v1/solve?timeBudgetMs=1&effort=full&workLimit=1&seed=1',
    headers: {
      'content-type': 'text/plain',
      authorization: `Bearer ${settings.access.apiKeys[0]?.key ?? ''}`,
    },
  };
  const post = (body: Buffer) =>
    new Promise((resolve, reject) => {
      request(options, (response) => response.resume().on('end', resolve))
        .on('error', reject)
        .end(body);
    });

  try {
    const bodies = JUNCTIONS.map(completeGraph);
    const deadline = performance.now() + LONGEST_MS;
    for (let round = 0; round < ROUNDS && performance.now() < deadline; round++) {
      for (const body of bodies) await post(body);
    }
  } finally {
    agent.destroy();
    await once(server.close(), 'close');
  }
}

const completeGraph = (n: number): Buffer =>
  writeJudgeText(generate({ shape: 'complete', n, k: n >> 2, seed: 1 }));
