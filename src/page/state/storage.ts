// Keeps the question and its answer in the browser, through a reload. Each part is written only when it has changed.
import { createStore, getMany, setMany } from 'idb-keyval';
import type { Answer } from '../model/answer.js';
import { networkOf } from '../model/network.js';
import type { Question } from '../model/question.js';

export interface Work {
  readonly question: Question;
  readonly answer?: Answer;
}

/** A change to the parts needs a new name. */
const store = createStore('leafwatch-1', 'work');

function partsOf({ question, answer }: Work) {
  return {
    ...question,
    junctions: question.junctions,
    askedRoads: answer?.question.roads,
    askedJunctions: answer?.question.junctions,
    askedJson: answer?.network.json,
    answer,
  };
}

type Parts = ReturnType<typeof partsOf>;
const NAMES = [
  'roads',
  'junctions',
  'reading',
  'options',
  'stated',
  'askedRoads',
  'askedJunctions',
  'askedJson',
  'answer',
] as const;

let written: Partial<Parts> | undefined;
// Another tab may have written meanwhile, and its parts must not mix with these.
addEventListener('blur', () => (written = undefined));

export async function save(work: Work): Promise<void> {
  const parts = partsOf(work);
  const changed = NAMES.filter((name) => !written || parts[name] !== written[name]);
  written = parts;
  const { answer } = work;
  const light = answer && {
    ...answer,
    network: null,
    question: { ...answer.question, roads: null, junctions: null },
  };
  try {
    await setMany(
      changed.map((name) => [name, name === 'answer' ? light : parts[name]]),
      store,
    );
  } catch (error) {
    written = undefined;
    throw error;
  }
}

export async function restore(): Promise<Work | undefined> {
  const values = await getMany<unknown>([...NAMES], store);
  const parts = Object.fromEntries(NAMES.map((name, index) => [name, values[index]])) as Parts;
  const { askedRoads: roads, askedJunctions: junctions, askedJson, answer, ...question } = parts;
  if (!question.roads) return undefined;
  if (!answer || !roads || !askedJson) return { question };
  return {
    question,
    answer: {
      ...answer,
      network: await networkOf(askedJson),
      question: { ...answer.question, roads, junctions },
    },
  };
}
