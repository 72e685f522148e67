// What the visitor gave: a file's contents, and how to read them.
import sample from '../../../examples/sample.txt';
import town from '../../../examples/town.csv';
import type { ConvertOptions, GenerateOptions, LeafwatchClient } from '../../client/index.js';

export interface Source {
  readonly fileName: string;
  readonly content: string | Blob;
  readonly reading: ConvertOptions;
  /** For content that was generated: how to get it again. */
  readonly recipe?: GenerateOptions;
}

export const TOWN: Source = { fileName: 'town.csv', content: town, reading: {} };
export const SAMPLE: Source = { fileName: 'sample.txt', content: sample, reading: {} };

export const GRID: GenerateOptions = { shape: 'grid', n: 400, k: 60 };
export const LARGEST: GenerateOptions = { shape: 'complete', n: 500, k: 125 };

export async function generateSource(client: LeafwatchClient, recipe: GenerateOptions): Promise<Source> {
  const content = new Blob([JSON.stringify(await client.generate(recipe))]);
  return { fileName: `${recipe.shape}-${recipe.n}.json`, content, reading: {}, recipe };
}

/** A browser guesses a type from the extension. Only a table's tells the service more than the content does. */
export function fileSource(file: File): Source {
  const type = /\.[ct]sv$/i.test(file.name) ? 'text/csv' : '';
  return { fileName: file.name, content: file.slice(0, file.size, type), reading: {} };
}
