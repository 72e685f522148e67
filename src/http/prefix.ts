import type { FastifyRequest } from 'fastify';

/**
 * The path under which a proxy offers the service, or nothing. A caller who sends the header can only mislead itself, and
 * a plain path cannot lead to another host.
 */
export function prefixOf({ headers }: Pick<FastifyRequest, 'headers'>): string {
  const sent = headers['x-forwarded-prefix'];
  return typeof sent === 'string' && /^(\/[\w.~-]{1,100}){1,10}\/?$/.test(sent)
    ? sent.replace(/\/$/, '')
    : '';
}
