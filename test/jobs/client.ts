import supertest from 'supertest';
import { expect } from 'vitest';
import { expectDocumented } from '../support/openapi.js';
import { DENSE, eventsOf, eventually, FOR_EVER } from '../support/server.js';

/** Calls the job routes, and holds every reply to the OpenAPI document. */
export function jobsAt(url, headers = {}) {
  const send = async (method, path, body = undefined, extraHeaders = {}) => {
    const request = supertest(url)[method](`/v1/jobs${path}`);
    const response = await request.set({ ...headers, ...extraHeaders }).send(body);
    expectDocumented(response);
    return response;
  };
  const bodyOf = async (pending, status) => {
    const response = await pending;
    expect(response.status, response.text).toBe(status);
    return response.body;
  };
  const jobs = {
    send,
    submit: async (body, query = '', key = undefined) =>
      (await bodyOf(send('post', `?${query}`, body, key && { 'idempotency-key': key }), 202)).id,
    get: (id, query = '') => bodyOf(send('get', `/${id}?${query}`), 200),
    end: (id) => jobs.get(id, 'waitMs=50000'),
    list: (query = '') => bodyOf(send('get', `?${query}`), 200),
    cancel: (id) => bodyOf(send('post', `/${id}/cancel`), 200),
    delete: (id) => bodyOf(send('delete', `/${id}`), 204),
    events: async (id) => eventsOf(await fetch(`${url}/v1/jobs/${id}/events`, { headers })),

    /** Resolves to the job once `holds` is true of it. */
    until: (id, holds) =>
      eventually(async () => {
        const job = await jobs.get(id);
        expect(job).toSatisfy(holds);
        return job;
      }),
    /** Resolves to a running job that has saved a best set. */
    start: async (query = FOR_EVER) => jobs.until(await jobs.submit(DENSE, query), ({ result }) => !!result),
  };
  return jobs;
}
