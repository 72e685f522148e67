import { useMemo } from 'preact/hooks';
import type { LeafwatchClient } from '../../client/index.js';
import type { Network } from '../model/network.js';
import { place } from '../model/placement.js';
import type { Planning } from '../state/use-plan.js';
import type { Solving } from '../state/use-solve.js';
import { CurveCard } from './curve-card.js';
import { ExportCard } from './export-card.js';
import { NetworkCard } from './network-card.js';
import { ProgressCard } from './progress-card.js';
import { ScoreCard } from './score-card.js';
import { Summary } from './summary.js';

/** Above this many roads and junctions, the drawing waits for the solve's end instead of following it. */
const MAX_LIVE_SIZE = 150_000;

interface Props {
  readonly client: LeafwatchClient;
  readonly network: Network;
  readonly planning: Planning;
  readonly solving: Solving;
  readonly hasKey: boolean;
}

export function Results({ client, network, planning, solving: { run, isRunning }, hasKey }: Props) {
  const isDrawn = !isRunning || network.tax.length + network.labels.length <= MAX_LIVE_SIZE;
  const best = isDrawn ? run?.best : undefined;
  const placement = useMemo(() => place(network, best?.cameras ?? []), [network, best?.cameras]);
  return (
    <>
      <Summary run={run} isStale={!!run && run.plan !== planning.plan} />
      {run?.best && (
        <div class="pair">
          <ProgressCard run={run} />
          <CurveCard client={client} run={run} />
        </div>
      )}
      <NetworkCard {...{ network, placement, planning }} />
      {run?.best && run.reply && (
        <div class="pair">
          <ScoreCard reply={run.reply} />
          <ExportCard run={run} cameras={run.best.cameras} hasKey={hasKey} />
        </div>
      )}
    </>
  );
}
