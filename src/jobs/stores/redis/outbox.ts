// A record and its ticket in BullMQ cannot be written in one step. So the write of the record leaves a note, which
// any process turns into the ticket and then removes. Notes sort in order of submission.
import type { Entry } from '../../storage.js';

export type Note =
  | ({ readonly to: 'run' } & Pick<Entry, 'position' | 'owner' | 'lane'>)
  | ({ readonly to: 'call back' } & Pick<Entry, 'position'>);

export const noteToRun = ({ position, owner, lane }: Pick<Entry, 'position' | 'owner' | 'lane'>): string =>
  JSON.stringify({ position, to: 'run', owner, lane } satisfies Note);

export const noteToCallBack = ({ position }: Pick<Entry, 'position'>): string =>
  JSON.stringify({ position, to: 'call back' } satisfies Note);
