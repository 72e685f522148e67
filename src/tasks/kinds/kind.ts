// What the module of a kind of task provides. It loads no schema and no reader, so a solving thread stays small.
import type { OPTION_SCHEMAS, OptionsOf } from '../../../schemas/options.js';
import type { Reading, ReadingOptions } from '../../../schemas/reading.js';
import type { ProgressEvent } from '../../../schemas/replies.js';
import type { PinOptions, RuleOptions } from '../../../schemas/rules.js';
import type { Network } from '../../formats/read-network.js';
import type { InputLimits } from '../../limits.js';
import type { Ruled } from '../../rules/index.js';
import type { Control, StopReason } from '../../solver/types.js';
import type { Cost } from '../cost.js';
import type { Scheduling, Timing, Upload } from '../task.js';

export type KindName = keyof typeof OPTION_SCHEMAS;

/** A kind's checked options. Those that only say how to read a network have done their work, and the rules are resolved. */
export type Given<Name extends KindName> = Omit<
  OptionsOf<Name>,
  keyof (ReadingOptions & PinOptions & RuleOptions)
> &
  Scheduling &
  (Name extends 'generate' ? unknown : Ruled);

/** `Fields`, if it has a place for every option that the schema accepts. If not, nothing can be assigned to it. */
export type Consuming<Name extends KindName, Fields> = keyof Given<Name> extends keyof Fields
  ? Fields
  : { readonly optionsWithoutAConsumer: Exclude<keyof Given<Name>, keyof Fields> };

export interface TaskRequest<Name extends KindName> {
  readonly upload: Upload;
  readonly limits: InputLimits;
  /** For a kind that takes no network. */
  readOptions(): OptionsOf<Name> & Scheduling;
  /** With `bodyKind`, a JSON body may hold that kind's options. They are reported in `reading`. */
  readNetwork(bodyKind?: KindName): {
    readonly network: Network;
    readonly options: Given<Name>;
    readonly reading: Reading;
  };
}

export interface Kind<Name extends KindName, Task, Result, Found extends Spent = never> {
  /** Throws a `Problem` that says what to mend. */
  read(request: TaskRequest<Name>): Task;
  /** Throws a `Problem` if the task cannot be answered in this media type. */
  cost(task: Task, mediaType: string): Cost;
  run(task: Task, control: Control, timing: Timing): Result;
  /** By media type, the default first. */
  readonly writers: Readonly<Record<string, (result: Result, task: Task) => string | Uint8Array>>;
  /** A kind that improves with time can be streamed, helped by other threads, and resumed. */
  readonly search?: Search<Task, Result, Found>;
}

export interface Spent {
  readonly elapsedMs: number;
  readonly work: number;
}

export type Stopped<Found> = Found & { readonly stopReason: StopReason };

export interface Search<Task, Result, Found extends Spent> {
  /** Starts from what an earlier run found, and never reports less. Times and work are this run's own. */
  run(task: Task, control: Control, run: SearchRun<Found>): Stopped<Found>;
  reply(task: Task, found: Stopped<Found>, timing: Timing): Result;
  progress(task: Task, found: Found): ProgressEvent;
}

export interface SearchRun<Found> {
  readonly earlier?: Found;
  /** The time that earlier runs took. */
  readonly spentMs?: number;
  readonly onFound?: (found: Found) => void;
}
