// From the bytes of a request to a packed task. A small body is read on the HTTP thread, and any other on a reader.
import { createHash } from 'node:crypto';
import type { JobOptions } from '../../../schemas/job-options.js';
import { Problem } from '../../errors.js';
import { checkContentEncoding, inflate } from '../../formats/containers/gzip.js';
import { CSV_TYPE, GEOJSON_TYPE } from '../../media-types.js';
import { encodeTask } from '../../stored/task.js';
import { costOf, type Task } from '../../tasks/kinds/index.js';
import { hasCoordinates } from '../../tasks/map.js';
import { readJob, readTask } from '../../tasks/read-task.js';
import { describesJunctions } from '../../tasks/table.js';
import type { Upload } from '../../tasks/task.js';
import { pack, summarizeTask } from './packed-task.js';
import type { ReadOutcome, ReadRequest, ReadResult, Rewriting } from './requests.js';

export function isForm({ contentType = '' }: Upload): boolean {
  return /^\s*multipart\/form-data/i.test(contentType);
}

export function readOrReturn(request: ReadRequest): Promise<ReadOutcome> {
  return read(request).catch((error: unknown) => {
    if (request.isGuess && error instanceof Problem && error.code === 'too_large')
      return { unread: request.upload.body };
    throw error;
  });
}

async function read({ kind, upload: sent, limits, mediaType, store }: ReadRequest): Promise<ReadResult> {
  const start = performance.now();
  let upload = sent;
  if (isForm(sent)) {
    const { unpackForm } = await import('../../tasks/form.js');
    checkContentEncoding(sent.contentEncoding);
    const body = inflate(sent.body, limits.bodyBytes, 'bad_request');
    upload = await unpackForm(kind, { ...sent, body });
  }
  const { task, job } = store
    ? readJob(upload, limits)
    : { task: readTask(kind, upload, limits), job: undefined };
  return {
    summary: summarizeTask(task, mediaType),
    payload: store ? { form: 'stored', bytes: encodeTask(task) } : pack(task),
    ...(store && { job, rewriting: rewritingOf(task) }),
    ...(store?.withFingerprints && {
      fingerprints: { sent: digestSent(upload), meant: digestMeant(task, job) },
    }),
    readMs: performance.now() - start,
  };
}

function rewritingOf(task: Task): Rewriting {
  const isMapped = task.kind === 'solve' && hasCoordinates(task);
  const isDescribed = task.kind === 'solve' && describesJunctions(task);
  return {
    isNamed: 'names' in task && task.names !== undefined,
    mapBytes: isMapped ? costOf(task, GEOJSON_TYPE).replyBytes : undefined,
    tableBytes: isDescribed ? costOf(task, CSV_TYPE).replyBytes : undefined,
  };
}

/** It outlasts a change in how files are read. Taken after a form is unpacked, as its boundary changes each time. */
function digestSent({ body, junctions, query }: Upload): string {
  const options = Object.entries(query).sort(([a], [b]) => (a < b ? -1 : 1));
  const hash = createHash('sha256').update(JSON.stringify(options)).update(body);
  return (junctions ? hash.update(junctions.body).update(`\n${body.length}`) : hash).digest('hex');
}

/** It is the same however the request was compressed, encoded or spelt. */
function digestMeant(task: Task, { label, callbackUrl }: JobOptions = {}): string {
  // A flag that is off means the same as none, so a stored digest still holds once a later version has added flags.
  const options = Object.entries({ ...task.options, maxWaitMs: 0 }).filter(
    ([, value]) => value !== (false as unknown),
  );
  const meant = {
    ...task,
    reading: undefined,
    warnings: [],
    options: Object.fromEntries(options),
  } as unknown as Task;
  return createHash('sha256')
    .update(JSON.stringify([label, callbackUrl]))
    .update(encodeTask(meant))
    .digest('hex');
}
