// From a call's arguments to the parts of an HTTP request.
import type { Instance } from './types.js';

export interface Request {
  readonly method?: 'POST' | 'DELETE';
  readonly path: string;
  readonly query?: object;
  readonly headers?: Record<string, string>;
  readonly body?: BodyInit;
}

/** Options travel beside a JSON instance, where a list of junctions may be of any length. */
export function upload(path: string, instance: Instance, options: object): Request {
  if (typeof instance === 'string' || instance instanceof Uint8Array || instance instanceof Blob) {
    return { method: 'POST', path, query: options, body: instance as BodyInit };
  }
  const body = JSON.stringify({ ...instance, ...Object.fromEntries(givenEntries(options)) });
  return { method: 'POST', path, body, headers: { 'content-type': 'application/json' } };
}

/** With its question mark, or empty. */
export function queryString(options: object = {}): string {
  const query = new URLSearchParams();
  for (const [name, value] of givenEntries(options)) {
    const values: unknown[] = Array.isArray(value) && name !== 'columns' ? value : [value];
    // An empty list still has to be said: no cameras is an answer.
    for (const item of values.length > 0 ? values : ['']) query.append(name, String(item));
  }
  return `?${query}`.replace(/^\?$/, '');
}

function givenEntries(options: object): [string, unknown][] {
  return Object.entries(options).filter(([, value]) => value !== undefined);
}
