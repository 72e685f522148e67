// Jobs that were submitted in format 1 have no lane. They waited under ['unfinished', sortKey], and counted towards
// no owner. Each transaction moves some of them whole, so a process may die at any moment and the next goes on.
import { LANE_OF_FORMAT_1, RECORD_FORMAT, withLane } from '../../record-format.js';
import { entryOf } from '../../backend.js';
import type { StoreFile } from './file.js';
import { LAST, type Tables } from './tables.js';

/** The pages that so many copy fit into the room that a full disk has left. */
const JOBS_PER_TRANSACTION = 16;

export function migrate(file: StoreFile, tables: Tables): void {
  const { index } = file;
  const oldQueue = { start: ['unfinished'], end: ['unfinished', LAST] };
  // After going back to an earlier version, the old queue is there again.
  if (index.get(['format']) === String(RECORD_FORMAT) && index.getKeysCount(oldQueue) === 0) return;
  const records = [...index.getRange({ start: ['record'], end: ['record', LAST] })];
  const entries = records.flatMap(({ value }) => withLane(value) ?? []).map((record) => entryOf(record));
  while (entries.length > 0) {
    const batch = entries.splice(0, JOBS_PER_TRANSACTION);
    file.write(() => {
      for (const entry of batch) {
        index.removeSync(['unfinished', entry.sortKey]);
        tables.put(entry);
        tables.count(entry.owner, 1, entry.bytes);
      }
    });
  }
  file.write(() => {
    // What is left cannot be read, so its owner is unknown. In a lane it is at least found, and removed in time.
    for (const { key, value } of [...index.getRange(oldQueue)]) {
      index.putSync(['lane', '', LANE_OF_FORMAT_1, (key as string[])[1]], value);
      index.removeSync(key);
    }
    index.putSync(['format'], String(RECORD_FORMAT));
  });
}
