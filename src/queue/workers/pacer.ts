/** Reporting takes at most one part in so many of the thread's time, however large the answer. */
const GAP_PER_COST = 20;

/**
 * Throttles progress further where a report is costly. News that comes too soon is not dropped: it goes out
 * at the first `reportIfDue` after the gap has passed.
 */
export function pace<News>(report: (news: News) => void) {
  let unreported: News | undefined;
  let dueAt = -Infinity;
  const reportIfDue = () => {
    if (!unreported) return;
    const start = performance.now();
    if (start < dueAt) return;
    report(unreported);
    unreported = undefined;
    dueAt = start + GAP_PER_COST * (performance.now() - start);
  };
  const offer = (news: News) => {
    unreported = news;
    reportIfDue();
  };
  return { offer, reportIfDue };
}
