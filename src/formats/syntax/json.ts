// Walks JSON in its UTF-8 bytes, and builds only the values that a reader asks for. `JSON.parse` would build
// them all, at up to thirty times the size of the text, and takes minutes over objects with ever new keys.
// Comments and trailing commas are forgiven, and so are the NaN and Infinity that Python writes.
import type { Problem } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import { lineAtByte } from '../containers/lines.js';
import { badInstance, quote, tooLarge } from '../diagnostics.js';
import { ByteText } from './byte-text.js';
import { scanned, scanNumber } from './json-numbers.js';

const codes = (marks: string) => [...marks].map((mark) => mark.charCodeAt(0));
const [SPACE, QUOTE, COMMA, SLASH, STAR, COLON, BACKSLASH] = codes(' ",/*:\\');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = codes('[]{}');
const END = -1;
const WORDS = Object.entries({ null: null, true: true, false: false, NaN, Infinity, '-Infinity': -Infinity });

export type Scalar = string | number | boolean | null;

export class JsonCursor {
  private depth = 0;
  /** Of the string that was passed last. */
  private hasEscapes = false;
  private isAscii = true;

  constructor(
    private readonly bytes: Buffer,
    public at = 0,
    private readonly strings = new ByteText(bytes),
  ) {}

  /** Another cursor on the same bytes. */
  fork(at = this.at): JsonCursor {
    return Object.assign(new JsonCursor(this.bytes, at, this.strings), { depth: this.depth });
  }

  get line(): number {
    return lineAtByte(this.bytes, this.at);
  }

  /** Whether this text stands anywhere in the bytes. */
  mentions(text: string): boolean {
    return this.bytes.includes(text);
  }

  isList(): boolean {
    return this.peek() === OPEN_LIST;
  }

  isObject(): boolean {
    return this.peek() === OPEN_OBJECT;
  }

  /** Steps into a list or an object, and says whether it holds anything. */
  enter(): boolean {
    // A closing bracket comes two places after its opening one.
    const closer = this.peek() + 2;
    if (this.depth++ === FIXED_LIMITS.jsonDepth) {
      const cause = `The JSON is nested more than ${FIXED_LIMITS.jsonDepth} deep.`;
      throw badInstance(`${cause} Keep only the network, with each road as [u, v, c] or as an object.`, {
        line: this.line,
      });
    }
    this.at++;
    return !this.leave(closer);
  }

  /** After an item: whether another follows. If not, it steps out of the list. */
  hasNextItem(): boolean {
    return this.hasNext(CLOSE_LIST);
  }

  hasNextMember(): boolean {
    return this.hasNext(CLOSE_OBJECT);
  }

  /** `visit` reads or skips the value of each member. */
  forEachMember(visit: (key: string) => void): void {
    for (let count = 1, more = this.enter(); more; more = this.hasNextMember(), count++) {
      if (count > FIXED_LIMITS.jsonKeys) {
        const fix = 'An instance is {"k", "roads": [[u, v, c], …]}.';
        throw tooLarge(`A JSON object has at least ${count} keys`, count - 1, fix, { line: this.line });
      }
      visit(this.readKey());
    }
  }

  /** Reads a key and its colon. */
  readKey(): string {
    const start = this.peek() === QUOTE ? this.at + 1 : this.at;
    return this.decodeRepeated(start, this.skipKey());
  }

  /** A string that many records repeat. Any other value is skipped. */
  readRepeatedString(): string | undefined {
    if (this.peek() === QUOTE) return this.decodeRepeated(this.at + 1, this.skipString());
    this.skip();
    return undefined;
  }

  private decodeRepeated(start: number, end: number): string {
    return this.hasEscapes ? this.decode(start, end) : this.strings.word(start, end);
  }

  /** A list or an object is skipped, and an empty one stands in for it. */
  readShallow(): Scalar | object {
    const mark = this.peek();
    const start = this.at;
    if (mark === QUOTE) return this.decode(start + 1, this.skipString());
    if (mark === OPEN_LIST || mark === OPEN_OBJECT) {
      this.skip();
      return mark === OPEN_LIST ? [] : {};
    }
    const number = this.numberAt(start);
    return this.at > start ? number : this.readWord();
  }

  /** Any other value is skipped, and gives NaN. */
  readNumber(): number {
    this.peek();
    const start = this.at;
    const number = this.numberAt(start);
    if (this.at === start) this.skip();
    return number;
  }

