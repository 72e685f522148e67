import { describe, expect, it } from 'vitest';
import { expectProblem, openSocket, SAMPLE, startTestServer } from '../support/server.js';

const { api, post, url } = await startTestServer();

describe('every error is problem+json', () => {
  it.each([
    ['/nowhere', 404, 'not_found', /\/docs/],
    ['/v1/solve', 405, 'method_not_allowed', /takes POST/],
    ['/docs/static/missing.js', 404, 'not_found', /./],
    ['/%zz', 400, 'bad_request', /url/],
    [`/v1/jobs/${'x'.repeat(500)}`, 404, 'not_found', /./],
    ['/v1/jobs?limit=0', 400, 'invalid_option', /`limit` must be a whole number from 1 to 200, not "0"/],
    ['/v1/jobs?cursor=%00', 400, 'invalid_option', /`cursor` must be the `nextCursor`/],
    ['/v1/jobs/x?wait=5', 400, 'invalid_option', /Did you mean `waitMs`/],
  ])('a bad GET (%#)', (path, status, code, detail) =>
    expectProblem(fetch(url + path), status, code, detail),
  );

  it.each(['nonsense', 'application/pdf'])('Content-Type: %s', (type) =>
    expectProblem(
      post('/v1/solve', SAMPLE, { headers: { 'content-type': type } }),
      415,
      'unsupported_media_type',
    ),
  );

  it('an Accept that cannot be met', () =>
    expectProblem(
      api.post('/v1/score').accept('text/csv').send(SAMPLE),
      406,
      'not_acceptable',
      /application\/json/,
    ));

  it.each([
    ['bytes that are not HTTP', 'hello\r\n\r\n', 400, 'bad_request'],
    ['oversized headers', `GET /?${'x'.repeat(20_000)} HTTP/1.1\r\n\r\n`, 413, 'too_large'],
    [
      'a broken chunk',
      'POST /v1/solve HTTP/1.1\r\nhost: x\r\ntransfer-encoding: chunked\r\n\r\nzz\r\n',
      400,
      'bad_request',
    ],
    [
      'no Host, and an odd Expect',
      'GET /x HTTP/1.1\r\nexpect: odd\r\nconnection: close\r\n\r\n',
      404,
      'not_found',
    ],
  ])('%s', async (_, bytes, status, code) => {
    const { socket, seen, closed } = openSocket(url);
    socket.write(bytes);
    await closed;
    expect(seen.text).toMatch(
      new RegExp(`^HTTP/1.1 ${status} [^]*application/problem\\+json[^]*"code":"${code}"`),
    );
  });
});
