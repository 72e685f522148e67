import type { Control, Progress } from '../solver/types.js';

/** Reporting takes at most one part in so many of the thread's time, however large the answer. */
const GAP_PER_COST = 20;

/**
 * Throttles progress further where a report is costly. News that comes too soon is not dropped: it goes out
 * when the gap has passed, at one of the solver's regular checks for an interruption.
 */
export function withPacedProgress(control: Control, report: (progress: Progress) => void): Control {
  let unreported: Progress | undefined;
  let dueAt = -Infinity;
  const reportIfDue = () => {
    const start = control.now();
    if (!unreported || start < dueAt) return;
    report(unreported);
    unreported = undefined;
    dueAt = start + GAP_PER_COST * (control.now() - start);
  };
  return {
    ...control,
    onProgress(progress) {
      unreported = progress;
      reportIfDue();
    },
    interruption() {
      reportIfDue();
      return control.interruption?.();
    },
  };
}
