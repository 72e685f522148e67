// Sending bytes that a worker or the store has rendered. They are never copied, and a caller cannot hold them for ever.
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { Settings } from '../config/settings.js';

/** A reply up to this size fits the socket's buffer, so it never waits for its reader. */
const SMALL_REPLY_BYTES = 16 * 1024;

export type Pieces = readonly Uint8Array[];

export function deliver({ upload }: Settings, reply: FastifyReply, mediaType: string, pieces: Pieces) {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  reply.type(`${mediaType}; charset=utf-8`);
  if (length <= SMALL_REPLY_BYTES) return reply.send(Buffer.concat(pieces));
  reply.raw.setTimeout(upload.idleMs);
  reply.request.exchange.whenOver(cutOffAfter(reply.raw, upload.timeoutMs));
  const buffers = pieces.map(({ buffer, byteOffset, length }) => Buffer.from(buffer, byteOffset, length));
  return reply
    .header('content-length', length)
    .send(buffers.length > 1 ? Readable.from(buffers) : buffers[0]);
}

/** Returns the function that spares the caller. */
export function cutOffAfter(response: ServerResponse, ms: number): () => void {
  const timer = setTimeout(() => response.req.socket.destroy(), ms);
  return () => clearTimeout(timer);
}
