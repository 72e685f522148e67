import { useEffect, useRef, useState } from 'preact/hooks';
import type { LeafwatchClient, Progress, ScoreReply, SolveReply } from '../../client/index.js';
import type { Network } from '../model/network.js';
import { optionsOf, type Plan } from '../model/plan.js';

/** One solve, as far as it has come. */
export interface Run {
  readonly network: Network;
  readonly plan: Plan;
  readonly startedAt: number;
  readonly history: readonly Omit<Progress, 'cameras'>[];
  readonly best?: Progress;
  /** A solve that was stopped has the judge's reply on its best set instead of its own. */
  readonly reply?: SolveReply | ScoreReply;
  readonly error?: Error;
  readonly isOver?: boolean;
}

export interface Solving {
  readonly run?: Run;
  readonly isRunning: boolean;
  readonly start: (plan: Plan) => void;
  readonly stop: () => void;
}

export function useSolve(client: LeafwatchClient, network: Network | undefined): Solving {
  const [latest, setLatest] = useState<Run>();
  const current = useRef<AbortController | undefined>(undefined);
  const stop = () => current.current?.abort();
  useEffect(() => stop, [network]);

  function start(plan: Plan): void {
    if (!network) return;
    stop();
    const own = (current.current = new AbortController());
    void follow(client, network, plan, own.signal, (run) => current.current === own && setLatest(run));
  }
  const run = latest?.network === network ? latest : undefined;
  return { run, isRunning: !!run && !run.isOver, start, stop };
}

async function follow(
  client: LeafwatchClient,
  network: Network,
  plan: Plan,
  signal: AbortSignal,
  show: (run: Run) => void,
): Promise<void> {
  let run: Run = { network, plan, startedAt: performance.now(), history: [] };
  const update = (change: Partial<Run>) => show((run = { ...run, ...change }));
  const onProgress = (best: Progress) => {
    const { profit, upperBound, elapsedMs } = best;
    const startedAt = performance.now() - elapsedMs;
    update({ best, startedAt, history: [...run.history, { profit, upperBound, elapsedMs }] });
  };
  const keepBest = async () => {
    if (!run.best) return undefined;
    onProgress({ ...run.best, elapsedMs: performance.now() - run.startedAt });
    return client.score(network.instance, run.best.cameras, { k: plan.k, explain: true });
  };
  const solve = async () => {
    const options = { ...optionsOf(network, plan), explain: true };
    const reply = await client.solve(network.source.content, options, { signal, onProgress });
    const { cameras, score, upperBound, timing } = reply;
    onProgress({ cameras, profit: score.profit, upperBound, elapsedMs: timing.solveMs });
    return reply;
  };

  update({});
  try {
    const reply = await solve().catch((error: Error) =>
      signal.aborted ? keepBest() : Promise.reject(error),
    );
    update({ reply, isOver: true });
  } catch (error) {
    update({ error: error as Error, isOver: true });
  }
}
