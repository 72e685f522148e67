import type { Diagnostics } from '../diagnostics.js';

export interface Line {
  /** Counted from 1. */
  readonly line: number;
  /** Without its leading space. */
  readonly content: string;
  /** The position after it in the text. */
  readonly end: number;
}

/** The lines that are not blank, one at a time. */
export function* linesOf(text: string): Generator<Line, void> {
  let line = 1;
  let counted = 0;
  for (const { 0: content, index } of text.matchAll(/\S[^\n]*/g)) {
    for (; counted < index; counted++) if (text.charCodeAt(counted) === 10) line++;
    counted += content.length;
    yield { line, content, end: counted };
  }
}

export const isOneLine = (text: string): boolean => !text.trim().includes('\n');

export const isComment = (content: string): boolean => /^(#|\/\/|%)/.test(content);

/** Text that was copied from a chat or a web page may bring its Markdown fence. Line numbers stay as they were. */
export function withoutFence(text: string, diagnostics: Diagnostics): string {
  const opening = /^```[\w-]* *\n/.exec(text.slice(0, 40))?.[0];
  if (!opening) return text;
  diagnostics.skip(1, 'a Markdown fence', opening.trim());
  const inside = text.slice(opening.length - 1).trimEnd();
  return inside.endsWith('\n```') ? inside.slice(0, -3) : inside;
}

export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let index = 0; index < position; index++) if (text.charCodeAt(index) === 10) line++;
  return line;
}

export function lineAtByte(bytes: Uint8Array, position: number): number {
  let line = 1;
  for (let at = 0; at < position; at++)
    if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10)) line++;
  return line;
}

/** The words of a line. At most `most` are split off, so that an endless line costs little. */
export const wordsOf = (content: string, most: number): string[] => content.trimEnd().split(/\s+/, most);

export const withoutNote = (content: string): string => content.replace(/\s(#|\/\/).*/, '');
