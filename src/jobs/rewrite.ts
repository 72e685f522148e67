// A job's result in another format than the JSON in which it is stored.
import { GEOJSON_TYPE } from '../media-types.js';
import type { Ticket } from '../queue/admission.js';
import { type Payload, share } from '../queue/messages/packed-task.js';
import type { WorkerResult } from '../queue/messages/requests.js';
import type { Solvers } from '../queue/solvers.js';
import { linearCost } from '../tasks/cost.js';
import type { Task } from '../tasks/kinds/index.js';
import { noCoordinates } from '../tasks/map.js';
import { noSuchJob } from './jobs.js';
import type { JobRecord } from './record.js';
import type { JobStore } from './store.js';

const MAX_WAIT_MS = 10_000;
/** The result as bytes, as text and as objects; and likewise the task. */
const COPIES = 6;

/** No reply is larger. Throws if the job cannot be had in this format. */
export function rewrittenBytes({ rewriting, snapshotBytes }: JobRecord, mediaType: string): number {
  if (mediaType !== GEOJSON_TYPE) return snapshotBytes;
  if (rewriting?.mapBytes === undefined) throw noCoordinates();
  return rewriting.mapBytes;
}

/** Nothing is copied until the work has its turn, and so its memory. */
export async function rewrite(
  { store, solvers }: { store: JobStore; solvers: Solvers },
  { owner, signal }: Ticket,
  { record, result, mediaType }: { record: JobRecord; result: Uint8Array; mediaType: string },
): Promise<WorkerResult> {
  const isMap = mediaType === GEOJSON_TYPE;
  const { runMs, leastBytes } = linearCost(record.sizes, rewrittenBytes(record, mediaType), 0);
  const bytes = leastBytes + COPIES * (result.length + (isMap ? record.taskBytes : 0));
  const demand = { owner, runMs, leastBytes: bytes, mostBytes: bytes };
  const turn = await solvers.scheduler.wait(demand, { signal, maxWaitMs: MAX_WAIT_MS });
  try {
    return await solvers.runIn(turn, {
      ...{ demand, signal, timing: { readMs: 0, queuedMs: 0 } },
      summary: { ...record.sizes, timeBudgetMs: runMs, threads: 1 },
      payload: isMap ? await storedTask(store, record) : remainsOfTask(record),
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

/** Any writer but the map's asks only whether the junctions have names. In format 1 that is unknown, and so assumed. */
function remainsOfTask({ kind, rewriting }: JobRecord): Payload {
  return { form: 'plain', task: { kind, names: rewriting?.isNamed === false ? undefined : {} } as Task };
}
