// What the reading and solving threads are asked, and what they answer.
import type { JobOptions } from '../../../schemas/job-options.js';
import type { InputLimits } from '../../limits.js';
import type { StopReason } from '../../solver/types.js';
import type { KindName } from '../../tasks/kinds/kind.js';
import type { Notes } from '../../tasks/notes.js';
import type { Timing, Upload } from '../../tasks/task.js';
import type { PackedTask, Payload } from './packed-task.js';

export interface ReadRequest {
  readonly upload: Upload;
  readonly limits: InputLimits;
  /** For a job, the option `kind` chooses instead. */
  readonly kind: KindName;
  /** Of the reply. */
  readonly mediaType: string;
  /** Asks for a job in the stored format, with fingerprints or without. */
  readonly store?: { readonly withFingerprints: boolean };
  /** The limits are lower than the service's own: a guess at how large the network is, or how far its body inflates. */
  readonly isGuess?: boolean;
}

export interface Rewriting {
  readonly isNamed: boolean;
  /** The size of the result as a map, if the network has coordinates. A map needs the task, so it is then kept. */
  readonly mapBytes?: number;
  /** The same for a table, if the network says more of its junctions than their ids. */
  readonly tableBytes?: number;
}

export interface ReadResult extends PackedTask {
  readonly readMs: number;
  readonly job?: JobOptions;
  /** For a job: what it takes to write the result in other formats. */
  readonly rewriting?: Rewriting;
  /** Digests of the request as it was sent, and as it was meant. Either shows that another one repeats it. */
  readonly fingerprints?: { readonly sent: string; readonly meant: string };
}

/** The body comes back if it is larger than was guessed. */
export type ReadOutcome = ReadResult | { readonly unread: Uint8Array };

/** A search so far, in the three forms that are stored. */
export type Snapshot = {
  /** The reply as JSON, without its `stopReason`. */
  readonly result: Uint8Array;
  /** A `progress` event as JSON. */
  readonly progress: Uint8Array;
  /** Where a later run starts from. */
  readonly resume: Uint8Array;
};

export type Goal =
  | { readonly to: 'reply'; readonly mediaType: string; readonly withProgress?: boolean }
  /** Goes on from what earlier runs have left. */
  | { readonly to: 'snapshot'; readonly resume?: Uint8Array; readonly spentMs: number }
  /** Runs nothing, and writes a stored result in another format. */
  | { readonly to: 'rewrite'; readonly result: Uint8Array; readonly mediaType: string }
  /** Joins another thread's search, and answers nothing itself. */
  | { readonly to: 'help' };

/** A thread's place among those on one solve. */
export interface TeamSeat {
  /** No other team has it. */
  readonly name: string;
  readonly size: number;
  /** The leader's is 0. */
  readonly seat: number;
  /** How often the seat has been left and taken again. */
  readonly returns: number;
}

export interface RunRequest {
  readonly payload: Payload;
  readonly goal: Goal;
  readonly timing: Timing;
  /** What the solver may take. */
  readonly memoryBytes: number;
  readonly team?: TeamSeat;
}

/** A thread's progress or final answer: a body or a snapshot, as its goal was. */
export interface WorkerResult {
  readonly body?: Uint8Array;
  readonly snapshot?: Snapshot;
  readonly solveMs?: number;
  /** From the end of the search to the bytes of the body. */
  readonly renderMs?: number;
  readonly stopReason?: StopReason;
  /** Of a result that was rewritten. */
  readonly notes?: Notes;
}
