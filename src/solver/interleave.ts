import type { Slices } from './method.js';

export interface Lane {
  readonly slices: Slices<unknown>;
  /** Its share of the work, relative to the other lanes. Asked again after every slice. */
  readonly weight: () => number;
  /** How much weighted work the other lanes do before this one starts. */
  readonly delay?: number;
}

/** Runs methods side by side, each in proportion to its weight, until all have ended. */
export function* interleave(lanes: readonly Lane[]): Slices {
  const running = lanes.map((lane) => ({ lane, clock: lane.delay ?? 0 }));
  while (running.length > 0) {
    const next = running.reduce((earliest, other) => (other.clock < earliest.clock ? other : earliest));
    const slice = next.lane.slices.next();
    if (slice.done) {
      running.splice(running.indexOf(next), 1);
    } else {
      next.clock += slice.value / next.lane.weight();
      yield slice.value;
    }
  }
}
