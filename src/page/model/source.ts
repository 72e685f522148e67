// What the visitor gave: a file, some text, or a recipe for the generator.
import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js';
import type { GenerateOptions } from '../../client/index.js';

export interface Source {
  /** New with each edit, so that two sources compare without their contents. */
  readonly id: string;
  /** The id of its first version, if this is a later one. */
  readonly origin?: string;
  readonly name: string;
  /** Bytes are a file as it lies on disk. Text was typed, pasted or edited here. A recipe has none. */
  readonly content: string | Uint8Array<ArrayBuffer>;
  readonly recipe?: GenerateOptions;
  readonly isExample?: boolean;
}

/** As the service counts lines. */
const LINE_END = /(\r{0,2}\n|\r)/;

/** `crypto.randomUUID` is closed to a page on plain HTTP. */
export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join('-');

export const sourceOf = (name: string, content: Source['content']): Source => ({
  id: newId(),
  name,
  content,
});

export const originOf = ({ origin, id }: Source) => origin ?? id;

/** Whether they are versions of one file, so that a junction's id means the same in both. */
export const areVersions = (first: Source, second: Source) => originOf(first) === originOf(second);

export const nextVersion = (earlier: Source, content: Source['content']): Source => ({
  ...sourceOf(earlier.name, content),
  origin: originOf(earlier),
});

export function recipeSource(recipe: GenerateOptions): Source {
  return { id: JSON.stringify(recipe), name: `Generated ${recipe.shape}`, content: '', recipe };
}

/** A copy is kept, because a browser refuses to read a file again once it has changed on disk. */
export async function fileSource(file: File): Promise<Source> {
  return sourceOf(file.name, new Uint8Array(await file.arrayBuffer()));
}

export const isOnDisk = ({ content }: Source) => typeof content !== 'string';

export function isBlank(source: Source): boolean {
  return source.content.length < 1000 && textOf(source)?.trim() === '';
}

/** Text that was typed or edited here is UTF-8, whatever its file was. */
export const charsetOf = (source: Source, chosen?: string) => (isOnDisk(source) ? chosen : undefined);

/** Only a table's extension tells the service more than the content does. */
export function contentTypeOf({ name }: Source, charset?: string): string {
  const type = /\.[ct]sv$/i.test(name) ? 'text/csv' : '';
  return charset ? `${type || 'text/plain'};charset=${charset}` : type;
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
