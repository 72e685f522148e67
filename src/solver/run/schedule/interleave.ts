import type { Slices } from '../../model/slices.js';

export interface ScheduledMethod {
  readonly slices: Slices<unknown>;
  /** Its share of the work, relative to the other methods. At 0 it waits, unless all do. Asked again at every slice. */
  readonly weight: () => number;
  /** How much weighted work the other methods do before this one starts. */
  readonly delay?: number;
}

/** Runs methods side by side, each in proportion to its weight, until all have ended. */
export function* interleave(methods: readonly ScheduledMethod[]): Slices {
  const running = methods.map((method) => ({ method, clock: method.delay ?? 0 }));
  while (running.length > 0) {
    running.sort((first, second) => first.clock - second.clock);
    const next = running.find(({ method }) => method.weight() > 0) ?? running[0];
    // A method gets no credit for the time that it has waited.
    for (const other of running) other.clock = Math.max(other.clock, next.clock);
    const slice = next.method.slices.next();
    if (slice.done) {
      running.splice(running.indexOf(next), 1);
    } else {
      next.clock += slice.value / (next.method.weight() || 1);
      yield slice.value;
    }
  }
}
