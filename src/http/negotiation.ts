import type { FastifyReply } from 'fastify';
import Negotiator from 'negotiator';
import { Problem } from '../errors.js';

/** Chooses the reply's media type. The first one offered is the default. */
export function negotiate<Type extends string>(reply: FastifyReply, offered: readonly Type[]): Type {
  const { accept } = reply.request.headers;
  if (offered.length > 1) reply.header('vary', [reply.getHeader('vary') ?? [], 'Accept'].flat().join(', '));
  if (!accept || accept === '*/*') return offered[0];

  // Every reply is UTF-8, and the library would take a charset to name another type.
  const headers = { accept: accept.replace(/;\s*charset=[^,;]*/gi, '') };
  const chosen = new Negotiator({ headers }).mediaType([...offered]) as Type | undefined;
  if (chosen) return chosen;
  throw new Problem(
    'not_acceptable',
    `This route cannot answer as Accept asks. It offers ${offered.join(', ')}.`,
  );
}
