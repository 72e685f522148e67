// A job's record as text. Format 2 is `{"format":2,"checksum":C,"job":JOB}`, where C is the CRC-32 of the text JOB.
// Format 1 was the bare JSON of fewer fields. Stored names never change; a new field is `optional`.
import { crc32 } from 'node:zlib';
import { JOB_STATES } from '../../schemas/job-names.js';
import type { ProblemBody } from '../errors.js';
import type { Rewriting } from '../queue/messages/requests.js';
import type { StopReason } from '../solver/types.js';
import { type Codec, Damaged, flag, number, object, oneOf, optional } from '../stored/codec.js';
import { published, text, UnknownFormat } from '../stored/codec.js';
import { storedKind } from '../stored/task.js';
import type { Callback, JobRecord, JobSizes } from './record.js';

export const RECORD_FORMAT = 2;
const ENVELOPE = /^\{"format":2,"checksum":(\d+),"job":(.*)\}$/s;

const sizes = object<JobSizes>({
  n: ['n', number],
  m: ['m', number],
  entries: ['entries', optional(number)],
  timeBudgetMs: ['timeBudgetMs', number],
  maxWaitMs: ['maxWaitMs', number],
  threads: ['threads', number],
});

const idempotency = object<NonNullable<JobRecord['idempotency']>>({
  key: ['key', text],
  sent: ['fingerprint', text],
  meant: ['meaning', optional(text)],
});

const callback = object<Callback>({
  url: ['url', text],
  attempts: ['attempts', number],
  attemptId: ['attemptId', optional(text)],
  retryAt: ['retryAt', optional(number)],
  outcome: ['outcome', optional(oneOf(['delivered', 'failed']))],
});

const inBothFormats = {
  id: ['id', text],
  revision: ['revision', number],
  owner: ['owner', text],
  position: ['position', text],
  idempotency: ['idempotency', optional(idempotency)],
  sizes: ['summary', sizes],
  readMs: ['readMs', number],
  taskBytes: ['taskBytes', number],
  snapshotBytes: ['snapshotBytes', number],
  snapshots: ['snapshots', number],
  state: ['state', oneOf(JOB_STATES)],
  createdAt: ['createdAt', number],
  startedAt: ['startedAt', optional(number)],
  finishedAt: ['finishedAt', optional(number)],
  runs: ['runs', number],
  crashes: ['crashes', number],
  spentMs: ['spentMs', number],
  cancelRequested: ['cancelRequested', optional(flag)],
  stopReason: ['stopReason', optional(text as Codec<StopReason>)],
  error: ['error', optional(published<ProblemBody>())],
} as const;

const format1 = object<Pick<JobRecord, keyof typeof inBothFormats>>(inBothFormats);

const format2 = object<Omit<JobRecord, 'format'>>({
  ...inBothFormats,
  kind: ['kind', storedKind],
  lane: ['lane', optional(number)],
  replyBytes: ['replyBytes', number],
  rewriting: [
    'rewriting',
    optional(object<Rewriting>({ isNamed: ['isNamed', flag], mapBytes: ['mapBytes', optional(number)] })),
  ],
  label: ['label', optional(text)],
  callback: ['callback', optional(callback)],
  requestId: ['requestId', optional(text)],
  traceparent: ['traceparent', optional(text)],
  runId: ['runId', optional(text)],
  checksums: [
    'checksums',
    optional(
      object<NonNullable<JobRecord['checksums']>>({
        task: ['task', optional(number)],
        result: ['result', optional(number)],
        progress: ['progress', optional(number)],
        resume: ['resume', optional(number)],
      }),
    ),
  ],
});

export function encodeRecord(record: JobRecord): string {
  if (record.format === 1) return JSON.stringify({ format: 1, ...(format1.write(record, []) as object) });
  const job = JSON.stringify(format2.write(record, []));
  return `{"format":2,"checksum":${crc32(job)},"job":${job}}`;
}

/** Throws `Damaged` or `UnknownFormat`. */
export function decodeRecord(stored: string): JobRecord {
  const [, checksum, job] = ENVELOPE.exec(stored) ?? [];
  if (job && crc32(job) === Number(checksum)) return { format: 2, ...format2.read(JSON.parse(job), []) };

  let format: unknown;
  try {
    let fields;
    ({ format, ...fields } = JSON.parse(stored) as { format: unknown });
    if (format === 1) {
      const record = format1.read(fields, []);
      return { format, kind: 'solve', replyBytes: record.snapshotBytes, ...record };
    }
  } catch {
    // Format 1 gains no fields, so whatever is amiss in it is damage.
  }
  if (typeof format === 'number' && format > RECORD_FORMAT) throw new UnknownFormat(`format ${format}`);
  throw new Damaged('record');
}
