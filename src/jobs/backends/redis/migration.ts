// Formats 1 and 2 kept their queue in `unfinished`, `lanes`, `lane:OWNER:LANE` and `callbacks`. All that waits there
// gets a note in the outbox. Each step is atomic and can be repeated, and the old keys go last. So a process may die at
// any moment, and several may migrate at once.
import type { Logger } from 'pino';
import { LANE_OF_FORMAT_1, RECORD_FORMAT, recordIfReadable, withLane } from '../../record-format.js';
import { callbackDueAt, idAt, isFinished } from '../../record.js';
import { entryOf } from '../../backend.js';
import type { Link } from './clients.js';
import { noteToCallBack, noteToRun } from './outbox.js';
import { type Command, evaluate, wordsOf, WRITE, WRITE_ANYWAY } from './scripts.js';

const JOBS_AT_ONCE = 100;

export async function migrate(link: Link, log: Logger): Promise<void> {
  const { control, keys } = link;
  const queues = ['unfinished', 'lanes', 'callbacks'].map((name) => keys.of(name));
  // After going back to an earlier version, the old queue is there again.
  if ((await control.exists(keys.of('format'))) && !(await control.exists(...queues))) return;

  const lanes = await control.smembers(keys.of('lanes'));
  const waiting = await Promise.all([queues[0], ...lanes].map((lane) => control.zrange(lane, '0', '-1')));
  const finished = await control.zrange(keys.of('finished'), '0', '-1');
  const jobs = [...waiting.flat().map((sortKey) => [idAt(sortKey), sortKey]), ...finished.map((id) => [id])];
  for (let at = 0; at < jobs.length; at += JOBS_AT_ONCE)
    await Promise.all(
      jobs.slice(at, at + JOBS_AT_ONCE).map(([id, sortKey]) => migrateJob(link, id, sortKey)),
    );

  const commands = [...lanes, ...queues].map((key) => ['DEL', key]);
  await evaluate(
    control,
    keys,
    WRITE_ANYWAY,
    [],
    wordsOf([...commands, ['SET', keys.of('format'), RECORD_FORMAT]]),
  );
  if (jobs.length > 0) log.info({ jobs: jobs.length }, 'stored jobs migrated');
}

/** `sortKey` is given for a job that was in the old queue. */
async function migrateJob({ control, keys }: Link, id: string, sortKey?: string): Promise<void> {
  const text = (await control.hget(keys.job(id), 'record')) ?? '';
  const [record, laned] = [recordIfReadable(text), withLane(text)];
  const commands: Command[] = [['HDEL', keys.job(id), 'revision', 'holder', 'until']];
  const leave = (note: string) => commands.push(['ZADD', keys.of('outbox'), 0, note]);
  if (laned) {
    const { owner, bytes, text } = entryOf(laned);
    commands.push(
      ['HSET', keys.job(id), 'record', text],
      ['HINCRBY', keys.of('usage'), `jobs:${owner}`, 1],
      ['HINCRBY', keys.of('usage'), `bytes:${owner}`, bytes],
    );
  }
  // One that cannot be read gets a ticket too, by which it is found, and removed in time.
  if (!record && sortKey) leave(noteToRun({ sortKey, owner: '', lane: LANE_OF_FORMAT_1 }));
  if (record && !isFinished(record)) leave(noteToRun(record));
  if (record && callbackDueAt(record) !== undefined) leave(noteToCallBack(record));
  // If the record has changed meanwhile, another process has migrated it.
  await evaluate(control, keys, WRITE, [keys.job(id)], [record ? text : '', ...wordsOf(commands)]);
}
