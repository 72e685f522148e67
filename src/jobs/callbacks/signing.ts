// Signatures as Standard Webhooks sets out. Any caller may name any listed receiver, so where there are several, each
// has secrets of its own: a receiver then trusts only the POSTs for the caller that it serves.
import { createHmac } from 'node:crypto';
import { ANYONE } from '../../config/callers.js';
import type { JobRecord } from '../record.js';

const hmac = (secret: string, text: string) =>
  createHmac('sha256', Buffer.from(secret.replace(/^whsec_/, ''), 'base64'))
    .update(text)
    .digest('base64');

export function signatureOf(secret: string, id: string, timestamp: number, body: string): string {
  return `v1,${hmac(secret, `${id}.${timestamp}.${body}`)}`;
}

/** One for each of the service's. No text that is signed starts as this one does. */
export function ownSecrets(secrets: readonly string[], owner: string): string[] {
  return owner === ANYONE ? [] : secrets.map((secret) => `whsec_${hmac(secret, `caller ${owner}`)}`);
}

export function secretsFor({ owner, callback }: JobRecord, secrets: readonly string[]): string[] {
  return [...(callback?.hasOnlyOwnSecrets ? [] : secrets), ...ownSecrets(secrets, owner)];
}
