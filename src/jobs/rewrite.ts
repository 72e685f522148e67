// A job's result in another format than the JSON in which it is stored.
import { CSV_TYPE, GEOJSON_TYPE } from '../media-types.js';
import type { Place } from '../queue/admission.js';
import { type Accounts, fit } from '../queue/footprint.js';
import type { HeldBytes } from '../queue/held-bytes.js';
import { type Payload, share } from '../queue/messages/packed-task.js';
import type { WorkerResult } from '../queue/messages/requests.js';
import type { Solvers } from '../queue/solvers.js';
import { linearCost, TEXT_WRITER_COPIES } from '../tasks/cost.js';
import type { Task } from '../tasks/kinds/index.js';
import { noCoordinates } from '../tasks/map.js';
import { noSuchJob } from './jobs.js';
import type { JobRecord } from './record.js';
import { TASK_COPIES } from './run.js';
import type { JobStore } from './store.js';

const MAX_WAIT_MS = 10_000;
/** The result as bytes, as text and as objects. */
const COPIES = 6;

/** The size of a reply that is written from the stored task. Throws if the job cannot be had in this format. */
function bytesFromTask({ rewriting }: JobRecord, mediaType: string): number | undefined {
  if (mediaType === CSV_TYPE) return rewriting?.tableBytes;
  if (mediaType !== GEOJSON_TYPE) return undefined;
  if (rewriting?.mapBytes === undefined) throw noCoordinates();
  return rewriting.mapBytes;
}

/** Nothing is copied until the work has its turn, and so its memory. */
export async function rewrite(
  service: Accounts & { store: JobStore; solvers: Solvers },
  { place: { owner, signal }, held }: { place: Place; held: HeldBytes },
  { record, result, mediaType }: { record: JobRecord; result: Uint8Array; mediaType: string },
): Promise<WorkerResult> {
  const fromTask = bytesFromTask(record, mediaType);
  const needsTask = fromTask !== undefined;
  const { store, solvers } = service;
  const { runMs, ...cost } = linearCost(
    record.sizes,
    fromTask ?? record.snapshotBytes,
    0,
    TEXT_WRITER_COPIES,
  );
  const { heldBytes, leastBytes } = fit(service, {
    heldBytes: cost.replyBytes,
    leastBytes: cost.leastBytes + COPIES * result.length + (needsTask ? TASK_COPIES * record.taskBytes : 0),
  });
  await held.claimWithin(heldBytes, MAX_WAIT_MS, signal);
  const demand = { owner, runMs, leastBytes, mostBytes: leastBytes };
  const turn = await solvers.scheduler.wait(demand, { signal, maxWaitMs: MAX_WAIT_MS });
  try {
    return await solvers.runIn(turn, {
      ...{ demand, signal, timing: { readMs: 0, queuedMs: 0 } },
      summary: { ...record.sizes, timeBudgetMs: runMs, threads: 1 },
      payload: needsTask ? await storedTask(store, record) : remainsOfTask(record),
      goal: { to: 'rewrite', result: share(result), mediaType },
    });
  } finally {
    turn.end();
  }
}

async function storedTask(store: JobStore, { id }: JobRecord): Promise<Payload> {
  const bytes = await store.readPart(id, 'task');
  if (!bytes) throw noSuchJob();
  return { form: 'stored', bytes: share(bytes) };
}

/** Without the task, a writer asks only whether the junctions have names. In format 1 that is unknown, and so assumed. */
function remainsOfTask({ kind, rewriting }: JobRecord): Payload {
  return { form: 'plain', task: { kind, names: rewriting?.isNamed === false ? undefined : {} } as Task };
}
