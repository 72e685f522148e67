import { counted, formatExact, formatGap, formatRounded, formatTime } from '../model/format.js';
import type { Run } from '../state/use-solve.js';

export function Summary({ run, isStale }: { run?: Run; isStale: boolean }) {
  const { best, reply } = run ?? {};
  const figures = {
    Profit: best && formatExact(best.profit),
    'Upper bound': best && formatExact(best.upperBound),
    Gap: run && formatGapOf(run),
    'Final score': reply && formatRounded(reply.score.final),
  };
  return (
    <section class="card summary" aria-label="Result">
      <dl>
        {Object.entries(figures).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd aria-label={name}>{value ?? '–'}</dd>
          </div>
        ))}
      </dl>
      <p id="verdict" role="status">
        {run ? <Verdict run={run} /> : 'Press Solve to place the cameras.'}
        {isStale && <b> The question has changed since: solve again.</b>}
      </p>
      {reply?.warnings.map(({ message }, index) => (
        <p key={index} class="warning">
          {message}
        </p>
      ))}
    </section>
  );
}

function formatGapOf({ best, reply }: Run): string | undefined {
  if (reply && 'gap' in reply) return formatGap(reply.gap);
  return best?.profit ? formatGap((best.upperBound - best.profit) / Math.abs(best.profit)) : undefined;
}

function Verdict({ run: { best, reply, isOver, plan } }: { run: Run }) {
  if (!isOver) return <span class="badge running">Solving</span>;
  if (!best) return <>There is no answer yet.</>;
  const isProved = best.profit === best.upperBound;
  const badge = isProved ? 'Proved optimal' : reply && 'status' in reply ? 'Best found' : 'Stopped early';
  const room = formatExact(best.upperBound - best.profit);
  return (
    <>
      <span class={isProved ? 'badge proved' : 'badge'}>{badge}</span>
      {counted(best.cameras.length, 'camera')} of {plan.k} allowed, in {formatTime(best.elapsedMs)}.{' '}
      {isProved ? 'No other set earns more.' : `No set can beat it by more than ${room}.`}
    </>
  );
}
