import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { plansOf } from '../model/answer.js';
import { giveWay } from '../model/network.js';
import { isSameQuestion } from '../model/question.js';
import type { Workspace } from '../state/workspace.js';
import { CurveCard } from './curve-card.js';
import { ExportCard } from './export-card.js';
import { NetworkCard } from './network-card.js';
import { PlanCard } from './plan-card.js';
import { ProgressCard } from './progress-card.js';
import { ScoreCard } from './score-card.js';
import { Summary } from './summary.js';

export function Results({ workspace }: { workspace: Workspace }) {
  const { question, read, answer, run } = workspace.state;
  const [choice, choose] = useState({ reply: answer?.reply, place: 0 });
  const place = choice.reply === answer?.reply ? choice.place : 0;
  const plan = answer && plansOf(answer)[place];
  const isStale = !!answer && !isSameQuestion(answer.question, question);
  const onPlace = (chosen: number) => choose({ reply: answer?.reply, place: chosen });
  return (
    <>
      <Summary {...{ workspace, isStale }} />
      {read && <NetworkCard {...{ workspace, place, isStale, onPlace }} network={read.network} />}
      {answer && plan && (
        <>
          {!run?.startedAt && (
            <Later>
              <PlanCard {...{ answer, place, onPlace }} />
            </Later>
          )}
          <div class="pair">
            <Later>
              <ProgressCard history={answer.history} startedAt={run?.startedAt} />
            </Later>
            <CurveCard {...{ workspace, answer }} />
          </div>
          {!run?.startedAt && (
            <div class="pair">
              <Later>
                <ScoreCard answer={answer} />
              </Later>
              <ExportCard {...{ workspace, answer, plan, place }} />
            </div>
          )}
        </>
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
