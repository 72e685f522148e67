// Who runs next. Work waits in a lane for its caller and its length, and the lanes take turns. Where every worker is
// taken, a caller with nothing as short running gets a spare thread: a solve cannot be paused and keep its deadline.
import { Problem } from '../errors.js';
import type { Cost } from '../tasks/cost.js';
import { interrupted, onAbort, shuttingDown } from './interruption.js';
import type { Grant, WorkMemory } from './work-memory.js';

/** The longest run in each lane but the last: a moment, the default budget, and the longest budget of a request. */
const LANE_LIMITS_MS = [100, 2000, 120_000];
/** With more, each would get too little of a core to be worth starting. */
const MAX_SPARES = 8;

export const LANES = [0, ...LANE_LIMITS_MS].map((_, lane) => lane);
export const laneOf = (runMs: number): number => LANE_LIMITS_MS.filter((limit) => runMs > limit).length;

export interface Demand extends Pick<Cost, 'runMs' | 'leastBytes' | 'mostBytes'> {
  readonly owner: string;
}

export interface Wait {
  readonly signal: AbortSignal;
  /** The longest wait in all, and how much of it has gone elsewhere. */
  readonly maxWaitMs?: number;
  readonly waitedMs?: number;
}

/** The right to one thread and to `bytes` of memory. */
export interface Turn {
  readonly bytes: number;
  readonly isSpare: boolean;
  end(): void;
}

export interface SchedulerOptions {
  readonly slots: number;
  readonly memory: WorkMemory;
  /** How long work waits for an ordinary slot before it may have a spare one. */
  readonly spareAfterMs: number;
}

interface Waiter {
  readonly demand: Demand;
  readonly spareAt: number;
  start(turn: Turn): void;
  giveUpAfter(ms: number, problem: () => Problem): void;
}

interface Lane {
  readonly caller: Caller;
  /** A Set keeps the order of arrival, and lets anyone leave in constant time. */
  readonly waiters: Set<Waiter>;
  running: number;
  servedAt: number;
}

interface Caller {
  /** Shortest first. */
  readonly lanes: Lane[];
  running: number;
  servedAt: number;
}

export class Scheduler {
  readonly #callers = new Map<string, Caller>();
  readonly #waitingLanes = new Set<Lane>();
  readonly #recalls = new Set<() => void>();
  #running = 0;
  #turns = 0;
  #closesAt = Infinity;
  #spareTimer?: NodeJS.Timeout;

