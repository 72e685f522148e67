// From a call's arguments to the parts of an HTTP request.
import type { Instance, WithJunctions } from './types.js';

export interface Request {
  readonly method?: 'POST' | 'DELETE';
  readonly path: string;
  readonly query?: object;
  readonly headers?: Record<string, string>;
  readonly body?: BodyInit;
}

type File = string | Uint8Array | Blob;

const isFile = (content: unknown): content is File =>
  typeof content === 'string' || content instanceof Uint8Array || content instanceof Blob;

const blobOf = (content: File | object): Blob =>
  content instanceof Blob
    ? content
    : new Blob([isFile(content) ? (content as BlobPart) : JSON.stringify(content)]);

/** Options travel beside a JSON instance, where a list of junctions may be long. Two files travel as a form. */
export function upload<Options extends WithJunctions>(
  path: string,
  instance: Instance,
  { junctions, ...options }: Options,
): Request {
  const content = isFile(instance) ? instance : { ...instance, ...Object.fromEntries(givenEntries(options)) };
  const request = { method: 'POST', path, query: isFile(content) ? options : undefined } as const;
  if (junctions !== undefined) {
    const body = new FormData();
    body.append('instance', blobOf(content));
    body.append('junctions', blobOf(junctions));
    return { ...request, body };
  }
  if (isFile(content)) return { ...request, body: content as BodyInit };
  return { ...request, body: JSON.stringify(content), headers: { 'content-type': 'application/json' } };
}

/** With its question mark, or empty. */
export function queryString(options: object = {}): string {
  const query = new URLSearchParams();
  for (const [name, value] of givenEntries(options)) {
    const values: unknown[] = !Array.isArray(value)
      ? [value]
      : /columns$/i.test(name)
        ? [value.join()]
        : value;
    // An empty list still has to be said: no cameras is an answer.
    for (const item of values.length > 0 ? values : [''])
      query.append(name, typeof item === 'string' ? item : JSON.stringify(item));
  }
  return `?${query}`.replace(/^\?$/, '');
}

function givenEntries(options: object): [string, unknown][] {
  return Object.entries(options).filter(([, value]) => value !== undefined);
}
