// Jobs as callers see them. A result may be large, so it is spliced in as bytes and never parsed.
import type { JobSummary } from '../../schemas/job.js';
import { Problem } from '../errors.js';
import type { JobRecord } from './record.js';

const isoTime = (time: number | undefined) => (time === undefined ? undefined : new Date(time).toISOString());

export function summarize(record: JobRecord, retentionMs: number): JobSummary {
  const { id, state, createdAt, startedAt, finishedAt, runs, spentMs, stopReason, error } = record;
  return {
    id,
    state,
    createdAt: new Date(createdAt).toISOString(),
    startedAt: isoTime(startedAt),
    finishedAt: isoTime(finishedAt),
    expiresAt: isoTime(finishedAt && finishedAt + retentionMs),
    timeBudgetMs: record.summary.timeBudgetMs,
    spentMs: Math.round(spentMs),
    runs,
    stopReason,
    error,
  };
}

export function jobJson(summary: JobSummary, result: Uint8Array | undefined): Buffer {
  const json = JSON.stringify(summary);
  if (!result) return Buffer.from(json);
  return join(`${json.slice(0, -1)},"result":`, resultJson(summary, result), '}');
}

/** The data of a finished job's `result` event. Throws its `error` event, if that is how it ends. */
export function lastEvent(record: JobRecord, result: Uint8Array | undefined): Uint8Array {
  if (record.error) throw Problem.from(record.error);
  if (result) return resultJson(record, result);
  throw new Problem('conflict', 'The job was cancelled before it had an answer.');
}

function resultJson({ stopReason }: { stopReason?: string }, result: Uint8Array): Uint8Array {
  return stopReason ? join(result.subarray(0, -1), `,"stopReason":${JSON.stringify(stopReason)}}`) : result;
}

function join(...pieces: (string | Uint8Array)[]): Buffer {
  return Buffer.concat(pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : piece)));
}
