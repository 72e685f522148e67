// What the reading and solving threads are asked, and what they answer.
import type { InputLimits } from '../limits.js';
import type { StopReason, TeamSeat } from '../solver/types.js';
import type { KindName } from '../tasks/kinds/kind.js';
import type { Timing, Upload } from '../tasks/task.js';
import type { Parcel } from './parcel.js';

export interface ReadOrder {
  readonly kind: KindName;
  readonly upload: Upload;
  readonly limits: InputLimits;
  /** The parcel is to be a `StoredParcel`. */
  readonly forStore?: boolean;
}

export interface Reading<Packed extends Parcel = Parcel> {
  readonly parcel: Packed;
  readonly readMs: number;
}

/** A job's best set so far, in the three forms that are stored. */
export type Snapshot = {
  /** The reply as JSON, without its `stopReason`. */
  readonly result: Uint8Array;
  /** A `progress` event as JSON. */
  readonly progress: Uint8Array;
  /** Where a later run starts from. */
  readonly resume: Uint8Array;
};

/** What earlier runs of a job have left. */
export interface History {
  readonly resume?: Uint8Array;
  readonly spentMs: number;
}

export type Purpose =
  | { readonly to: 'reply'; readonly mediaType: string; readonly withProgress?: boolean }
  | { readonly to: 'store'; readonly history: History }
  /** Joins another thread's solve, and answers nothing itself. */
  | { readonly to: 'help' };

export interface SolveOrder {
  readonly task: Parcel['task'];
  readonly purpose: Purpose;
  readonly timing: Timing;
  readonly team?: TeamSeat;
}

/** A thread's progress or final answer. For a job it has a snapshot, and for a reply a body. */
export interface Report {
  readonly body?: Uint8Array;
  readonly snapshot?: Snapshot;
  /** In this run alone. */
  readonly solveMs?: number;
  readonly stopReason?: StopReason;
}
