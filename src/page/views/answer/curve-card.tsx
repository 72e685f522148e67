import { useMemo } from 'preact/hooks';
import type { Answer } from '../../model/answer.js';
import { camerasLesson, moneyLesson, pointsOf, surplusOf, type Curve } from '../../model/curve.js';
import { formatExact } from '../../model/format.js';
import { inPageWords } from '../../model/messages.js';
import type { Workspace } from '../../state/workspace.js';
import { Chart } from '../parts/chart.js';

const AXES = { cameras: 'Cameras', money: 'Money' };

export function CurveCard({ workspace, answer }: { workspace: Workspace; answer: Answer }) {
  const {
    state: { run, isTracing, curveError },
    runner,
  } = workspace;
  const { curve, best, question } = answer;
  const isBusy = !!run || !!isTracing;
  const surplus = curve ? surplusOf(curve, best) : 0;
  return (
    <section class="card">
      <div class="title">
        <h2>{curve?.over === 'money' ? 'How much money pays' : 'How many cameras pay'}</h2>
        {!!question.options.moneyBudget && (
          <div class="actions" role="group" aria-label="What the curve varies">
            {(['cameras', 'money'] as const).map((axis) => (
              <button
                key={axis}
                disabled={!!run}
                aria-pressed={curve?.over === axis}
                onClick={() => void runner.trace(axis)}
              >
                {AXES[axis]}
              </button>
            ))}
          </div>
        )}
      </div>
      {curveError && <p class="warning note">{inPageWords(curveError.message)}</p>}
      {curve && !isTracing ? (
        <CurveChart key={curve.over} {...{ answer, curve }} />
      ) : (
        <div class="note waiting">
          {isBusy ? (
            run ? (
              'This follows the solve.'
            ) : (
              'Tracing the curve…'
            )
          ) : (
            <button onClick={() => void runner.trace()}>Trace the curve</button>
          )}
        </div>
      )}
      {surplus > 0 && !isBusy && (
        <p class="note">
          Tracing this came upon a plan that earns {formatExact(surplus)} more.
          <button class="link" onClick={() => runner.takeCurveSet()}>
            Make it the answer
          </button>
        </p>
      )}
    </section>
  );
}

function CurveChart({ answer: { best, network, question }, curve }: { answer: Answer; curve: Curve }) {
  const isOverMoney = curve.over === 'money';
  const { data, lesson } = useMemo(() => {
    const points = pointsOf(curve, best);
    const column = (name: keyof (typeof points)[number]) => points.map((point) => point[name]);
    return {
      data: [column('limit'), column('profit'), column('upperBound')] satisfies [
        number[],
        number[],
        number[],
      ],
      lesson: isOverMoney ? moneyLesson(points, best) : camerasLesson(points, network, question.options),
    };
  }, [curve, best]);
  return (
    <>
      {lesson && <p class="note">{lesson}</p>}
      <Chart
        description={`Profit and upper bound against the ${isOverMoney ? 'money budget' : 'number of cameras allowed'}`}
        xLabel={isOverMoney ? 'Money' : 'K'}
        data={data}
      />
    </>
  );
}