  private numberAt(start: number): number {
    const end = (this.at = scanNumber(this.bytes, start));
    if (end === start) return NaN;
    return Number.isNaN(scanned[0]) ? Number(this.strings.ascii(start, end)) : scanned[0];
  }

  /** Passes over a value, and checks its syntax. */
  skip(): void {
    const mark = this.peek();
    if (mark === QUOTE) {
      this.skipString();
    } else if (mark === OPEN_LIST) {
      for (let more = this.enter(); more; more = this.hasNext(CLOSE_LIST)) this.skip();
    } else if (mark === OPEN_OBJECT) {
      for (let more = this.enter(); more; more = this.hasNext(CLOSE_OBJECT)) {
        this.skipKey();
        this.skip();
      }
    } else {
      const start = this.at;
      this.at = scanNumber(this.bytes, start);
      if (this.at === start) this.readWord();
    }
  }

  expectEnd(): void {
    if (this.peek() !== END) throw this.unexpected('nothing more');
  }

  /** The first byte of the next token. */
  private peek(): number {
    const { bytes } = this;
    for (let at = this.at; at < bytes.length; at++) {
      const mark = bytes[at];
      if (mark <= SPACE) continue;
      if (mark !== SLASH || (bytes[at + 1] !== SLASH && bytes[at + 1] !== STAR)) {
        this.at = at;
        return mark;
      }
      at = endOfComment(bytes, at);
    }
    this.at = bytes.length;
    return END;
  }

  private leave(closer: number): boolean {
    if (this.peek() !== closer) return false;
    this.at++;
    this.depth--;
    return true;
  }

  private hasNext(closer: number): boolean {
    if (this.peek() === COMMA) {
      this.at++;
      return !this.leave(closer);
    }
    if (this.leave(closer)) return false;
    throw this.unexpected(`a comma or ${String.fromCharCode(closer)}`);
  }

  /** Returns where the key's text ends. */
  private skipKey(): number {
    if (this.peek() !== QUOTE) throw this.unexpected('a key in double quotes');
    const end = this.skipString();
    if (this.peek() !== COLON) throw this.unexpected('a colon');
    this.at++;
    return end;
  }

  /** Returns the position of the closing quote. */
  private skipString(): number {
    const { bytes } = this;
    this.hasEscapes = false;
    for (let at = this.at + 1, bits = 0; at < bytes.length; at++) {
      const mark = bytes[at];
      if (mark === QUOTE) {
        this.at = at + 1;
        this.isAscii = bits < 128;
        return at;
      }
      bits |= mark;
      if (mark < SPACE) break;
      if (mark !== BACKSLASH) continue;
      this.hasEscapes = true;
      at++;
    }
    throw this.invalid('a string is not closed on its line, or holds a tab');
  }

  private decode(start: number, end: number): string {
    if (!this.hasEscapes)
      return this.isAscii ? this.strings.ascii(start, end) : this.bytes.toString('utf8', start, end);
    try {
      return JSON.parse(this.bytes.toString('utf8', start - 1, end + 1)) as string;
    } catch {
      throw this.invalid('a string has a backslash that starts no escape');
    }
  }

  private readWord(): Scalar {
    for (const [word, value] of WORDS) {
      let same = 0;
      while (same < word.length && word.charCodeAt(same) === this.bytes[this.at + same]) same++;
      if (same < word.length) continue;
      this.at += same;
      return value;
    }
    throw this.unexpected('a value');
  }

  private unexpected(expected: string): Problem {
    const [found] = this.bytes.toString('utf8', this.at, this.at + 20).split(/[\r\n]/, 1);
    if (found) return this.invalid(`expected ${expected}, but found ${quote(found)}`);
    while (this.bytes[this.at - 1] <= SPACE) this.at--;
    return this.invalid('it ends too soon');
  }

  private invalid(cause: string): Problem {
    const fix = 'Check its quotes, commas and brackets; if it is not meant as JSON, change the Content-Type.';
    return badInstance(`The JSON is not valid: ${cause}. ${fix}`, { line: this.line });
  }
}

/** The position of the comment's last byte. */
function endOfComment(bytes: Buffer, start: number): number {
  const isBlock = bytes[start + 1] === STAR;
  let at = start + (isBlock ? 3 : 2);
  for (; at < bytes.length; at++) {
    if (isBlock ? bytes[at] === SLASH && bytes[at - 1] === STAR : bytes[at] === 10 || bytes[at] === 13) break;
  }
  return at;
}
