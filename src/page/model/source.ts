// What the visitor gave: a file, some text, or a recipe for the generator.
import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js';
import type { GenerateOptions } from '../../client/index.js';

export interface Source {
  /** New with each edit, so that two sources compare without their contents. */
  readonly id: string;
  readonly name: string;
  /** Bytes are a file as it lies on disk. Text was typed, pasted or edited here. A recipe has none. */
  readonly content: string | Uint8Array<ArrayBuffer>;
  readonly recipe?: GenerateOptions;
  readonly isExample?: boolean;
}

/** As the service counts lines. */
const LINE_END = /(\r{0,2}\n|\r)/;

export function sourceOf(name: string, content: Source['content']): Source {
  return { id: crypto.getRandomValues(new Uint32Array(2)).join('-'), name, content };
}

export function recipeSource(recipe: GenerateOptions): Source {
  return { id: JSON.stringify(recipe), name: `Generated ${recipe.shape}`, content: '', recipe };
}

/** A copy is kept, because a browser refuses to read a file again once it has changed on disk. */
export async function fileSource(file: File): Promise<Source> {
  return sourceOf(file.name, new Uint8Array(await file.arrayBuffer()));
}

/** Only a table's extension tells the service more than the content does. */
export const mediaTypeOf = ({ name }: Source) => (/\.[ct]sv$/i.test(name) ? 'text/csv' : '');

/** Text that was typed or edited here is UTF-8. Its byte-order mark keeps the chosen encoding off it. */
export function blobOf(source: Source, charset?: string): Blob {
  const mark = charset && typeof source.content === 'string' ? '\ufeff' : '';
  return new Blob([mark, source.content], { type: mediaTypeOf(source) });
}

/** Decoded as the service does it. There is no text for a recipe, an archive or a workbook. */
export function textOf({ content, recipe }: Source, charset?: string): string | undefined {
  if (typeof content === 'string') return recipe ? undefined : content;
  try {
    const text = new TextDecoder(getBOMEncoding(content) ?? charset, { fatal: true }).decode(content);
    return text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}

/** Lines count from 1. */
export const lineOf = (text: string, line: number): string | undefined =>
  text.split(LINE_END, 2 * line).at(2 * line - 2);

export const withLine = (text: string, line: number, mended: string): string =>
  text
    .split(LINE_END)
    .with(2 * line - 2, mended)
    .join('');
