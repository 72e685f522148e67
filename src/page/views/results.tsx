import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isContest } from '../model/figures.js';
import { giveWay } from '../model/network.js';
import { comparedOf, currentOf } from '../state/store.js';
import type { Workspace } from '../state/workspace.js';
import { AlternativesCard } from './answer/alternatives-card.js';
import { Comparison } from './answer/comparison.js';
import { CurveCard } from './answer/curve-card.js';
import { ExportCard } from './answer/export-card.js';
import { KeptPlans } from './answer/kept-plans.js';
import { PlanCard } from './answer/plan-card.js';
import { ProgressCard } from './answer/progress-card.js';
import { SavingsCard } from './answer/savings-card.js';
import { ScoreCard } from './answer/score-card.js';
import { Summary } from './answer/summary.js';
import { NetworkCard } from './network/network-card.js';

export function Results({ workspace }: { workspace: Workspace }) {
  const { state } = workspace;
  const { read, answers, answer, rank, run } = state;
  const [drawn, compared] = [currentOf(state) ?? read, comparedOf(state)];
  const isSettled = !run?.startedAt;
  return (
    <>
      <Summary workspace={workspace} />
      {answer && compared && <Comparison {...{ workspace, answer, compared }} />}
      {drawn && <NetworkCard workspace={workspace} network={drawn.network} roads={drawn.question.roads} />}
      {answer && isSettled && (
        <Later>
          <div class="pair">
            <PlanCard {...{ answer, rank }} />
            <AlternativesCard {...{ workspace, answer }} />
            <SavingsCard {...{ answer, rank }} />
          </div>
        </Later>
      )}
      {answers.length > 0 && <KeptPlans workspace={workspace} />}
      {answer && (
        <div class="pair">
          <CurveCard {...{ workspace, answer }} />
          <Later>
            <ProgressCard history={answer.history} startedAt={run?.startedAt} />
          </Later>
        </div>
      )}
      {answer && isSettled && (
        <Later>
          <div class="pair">
            <ExportCard {...{ workspace, answer }} />
            {isContest(answer.question, answer.network) && <ScoreCard {...{ answer, rank }} />}
          </div>
        </Later>
      )}
    </>
  );
}

/** Appears in a task of its own. With a city, all the cards at once would block the page. */
function Later({ children }: { children: ComponentChildren }) {
  const [isDue, setIsDue] = useState(false);
  useEffect(() => void giveWay().then(() => setIsDue(true)), []);
  return isDue ? <>{children}</> : null;
}
