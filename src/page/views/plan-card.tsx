// The plan on the map in words: what it uses, what it changes, and how it stands among the alternatives.
import { useMemo } from 'preact/hooks';
import { planName, plansOf, type Answer } from '../model/answer.js';
import { counted, formatExact, formatSigned } from '../model/format.js';
import { findAll, moneyOf } from '../model/network.js';
import { differenceOf, isCertain, type Difference } from '../model/placement.js';
import { usageOf, type Usage } from '../model/usage.js';
import { profitOf } from '../../problem/profit.js';

const NAMED_JUNCTIONS = 8;
const MAX_METERS = 60;

interface Props {
  readonly answer: Answer;
  readonly place: number;
  readonly onPlace: (place: number) => void;
}

export function PlanCard({ answer, place, onPlace }: Props) {
  const { question, network, reply } = answer;
  const plans = plansOf(answer);
  const { usage, changes, gain, differences } = useMemo(() => {
    const sets = plans.map(({ cameras }) => findAll(network, cameras));
    const present = findAll(network, question.options.start);
    return {
      usage: usageOf(network, question.options, sets[place]),
      changes: present.length > 0 ? differenceOf(present, sets[place]) : undefined,
      gain:
        present.length &&
        plans[place].profit - moneyOf(network, profitOf(network.instance, Int32Array.from(present))),
      differences: sets.map((cameras) => differenceOf(sets[0], cameras)),
    };
  }, [answer.best, reply, place]);
  const names = (junctions: number[]) =>
    junctions.length > NAMED_JUNCTIONS
      ? counted(junctions.length, 'camera')
      : junctions.map((junction) => network.labels[junction]).join(', ');
  const inWords = ({ added, removed }: Difference) =>
    [added.length > 0 && `Adds ${names(added)}.`, removed.length > 0 && `Removes ${names(removed)}.`]
      .filter(Boolean)
      .join(' ');
  const losses = reply?.sensitivity;
  const hasChoice = !!reply?.alternatives;
  if (usage.length === 0 && !changes && !losses && !hasChoice) return null;

  return (
    <div class="pair">
      {(usage.length > 0 || changes || losses) && (
        <section class="card">
          <h2>{planName(place)}, in detail</h2>
          <div class="meters">
            {usage.slice(0, MAX_METERS).map((each, index) => (
              <Meter key={index} {...each} />
            ))}
          </div>
          {changes && (
            <p>
              <b>Against the present plan:</b> {formatSigned(gain)} in profit.{' '}
              {inWords(changes) || 'Nothing changes.'}
            </p>
          )}
          {losses && place === 0 && (
            <p>
              <b>Certain sites:</b> {formatExact(losses.filter(isCertain).length)} of the{' '}
              {counted(losses.length, 'camera')} that no rule requires. Every plan without one of them is
              proved to earn less.
            </p>
          )}
        </section>
      )}
      {hasChoice && (
        <section class="card">
          <h2>Alternatives</h2>
          <div class="plans">
            {plans.map(({ profit }, each) => (
              <button key={each} aria-pressed={each === place} onClick={() => onPlace(each)}>
                <b>{planName(each)}</b>
                <span>
                  {each > 0 && <small>{formatSigned(profit - plans[0].profit)} </small>}
                  {formatExact(profit)}
                </span>
                <small class="wide">{inWords(differences[each])}</small>
              </button>
            ))}
          </div>
          {plans.length === 1 && <p class="note">No other set was found that differs enough.</p>}
        </section>
      )}
    </div>
  );
}

function Meter({ name, used, min, max }: Usage) {
  const limits = [
    min ? `at least ${formatExact(min)}` : '',
    max === undefined ? '' : `at most ${formatExact(max)}`,
  ].filter(Boolean);
  return (
    <div role="group" aria-label={name}>
      <span>{name}</span>
      <b>{formatExact(used)}</b>
      <small>{limits.join(', ')}</small>
      {max !== undefined && <progress value={used} max={max || 1} />}
    </div>
  );
}
