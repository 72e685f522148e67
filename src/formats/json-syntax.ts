// JSON text to a value. One pass first refuses what would be costly to parse, and forgives what people type.
import { FIXED_LIMITS, type InputLimits } from '../limits.js';
import { lineAt } from './decode.js';
import { badInstance, checkCount, tooLarge } from './report.js';

const [QUOTE, COMMA, SLASH, COLON, BACKSLASH] = ['"', ',', '/', ':', '\\'].map((mark) => mark.charCodeAt(0));
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'[]{}'].map((mark) => mark.charCodeAt(0));
const SPACE = 32;
/** The body's own object, and the lists among its options. */
const CONTAINERS_BESIDE_ROADS = 16;

export function parseJson(text: string, limits: InputLimits): unknown {
  const strict = blankOut(text, findLeniencies(text, limits));
  try {
    return JSON.parse(strict);
  } catch (error) {
    const { message } = error as SyntaxError;
    const cause = message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '');
    const fix = 'Check its quotes, commas and brackets; if it is not meant as JSON, change the Content-Type.';
    throw badInstance(`The JSON is not valid: ${cause}. ${fix}`, {
      line: lineAt(text, positionOf(message, strict)),
    });
  }
}

/** V8 gives a position, or ten characters on either side of it, or nothing when the text ends too soon. */
function positionOf(message: string, text: string): number {
  const position = /at position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  const [, token, cut, excerpt] = /token '(.)', (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid/s.exec(message) ?? [];
  if (excerpt === undefined) return text.trimEnd().length;
  return text.indexOf(excerpt) + (cut ? 10 : excerpt.indexOf(token));
}

/** Checks the limits, and returns the start and end of each comment and trailing comma. */
function findLeniencies(text: string, limits: InputLimits): number[] {
  const spans: number[] = [];
  const keyCounts = new Int32Array(FIXED_LIMITS.jsonDepth + 1);
  let [depth, containers, openComma] = [0, 0, -1];
  const refuse = (found: string, allowed: number, at: number) =>
    tooLarge(found, allowed, 'An instance is {"k", "roads": [[u, v, c], …]}.', { line: lineAt(text, at) });

  for (let at = 0; at < text.length; at++) {
    const mark = text.charCodeAt(at);
    if (mark <= SPACE) continue;
    if (mark === SLASH && endOfComment(text, at) > at) {
      spans.push(at, (at = endOfComment(text, at)));
      at--;
      continue;
    }
    if (mark === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++)
        if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (mark === OPEN_LIST || mark === OPEN_OBJECT) {
      if (++depth > FIXED_LIMITS.jsonDepth) {
        const cause = `The JSON is nested more than ${FIXED_LIMITS.jsonDepth} deep, where an instance needs 3.`;
        throw badInstance(`${cause} Write each road as [u, v, c].`, { line: lineAt(text, at) });
      }
      keyCounts[depth] = 0;
      checkCount(++containers - CONTAINERS_BESIDE_ROADS, limits.roads, 'road');
    } else if (mark === CLOSE_LIST || mark === CLOSE_OBJECT) {
      if (--depth < 0) break;
      if (openComma >= 0) spans.push(openComma, openComma + 1);
    } else if (mark === COLON && ++keyCounts[depth] > FIXED_LIMITS.jsonKeys) {
      throw refuse(`A JSON object has at least ${keyCounts[depth]} keys`, FIXED_LIMITS.jsonKeys, at);
    }
    openComma = mark === COMMA ? at : -1;
  }
  return spans;
}

/** Returns `start` where no comment starts. */
function endOfComment(text: string, start: number): number {
  const closer = text[start + 1] === '/' ? '\n' : text[start + 1] === '*' ? '*/' : undefined;
  if (!closer) return start;
  const end = text.indexOf(closer, start + 2);
  return end < 0 ? text.length : end + closer.length;
}

/** Spaces keep every position where it was. */
function blankOut(text: string, spans: number[]): string {
  if (spans.length === 0) return text;
  const bytes = Buffer.from(text, 'utf16le');
  const characters = new Uint16Array(bytes.buffer, bytes.byteOffset, text.length);
  for (let span = 0; span < spans.length; span += 2) characters.fill(SPACE, spans[span], spans[span + 1]);
  return bytes.toString('utf16le');
}
