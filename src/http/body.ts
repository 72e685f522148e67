import type { IncomingMessage } from 'node:http';
import type { Settings } from '../config/settings.js';
import { Problem } from '../errors.js';
import { allocateBuffer } from '../instance/buffers.js';
import type { HeldBytes } from '../queue/held-bytes.js';
import { interrupted, onAbort } from '../queue/interruption.js';

type UploadSettings = Settings['upload'];

const allocate = (bytes: number) => Buffer.from(allocateBuffer(bytes), 0, bytes);

/** The body's length if the caller gave it, else 0. */
export function announcedBytes({ headers }: IncomingMessage, maxBytes: number): number {
  const bytes = Number(headers['content-length'] ?? 0);
  if (bytes > maxBytes) throw bodyTooLarge(`${bytes}`, maxBytes);
  return bytes;
}

/**
 * Gathers the body into one buffer of its own, which can be handed to another thread. Each chunk is copied as
 * it arrives, so no step takes longer for a larger body, and the system backs the buffer only as it fills.
 */
export function receiveBody(
  request: IncomingMessage,
  held: HeldBytes,
  signal: AbortSignal,
  { limits, upload }: Settings,
): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    let buffer = allocate(announcedBytes(request, limits.bodyBytes));
    let length = 0;

    const append = (chunk: Buffer) => {
      const needed = length + chunk.length;
      if (needed > limits.bodyBytes) throw bodyTooLarge(`at least ${needed}`, limits.bodyBytes);
      held.claim(needed);
      if (needed > buffer.length) {
        const grown = allocate(Math.min(limits.bodyBytes, 4 * needed));
        buffer.copy(grown, 0, 0, length);
        buffer = grown;
      }
      length += chunk.copy(buffer, length);
    };
    consume(request, upload, append, signal).then(() => resolve(buffer.subarray(0, length)), reject);
  });
}

/** Reads and drops the rest of a refused body. A caller who takes too long over it is cut off. */
export async function discardBody(request: IncomingMessage, upload: UploadSettings): Promise<void> {
  if (request.complete || request.destroyed) return;
  await consume(request, upload, () => undefined).catch(() => request.socket?.destroy());
}

function consume(
  request: IncomingMessage,
  { idleMs, timeoutMs }: UploadSettings,
  onChunk: (chunk: Buffer) => void,
  signal?: AbortSignal,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const deadline = performance.now() + timeoutMs;
    const stalled = setTimeout(() => finish(tooSlow(`No part of the body arrived for ${idleMs} ms`)), idleMs);
    let stopListening: (() => void) | undefined = undefined;

    function finish(error?: Error): void {
      clearTimeout(stalled);
      stopListening?.();
      request.off('data', take).off('end', finish).off('error', cutOff);
      if (error) reject(error);
      else resolve();
    }
    function take(chunk: Buffer): void {
      try {
        if (performance.now() > deadline) throw tooSlow(`The body took more than ${timeoutMs} ms to arrive`);
        stalled.refresh();
        onChunk(chunk);
      } catch (error) {
        finish(error as Error);
      }
    }
    function cutOff(): void {
      finish(new Problem('bad_request', 'The connection closed before the end of the body.'));
    }

    request.on('data', take).on('end', finish).on('error', cutOff);
    if (signal) stopListening = onAbort(signal, () => finish(interrupted(signal)));
  });
}

function bodyTooLarge(sentBytes: string, maxBytes: number): Problem {
  return new Problem(
    'too_large',
    `The body has ${sentBytes} bytes, and the limit is ${maxBytes}. Send a smaller instance, or raise MAX_BODY_BYTES.`,
  );
}

function tooSlow(cause: string): Problem {
  return new Problem('request_timeout', `${cause}. Check its Content-Length, or compress it with gzip.`);
}
