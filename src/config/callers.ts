// An entry of API_KEYS is one caller. It may list several keys, parted by " + ", so that a key can be rotated.
import { createHash } from 'node:crypto';

/** What is left of a caller's first key once that has been withdrawn. */
const WITHDRAWN = /^sha256:([\da-f]{64})$/i;

/** The owner of everything in a service without API keys. */
export const ANYONE = 'anyone';

export const digestOf = (key: string): Buffer => createHash('sha256').update(key).digest();

export interface ApiKey {
  readonly key: string;
  /** The digest of the caller's first key. Its jobs and its shares go by this. */
  readonly owner: string;
}

export function keysOf(entries: readonly string[]): ApiKey[] {
  return entries.flatMap((entry) => {
    const keys = entry.split(' + ');
    const withdrawn = keys.length > 1 ? WITHDRAWN.exec(keys[0])?.[1].toLowerCase() : undefined;
    const owner = withdrawn ?? digestOf(keys[0]).toString('hex');
    return keys.slice(withdrawn ? 1 : 0).map((key) => ({ key, owner }));
  });
}
