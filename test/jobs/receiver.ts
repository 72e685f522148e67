import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

export const SECRET = 'whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw';
export const CALLBACKS = { CALLBACK_HOSTS: '127.0.0.1', CALLBACK_SECRET: SECRET, CALLBACK_RETRY_MS: 1 };

/** Gives these answers in turn, and then the last for good. Each is a status, or one with its headers. None is silence. */
export async function receiver(...answers) {
  const calls = [];
  const server = createServer(async (request, response) => {
    const { url, headers } = request;
    calls.push({ url, headers, body: Buffer.concat(await request.toArray()).toString(), at: Date.now() });
    const [status, more] = [answers[calls.length - 1] ?? answers.at(-1)].flat();
    if (status) response.writeHead(status, { location: '/elsewhere', ...more }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/hook`;
  return { calls, url, query: `callbackUrl=${url}` };
}
