// Sending bytes that a worker or the store has rendered. They are never copied, and a caller cannot hold them for ever.
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { FastifyReply } from 'fastify';
import { asBuffer } from '../bytes.js';
import type { Settings } from '../config/settings.js';

/** A reply up to this size fits the socket's buffer, so it never waits for its reader. */
const SMALL_REPLY_BYTES = 16 * 1024;
const SLICE_BYTES = 128 * 1024;

export type Pieces = readonly Uint8Array[];

const lengthOf = (pieces: Pieces) => pieces.reduce((sum, piece) => sum + piece.length, 0);

export const joinedIfSmall = (pieces: Pieces): Pieces =>
  lengthOf(pieces) <= SMALL_REPLY_BYTES ? [Buffer.concat(pieces)] : pieces;

export function deliver({ upload }: Settings, reply: FastifyReply, mediaType: string, pieces: Pieces) {
  const length = lengthOf(pieces);
  reply.type(`${mediaType}; charset=utf-8`);
  if (length <= SMALL_REPLY_BYTES) return reply.send(Buffer.concat(pieces));
  reply.raw.setTimeout(upload.idleMs);
  reply.request.exchange.whenOver(cutOffAfter(reply.raw, upload.timeoutMs));
  return reply.header('content-length', length).send(Readable.from(inSlices(pieces)));
}

let lastTurn = Promise.resolve();

/**
 * All large replies together send one slice in each turn of the event loop. A socket's buffer takes megabytes at once,
 * and a turn accepts only one connection, so a probe would otherwise wait for hundreds of such copies.
 */
export async function* inSlices(pieces: Pieces): AsyncGenerator<Buffer> {
  for (const piece of pieces) {
    const { length } = piece;
    for (let start = 0; start < length; start += SLICE_BYTES) {
      if (length > SMALL_REPLY_BYTES) await (lastTurn = lastTurn.then(() => setImmediate()));
      yield asBuffer(piece.subarray(start, start + SLICE_BYTES));
    }
  }
}

/** Returns the function that spares the caller. */
export function cutOffAfter(response: ServerResponse, ms: number): () => void {
  const timer = setTimeout(() => response.req.socket.destroy(), ms);
  return () => clearTimeout(timer);
}
