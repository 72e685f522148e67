// Jobs as callers see them. A result may be large, so it is spliced in as bytes and never parsed or copied.
import type { JobSummary } from '../../schemas/job.js';
import { Problem } from '../errors.js';
import type { JobRecord } from './record.js';

const isoTime = (time: number | undefined) => (time === undefined ? undefined : new Date(time).toISOString());

export function summarizeJob(record: JobRecord, retentionMs: number): JobSummary {
  const { id, kind, state, createdAt, startedAt, finishedAt, runs, spentMs, stopReason, error } = record;
  return {
    id,
    kind,
    state,
    label: record.label,
    createdAt: new Date(createdAt).toISOString(),
    startedAt: isoTime(startedAt),
    finishedAt: isoTime(finishedAt),
    expiresAt: isoTime(finishedAt && finishedAt + retentionMs),
    timeBudgetMs: record.sizes.timeBudgetMs,
    spentMs: Math.round(spentMs),
    runs,
    stopReason,
    error,
    callback: record.callback && {
      state: record.callback.outcome ?? 'pending',
      attempts: record.callback.attempts,
    },
  };
}

export function jobJson(summary: JobSummary, result: Uint8Array | undefined): Uint8Array[] {
  const json = JSON.stringify(summary);
  if (!result) return [Buffer.from(json)];
  return [Buffer.from(`${json.slice(0, -1)},"result":`), ...resultJson(summary, result), Buffer.from('}')];
}

/** The data of a finished job's `result` event. Throws its `error` event, if that is how it ends. */
export function lastEvent(record: JobRecord, result: Uint8Array | undefined): Uint8Array[] {
  if (record.error) throw Problem.from(record.error);
  if (result) return resultJson(record, result);
  throw noResult(record);
}

export function noResult({ state, error }: JobRecord): Problem {
  if (error) return new Problem('conflict', `The job failed before it had an answer. ${error.detail}`);
  if (state === 'cancelled') return new Problem('conflict', 'The job was cancelled before it had an answer.');
  return new Problem('conflict', `The job is ${state}, and has no answer yet. Wait for its end with waitMs.`);
}

export function resultJson({ stopReason }: { stopReason?: string }, result: Uint8Array): Uint8Array[] {
  if (!stopReason) return [result];
  return [result.subarray(0, -1), Buffer.from(`,"stopReason":${JSON.stringify(stopReason)}}`)];
}
