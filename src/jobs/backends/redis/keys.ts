import type { Entry } from '../../backend.js';

/** The names of the keys. Scripts work on several at once, so in a cluster a tag keeps all of them in one slot. */
export class Keys {
  readonly #prefix: string;

  constructor(prefix: string, isCluster: boolean) {
    this.#prefix = isCluster ? `${prefix}:{${prefix}}` : prefix;
  }

  /** A hash of the job's `record` and its parts. */
  job = (id: string) => this.of('job', id);
  /** The sort keys of an owner's jobs. */
  owner = (owner: string) => this.of('owner', owner);
  idempotency = (key: string) => this.of('idempotency', key);
  /** The sort keys of an owner's unfinished jobs in a lane, each with its round. */
  rounds = ({ owner, lane }: Pick<Entry, 'owner' | 'lane'>) => this.of('rounds', owner, String(lane));

  /**
   * `finished` has ids by time, `usage` the counters, `outbox` what BullMQ has yet to be told, and `round` the round that
   * each lane has reached. BullMQ's own keys are under `bull`, and `nothing` never exists.
   */
  of(...path: string[]): string {
    return [this.#prefix, ...path].join(':');
  }
}
