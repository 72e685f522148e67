import town from '../../../examples/town.csv';
import townJunctions from '../../../examples/town-junctions.csv';
import sample from '../../../examples/sample.txt';
import { questionOf, type Question } from './question.js';
import { recipeSource, type Source } from './source.js';

/** A later release may change an example, so its id is its text. */
const example = (name: string, content: string): Source => ({ id: content, name, content, isExample: true });

export const EXAMPLES = {
  Town: questionOf(example('town.csv', town)),
  City: questionOf(recipeSource({ shape: 'city', n: 30_000, k: 600 })),
  Grid: questionOf(recipeSource({ shape: 'grid', n: 400, k: 60 })),
  'Contest sample': questionOf(example('sample.txt', sample)),
  'Largest contest size': questionOf(recipeSource({ shape: 'complete', n: 500, k: 125 })),
};

export const TOWN_STUDY: Question = {
  ...EXAMPLES.Town,
  junctions: example('town-junctions.csv', townJunctions),
  options: { moneyBudget: 10_000, minPerGroup: 1, minHops: 2, alternatives: 3, sensitivity: true },
};
