/** Work is counted, never timed. Methods weigh their steps so that one unit takes about a nanosecond. */
export const WORK_PER_MS = 1e6;

/** A slice should take about half a millisecond, so that the deadline and a cancellation are seen promptly. */
export const SLICE_WORK = WORK_PER_MS / 2;

/**
 * A running method. It yields the work of each slice, and may be dropped at any yield. It reports through
 * `bounds`, and returns once it has nothing more to give.
 */
export type Slices<Result = void> = Generator<number, Result, void>;

/** Gathers small steps into slices: `if (meter.isDue(work)) yield meter.take()`. */
export class Meter {
  private work = 0;

  add(work: number): void {
    this.work += work;
  }

  isDue(work: number): boolean {
    this.add(work);
    return this.work >= SLICE_WORK;
  }

  take(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }
}

/** Runs `count` steps of about `workEach`, a range at a time. */
export function* inSlices(
  count: number,
  workEach: number,
  run: (first: number, end: number) => void,
): Slices {
  const sliceCount = Math.ceil(SLICE_WORK / (1 + workEach));
  for (let first = 0; first < count; first += sliceCount) {
    const end = Math.min(count, first + sliceCount);
    run(first, end);
    yield (end - first) * workEach;
  }
}

/** Repeats a step of the kernel that does less than `SLICE_WORK` only when it has finished. */
export function* untilDone(step: () => number): Slices {
  for (let work = SLICE_WORK; work >= SLICE_WORK;) yield (work = step());
}

/** Passes on a method's slices, but gathers the small ones, since the scheduler has its own cost for each. */
export function* gathered<Result>(slices: Slices<Result>): Slices<Result> {
  for (const meter = new Meter(); ;) {
    const slice = slices.next();
    if (slice.done) {
      yield meter.take();
      return slice.value;
    }
    if (meter.isDue(slice.value)) yield meter.take();
  }
}
