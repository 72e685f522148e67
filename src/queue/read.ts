import { createHash } from 'node:crypto';
import { checkContentEncoding, inflate } from '../formats/inflate.js';
import { readTask } from '../tasks/read-task.js';
import type { Upload } from '../tasks/task.js';
import type { Reading, ReadOrder } from './orders.js';
import { pack, packForStore } from './parcel.js';

export function isForm({ contentType = '' }: Upload): boolean {
  return /^\s*multipart\/form-data/i.test(contentType);
}

/** From the bytes of a request to a parcel, on whichever thread calls it. */
export async function read({ kind, upload: sent, limits, forStore }: ReadOrder): Promise<Reading> {
  const start = performance.now();
  let upload = sent;
  if (isForm(sent)) {
    const { unpackForm } = await import('../tasks/form.js');
    checkContentEncoding(sent.contentEncoding);
    upload = await unpackForm(kind, { ...sent, body: inflate(sent.body, limits.bodyBytes, 'bad_request') });
  }
  const task = readTask(kind, upload, limits);
  const parcel = forStore ? packForStore(task, fingerprintOf(upload)) : pack(task);
  return { parcel, readMs: performance.now() - start };
}

/** Taken after a form is unpacked, as its boundary changes from one attempt to the next. */
function fingerprintOf({ body, query }: Upload): string {
  const options = Object.entries(query).sort(([a], [b]) => (a < b ? -1 : 1));
  return createHash('sha256').update(JSON.stringify(options)).update(body).digest('hex');
}
