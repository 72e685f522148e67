// The plan on paper, in at most two pages: the question, the map, how sure the answer is, and the cameras by name.
import { useLayoutEffect, useRef } from 'preact/hooks';
import { stillMapOf } from '../../map/still-map.js';
import { planName, plansOf, type Answer } from '../../model/answer.js';
import { additionInWords } from '../../model/figures.js';
import { formatExact, listed } from '../../model/format.js';
import { baselineOf, marksOf, type Marks } from '../../model/marks.js';
import { findAll, nameOf } from '../../model/network.js';
import { placementOf } from '../../model/placement.js';
import { filesInWords, limitsInWords, readingInWords, rulesInWords } from '../../model/question-words.js';
import { pinsOf } from '../../model/question.js';
import { savingsInWords, savingsOf } from '../../model/savings.js';
import { isTooDense, sceneOf } from '../../model/scene.js';
import { changeInWords, usageOf } from '../../model/usage.js';
import { verdictOf } from '../../model/verdict.js';
import { comparedOf, type State } from '../../state/store.js';
import { MapLegend } from '../network/legend.js';
import { MapNote, Scale } from '../network/scale.js';
import { CameraList } from './camera-list.js';
import { Headline } from './headline.js';

/** In CSS pixels. It fits A4 and Letter. */
const [MAP_WIDTH, MAP_HEIGHT] = [680, 440];
/** Longer names would crowd each other out, so the map then gives only the cameras' numbers in the list. */
const MOST_NAME_CHARACTERS = 100;
const MOST_LIMITS = 20;

export function Report({ state }: { state: State }) {
  const { answer, rank } = state;
  if (!answer) return <p>There is no plan to print yet. Press Solve first.</p>;
  const { network, question, solvedAt } = answer;
  const plan = plansOf(answer)[rank];
  const placement = placementOf(network, findAll(network, plan.cameras));
  const cameras = [...placement.order(plan.cameras.length).subarray(0, plan.cameras.length)];
  const marks = marksOf(network, pinsOf(network, question.options), {
    answer,
    rank,
    baseline: baselineOf(answer, rank, comparedOf(state)),
  });
  const { badge, sentence } = verdictOf(answer, rank);
  const savings = savingsOf(answer, rank);
  const usage = usageOf(network, question, plan).map(({ name, used, min, max }) => {
    const limits = limitsInWords(min, max);
    return `${name} ${formatExact(used)}${limits && ` (${limits})`}`;
  });
  const { n, tax } = network.instance;
  const facts = {
    Network: `${filesInWords(question)}: ${formatExact(n)} junctions and ${formatExact(tax.length)} roads.`,
    'Read as': readingInWords(question, network).join('; '),
    Rules: rulesInWords(question, network).join('; '),
    'The plan uses': listed(usage, MOST_LIMITS),
    'Existing cameras': additionInWords(network, question, plan.profit),
    'Against the present plan': changeInWords(network, question, plan),
    'How sure it is': `${badge}. ${sentence} ${savings.size > 0 ? savingsInWords(answer, [...savings.values()]) : ''}`,
  };
  return (
    <article class="report">
      <h1>{planName(answer, rank)}</h1>
      <p class="note">
        Where to place cameras, as solved by Leafwatch on{' '}
        {new Date(solvedAt).toLocaleDateString('en-GB', { dateStyle: 'long' })}. The profit is the sum of the
        taxes of the roads that have a camera at either end.
      </p>
      <Headline {...{ answer, rank }} />
      <dl class="facts">
        {Object.entries(facts).map(
          ([name, fact]) => fact && [<dt key="name">{name}</dt>, <dd key="fact">{fact}</dd>],
        )}
      </dl>
      {!isTooDense(network) && <PrintedMap {...{ answer, cameras, marks }} />}
      <CameraList {...{ answer, cameras, placement, savings, marks }} />
    </article>
  );
}

function PrintedMap({
  answer: { network },
  cameras,
  marks,
}: {
  answer: Answer;
  cameras: number[];
  marks: Marks;
}) {
  const scene = sceneOf(network);
  const names = [...scene.names];
  const areShort = cameras.map((camera) => names[camera]).join('').length <= MOST_NAME_CHARACTERS;
  // Junctions that are numbered already would be confused with their numbers in the list.
  cameras.forEach((camera, index) => {
    if (Number.isNaN(Number(names[camera])))
      names[camera] = areShort ? `${index + 1}. ${nameOf(network, camera)}` : index + 1;
  });
  const { geometry, k, picture } = stillMapOf({ ...scene, names }, marks.bits, MAP_WIDTH, MAP_HEIGHT);
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => canvas.current?.getContext('2d')?.drawImage(picture, 0, 0), [picture]);
  return (
    <figure style={{ width: `${MAP_WIDTH}px` }}>
      <canvas ref={canvas} width={picture.width} height={picture.height} />
      <figcaption>
        <Scale {...{ geometry, k }} />
        <MapLegend meanings={marks.meanings} />
      </figcaption>
      <p class="note">
        <MapNote geometry={geometry} />
      </p>
    </figure>
  );
}
