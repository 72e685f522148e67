// A job's record as text: `{"format":3,"checksum":C,"job":JOB}`, where C is the CRC-32 of the text JOB. Stored names
// never change, and a new field is `optional`. Earlier formats are read as what format 3 would have stored.
import { crc32 } from 'node:zlib';
import { JOB_STATES } from '../../schemas/job-names.js';
import type { ProblemBody } from '../errors.js';
import type { Rewriting } from '../queue/messages/requests.js';
import type { StopReason } from '../solver/types.js';
import { type Codec, Damaged, flag, number, object, oneOf, optional } from '../stored/codec.js';
import { published, text, UnknownFormat } from '../stored/codec.js';
import { storedKind } from '../stored/task.js';
import type { Callback, JobRecord, JobSizes } from './record.js';

export const RECORD_FORMAT = 3;
/** Such jobs waited in one line, and so they still do. The scheduler goes by their real length. */
export const LANE_OF_FORMAT_1 = 3;
const ENVELOPE = /^\{"format":([23]),"checksum":(\d+),"job":(.*)\}$/s;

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
  hasOnlyOwnSecrets: ['hasOnlyOwnSecrets', optional(flag)],
  retryAt: ['retryAt', optional(number)],
  outcome: ['outcome', optional(oneOf(['delivered', 'failed']))],
});

const job = object<JobRecord>({
  id: ['id', text],
  owner: ['owner', text],
  sortKey: ['position', text],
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
  kind: ['kind', storedKind],
  lane: ['lane', number],
  replyBytes: ['replyBytes', number],
  rewriting: [
    'rewriting',
    optional(
      object<Rewriting>({
        isNamed: ['isNamed', flag],
        mapBytes: ['mapBytes', optional(number)],
        tableBytes: ['tableBytes', optional(number)],
      }),
    ),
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
  const json = JSON.stringify(job.write(record, []));
  return `{"format":${RECORD_FORMAT},"checksum":${crc32(json)},"job":${json}}`;
}

/** Throws `Damaged` or `UnknownFormat`. */
export function decodeRecord(stored: string): JobRecord {
  const fields = fieldsOf(stored);
  return job.read({ lane: LANE_OF_FORMAT_1, ...fields }, []);
}

export function recordIfReadable(stored: string): JobRecord | undefined {
  try {
    return decodeRecord(stored);
  } catch {
    return undefined;
  }
}

/** The record, if it can be read and was stored without a lane. Such a one is not yet in its owner's indexes. */
export function withLane(stored: string): JobRecord | undefined {
  const record = recordIfReadable(stored);
  return record && fieldsOf(stored).lane === undefined ? record : undefined;
}

interface StoredFields {
  [name: string]: unknown;
  callback?: { attemptId?: string };
}

function fieldsOf(stored: string): StoredFields {
  const [, inEnvelope, checksum, json] = ENVELOPE.exec(stored) ?? [];
  if (json && crc32(json) === Number(checksum)) {
    const fields = JSON.parse(json) as StoredFields;
    return inEnvelope === '2' ? fromFormat2(fields) : fields;
  }

  let format: unknown;
  try {
    let fields: StoredFields;
    ({ format, ...fields } = JSON.parse(stored) as StoredFields);
    if (format === 1) return fromFormat1(fields);
  } catch {
    // Format 1 gains no fields, so whatever is amiss in it is damage.
  }
  if (typeof format === 'number' && format > RECORD_FORMAT) throw new UnknownFormat(`format ${format}`);
  throw new Damaged('record');
}

/** Format 1 was bare JSON, and only solved. Without a checksum, only reading it shows that it is whole. */
function fromFormat1(old: StoredFields): StoredFields {
  const fields = fromFormat2({ kind: 'solve', replyBytes: old.snapshotBytes, ...old });
  job.read({ lane: LANE_OF_FORMAT_1, ...fields }, []);
  return fields;
}

function fromFormat2(fields: StoredFields): StoredFields {
  delete fields.revision;
  delete fields.callback?.attemptId;
  return fields;
}
