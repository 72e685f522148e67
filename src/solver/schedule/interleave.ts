import type { Slices } from '../core/slices.js';

export interface ScheduledMethod {
  readonly slices: Slices<unknown>;
  /** Its share of the work, relative to the other methods. Asked again after every slice. */
  readonly weight: () => number;
  /** How much weighted work the other methods do before this one starts. */
  readonly delay?: number;
}

/** Runs methods side by side, each in proportion to its weight, until all have ended. */
export function* interleave(methods: readonly ScheduledMethod[]): Slices {
  const running = methods.map((method) => ({ method, clock: method.delay ?? 0 }));
  while (running.length > 0) {
    const next = running.reduce((earliest, other) => (other.clock < earliest.clock ? other : earliest));
    const slice = next.method.slices.next();
    if (slice.done) {
      running.splice(running.indexOf(next), 1);
    } else {
      next.clock += slice.value / next.method.weight();
      yield slice.value;
    }
  }
}
