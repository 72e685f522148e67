// A record and its ticket in BullMQ cannot be written in one step. So the write of the record leaves a note, which
// any process turns into the ticket and then removes. Notes sort in order of submission.
import type { Entry } from '../../backend.js';

export type Note =
  | ({ readonly to: 'run' } & Pick<Entry, 'sortKey' | 'owner' | 'lane'>)
  | ({ readonly to: 'call back' } & Pick<Entry, 'sortKey'>);

export const noteToRun = ({ sortKey, owner, lane }: Pick<Entry, 'sortKey' | 'owner' | 'lane'>): string =>
  JSON.stringify({ sortKey, to: 'run', owner, lane } satisfies Note);

export const noteToCallBack = ({ sortKey }: Pick<Entry, 'sortKey'>): string =>
  JSON.stringify({ sortKey, to: 'call back' } satisfies Note);