  constructor(private readonly options: SchedulerOptions) {
    options.memory.onRelease(() => this.#dispatch());
  }

  get waiting(): number {
    return [...this.#waitingLanes].reduce((sum, { waiters }) => sum + waiters.size, 0);
  }

  /** Whether new work could only have a spare thread. */
  get isFull(): boolean {
    return this.#running >= this.options.slots;
  }

  wait(demand: Demand, { signal, maxWaitMs = Infinity, waitedMs = 0 }: Wait): Promise<Turn> {
    if (signal.aborted) return Promise.reject(interrupted(signal));
    const lane = this.#callerOf(demand.owner).lanes[laneOf(demand.runMs)];
    return new Promise((resolve, reject) => {
      const cleanUps: (() => void)[] = [];
      const leave = () => {
        for (const cleanUp of cleanUps) cleanUp();
        if (lane.waiters.delete(waiter) && lane.waiters.size === 0) this.#waitingLanes.delete(lane);
      };
      const giveUp = (problem: Problem) => {
        leave();
        reject(problem);
        this.#dispatch();
      };
      const waiter: Waiter = {
        demand,
        spareAt: performance.now() + this.options.spareAfterMs - waitedMs,
        start(turn) {
          leave();
          resolve(turn);
        },
        giveUpAfter(ms, problem) {
          const timer = Number.isFinite(ms)
            ? setTimeout(() => giveUp(problem()), Math.max(0, ms))
            : undefined;
          cleanUps.push(() => clearTimeout(timer));
        },
      };
      lane.waiters.add(waiter);
      this.#waitingLanes.add(lane);
      this.#dispatch();
      if (!lane.waiters.has(waiter)) return;
      waiter.giveUpAfter(maxWaitMs - waitedMs, () => waitedTooLong(maxWaitMs));
      this.#refuseOnceTooLate(waiter);
      cleanUps.push(onAbort(signal, () => giveUp(interrupted(signal))));
    });
  }

  /** Takes a slot only if nobody wants it. As soon as anyone does, the slot goes to them and `recall` is called. */
  borrow(demand: Demand, recall: () => void): Turn | undefined {
    if (this.#waitingLanes.size > 0 || !this.#hasFreeSlot()) return undefined;
    const grant = this.options.memory.take(demand.owner, demand);
    if (!grant) return undefined;
    this.#recalls.add(recall);
    const end = () => {
      this.#recalls.delete(recall);
      grant.release();
    };
    return { bytes: grant.bytes, isSpare: false, end };
  }

  /** From now on, work waits only while it could still finish within `ms`. */
  closeIn(ms: number): void {
    this.#closesAt = performance.now() + ms;
    for (const { waiters } of this.#waitingLanes)
      waiters.forEach((waiter) => this.#refuseOnceTooLate(waiter));
  }

  #refuseOnceTooLate(waiter: Waiter): void {
    waiter.giveUpAfter(this.#closesAt - performance.now() - waiter.demand.runMs, shuttingDown);
  }

  #hasFreeSlot(): boolean {
    return this.#running + this.#recalls.size < this.options.slots;
  }

  #dispatch(): void {
    clearTimeout(this.#spareTimer);
    while (this.#waitingLanes.size > 0 && (this.#startOne() || this.#recallOne()));
  }

  /** Starts the first that can of the lanes' oldest waiters, or else sets a timer for the next spare. */
  #startOne(): boolean {
    const now = performance.now();
    let nextSpareAt = Infinity;
    for (const lane of [...this.#waitingLanes].sort(byClaim)) {
      const [waiter] = lane.waiters;
      const isSpare = !this.#hasFreeSlot();
      if (isSpare && !this.#mayHaveSpare(lane)) continue;
      if (isSpare && waiter.spareAt > now) {
        nextSpareAt = Math.min(nextSpareAt, waiter.spareAt);
        continue;
      }
      const grant = this.options.memory.take(waiter.demand.owner, waiter.demand);
      if (!grant) continue;
      waiter.start(this.#begin(lane, grant, isSpare));
      return true;
    }
    if (nextSpareAt < Infinity) this.#spareTimer = setTimeout(() => this.#dispatch(), nextSpareAt - now + 1);
    return false;
  }

  #mayHaveSpare(lane: Lane): boolean {
    if (this.#recalls.size > 0 || this.#running >= this.options.slots + MAX_SPARES) return false;
    const { lanes } = lane.caller;
    return lanes.slice(0, lanes.indexOf(lane) + 1).every(({ running }) => running === 0);
  }

  #recallOne(): boolean {
    const [recall] = this.#recalls;
    recall?.();
    return this.#recalls.delete(recall);
  }

  #begin(lane: Lane, grant: Grant, isSpare: boolean): Turn {
    const count = (change: number) => {
      this.#running += change;
      lane.running += change;
      lane.caller.running += change;
    };
    count(1);
    lane.servedAt = lane.caller.servedAt = ++this.#turns;
    const end = () => {
      count(-1);
      grant.release();
    };
    return { bytes: grant.bytes, isSpare, end };
  }

  #callerOf(owner: string): Caller {
    let caller = this.#callers.get(owner);
    if (caller) return caller;
    this.#callers.set(owner, (caller = { lanes: [], running: 0, servedAt: 0 }));
    while (caller.lanes.length < LANES.length)
      caller.lanes.push({ caller, waiters: new Set(), running: 0, servedAt: 0 });
    return caller;
  }
}

/** Whoever has the least running goes first, and then whoever was served longest ago. */
function byClaim(a: Lane, b: Lane): number {
  const compare = (x: Lane | Caller, y: Lane | Caller) => x.running - y.running || x.servedAt - y.servedAt;
  return compare(a.caller, b.caller) || compare(a, b);
}

function waitedTooLong(maxWaitMs: number): Problem {
  return new Problem(
    'queue_timeout',
    `No worker, or not enough memory, came free within maxWaitMs=${maxWaitMs}. Send the request again later, allow a longer wait, or submit it as a job.`,
  );
}
