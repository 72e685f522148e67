// A fast path in front of saxes, for the plain markup that programs write. saxes alone takes half a second to
// walk a GraphML file of 125,000 roads, which is all the time that reading one may take.
// This walk refuses nothing. It hands over at the first thing that is not plain, such as a DOCTYPE, a CDATA
// section or a mistake, and a property test holds it to saxes's results.
import { FIXED_LIMITS } from '../../limits.js';
import { ByteText } from './byte-text.js';
import type { Tag, XmlVisitor } from './visitor.js';

/** Where saxes is to go on, and the elements that are open there. */
export interface Handover {
  readonly position: number;
  readonly line: number;
  readonly open: readonly string[];
}

const codes = (marks: string) => [...marks].map((mark) => mark.charCodeAt(0));
const [TAB, LINE_FEED, RETURN, SPACE, DOUBLE_QUOTE, SINGLE_QUOTE] = codes('\t\n\r "\'');
const [AMPERSAND, SLASH, COLON, LESS, EQUALS, GREATER, BRACKET] = codes('&/:<=>]');
const tableOf = (pattern: RegExp) =>
  Uint8Array.from({ length: 256 }, (_, code) => Number(pattern.test(String.fromCharCode(code))));
const STARTS_NAME = tableOf(/[A-Za-z_]/);
const IS_IN_NAME = tableOf(/[\w.-]/);
/** ASCII that stands for itself, in a text and between either kind of quotes. */
const IS_LITERAL = tableOf(/(?![&<>"'])[ -~]/);

const NAMED_ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ENTITY = /&(?:(amp|lt|gt|quot|apos);|#(\d{1,5});|#x([\da-fA-F]{1,4});)?/g;
const LONGEST_BYTES = 2 ** 16;
const MOST_ATTRIBUTES = 16;
const NOT_PLAIN = -1;

/** Nothing, if an entity is other than XML's own five or a usual character. */
function unescaped(text: string): string | undefined {
  let isPlain = true;
  const result = text.replace(ENTITY, (_, name?: string, decimal?: string, hexadecimal?: string) => {
    if (name) return NAMED_ENTITIES[name];
    const code = Number(decimal ?? `0x${hexadecimal ?? 0}`);
    isPlain &&= code >= SPACE ? code < 0xd800 : code === TAB || code === LINE_FEED || code === RETURN;
    return String.fromCharCode(code);
  });
  return isPlain ? result : undefined;
}

export class PlainWalk implements Tag {
  line = 1;
  private readonly strings: ByteText;
  /** For each open element, where its name starts and ends, and the name without its prefix. */
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly names: string[] = [];
  /** For each attribute, where its name starts without the prefix, where that ends, and where its value ends. */
  private readonly spans = new Int32Array(3 * MOST_ATTRIBUTES);
  private readonly values = new Array<string | undefined>(MOST_ATTRIBUTES).fill(undefined);
  private attributeCount = 0;
  /** Left by `endOfName`. */
  private localStart = 0;
  /** Left by `endOfText`, where the bytes are not the text. */
  private decoded?: string;

  constructor(
    private readonly xml: Buffer,
    private readonly visitor: XmlVisitor,
  ) {
    this.strings = new ByteText(xml);
  }

  /** Returns nothing if it has reached the end. */
  run(): Handover | undefined {
    const { xml, visitor, names } = this;
    for (let at = 0; !visitor.isDone;) {
      const { line } = this;
      const mark = at + 1 < xml.length && xml[at] === LESS ? xml[at + 1] : undefined;
      let end: number;
      if (mark === undefined) end = this.passText(at);
      else if (mark === SLASH) end = this.closeTag(at);
      else end = STARTS_NAME[mark] ? this.openTag(at) : this.passRemark(at);
      if (end <= at) {
        const open = this.starts.map((start, depth) => xml.toString('latin1', start, this.ends[depth]));
        return { position: at, line, open };
      }
      if (mark === SLASH && names.length === 0) break;
      at = end;
    }
    return undefined;
  }

  attribute(name: string): string | undefined {
    const { xml, spans } = this;
    for (let index = 0; index < this.attributeCount; index++) {
      const start = spans[3 * index];
      const end = spans[3 * index + 1];
      if (end - start !== name.length) continue;
      let same = 0;
      while (same < name.length && xml[start + same] === name.charCodeAt(same)) same++;
      if (same === name.length)
        return this.values[index] ?? this.strings.ascii(end + 2, spans[3 * index + 2]);
    }
    return undefined;
  }

  // Each of the methods below returns the position after what it has passed, or `NOT_PLAIN`.

  private passText(start: number): number {
    if (this.names.length === 0) return this.endOfSpace(start);
    const end = this.endOfText(start, LESS);
    if (end > start && this.visitor.wantsText)
      this.visitor.text(this.decoded ?? this.strings.ascii(start, end));
    return end;
  }

  private openTag(start: number): number {
    const { xml, visitor, names } = this;
    const nameEnd = this.endOfName(start + 1);
    if (nameEnd === NOT_PLAIN || names.length === FIXED_LIMITS.xmlDepth) return NOT_PLAIN;
    const name = this.strings.word(this.localStart, nameEnd);
    let at = nameEnd;
    for (this.attributeCount = 0; xml[at] <= SPACE;) {
      const next = this.endOfSpace(at);
      if (next === at || next === xml.length) return NOT_PLAIN;
      at = STARTS_NAME[xml[next]] ? this.readAttribute(next) : next;
      if (at === NOT_PLAIN) return NOT_PLAIN;
    }
    const isEmpty = xml[at] === SLASH;
    if (isEmpty) at++;
    if (xml[at] !== GREATER || (isEmpty && names.length === 0)) return NOT_PLAIN;
    visitor.open(name, this);
    if (isEmpty) {
      if (!visitor.isDone) visitor.close(name);
    } else {
      this.starts.push(start + 1);
      this.ends.push(nameEnd);
      names.push(name);
    }
    return at + 1;
  }

  private readAttribute(start: number): number {
    const { xml, spans, attributeCount: index } = this;
    const end = this.endOfName(start);
    if (end === NOT_PLAIN || xml[end] !== EQUALS || index === MOST_ATTRIBUTES) return NOT_PLAIN;
    const { localStart } = this;
    for (let other = 0; other < index; other++)
      if (this.areEqual(spans[3 * other], spans[3 * other + 1], localStart, end)) return NOT_PLAIN;
    const quote = xml[end + 1];
    const valueEnd =
      quote === DOUBLE_QUOTE || quote === SINGLE_QUOTE ? this.endOfText(end + 2, quote) : NOT_PLAIN;
    if (valueEnd === NOT_PLAIN) return NOT_PLAIN;
    spans[3 * index] = localStart;
    spans[3 * index + 1] = end;
    spans[3 * index + 2] = valueEnd;
    this.values[this.attributeCount++] = this.decoded;
    return valueEnd + 1;
  }

  private closeTag(start: number): number {
    const { xml, starts, ends, names } = this;
    const depth = names.length - 1;
    if (depth < 0) return NOT_PLAIN;
    const end = start + 2 + ends[depth] - starts[depth];
    if (xml[end] !== GREATER || !this.areEqual(starts[depth], ends[depth], start + 2, end)) return NOT_PLAIN;
    if (depth === 0 && this.endOfSpace(end + 1) < xml.length) return NOT_PLAIN;
    this.visitor.close(names[depth]);
    starts.pop();
    ends.pop();
    names.pop();
    return end + 1;
  }

  /** A comment, or the declaration. */
  private passRemark(start: number): number {
    const { xml } = this;
    const opening = xml.toString('latin1', start, start + 6);
    const isComment = opening.startsWith('<!--');
    if (!isComment && (opening !== '<?xml ' || this.names.length > 0)) return NOT_PLAIN;
    const end = this.endOfText(start + 4, GREATER);
    const remark = end === NOT_PLAIN ? '' : xml.toString('latin1', start + 4, end);
    const isWhole = isComment
      ? remark.length > 1 && remark.indexOf('--') === remark.length - 2
      : remark.endsWith('?');
    return isWhole ? end + 1 : NOT_PLAIN;
  }

  /** Up to `closer`, which is a quote for the value of an attribute. */
  private endOfText(start: number, closer: number): number {
    const { xml } = this;
    const limit = Math.min(xml.length, start + LONGEST_BYTES);
    const isValue = closer < LESS;
    let isLiteral = true;
    let at = start;
    for (; ; at++) {
      while (at < limit && IS_LITERAL[xml[at]] === 1) at++;
      if (at >= limit) return NOT_PLAIN;
      const mark = xml[at];
      if (mark === closer) break;
      if (mark === LINE_FEED) this.line++;
      else if (mark === LESS || (mark === GREATER && xml[at - 1] === BRACKET)) return NOT_PLAIN;
      else if (mark < SPACE && mark !== TAB && (mark !== RETURN || xml[at + 1] !== LINE_FEED))
        return NOT_PLAIN;
      if (mark === AMPERSAND || (mark < SPACE && isValue)) isLiteral = false;
      else if ((mark > 127 || mark === RETURN) && (isValue || this.visitor.wantsText)) isLiteral = false;
    }
    this.decoded = undefined;
    if (isLiteral) return at;
    const text = xml.toString('utf8', start, at).replaceAll('\r', '');
    this.decoded = unescaped(isValue ? text.replace(/[\t\n]/g, ' ') : text);
    return this.decoded === undefined ? NOT_PLAIN : at;
  }

  private endOfName(start: number): number {
    const { xml } = this;
    const limit = Math.min(xml.length, start + FIXED_LIMITS.nameCharacters);
    let at = start;
    while (at < limit && IS_IN_NAME[xml[at]] === 1) at++;
    this.localStart = start;
    if (at < limit && xml[at] === COLON) {
      this.localStart = ++at;
      while (at < limit && IS_IN_NAME[xml[at]] === 1) at++;
    }
    return at < limit ? at : NOT_PLAIN;
  }

  private endOfSpace(start: number): number {
    const { xml } = this;
    let at = start;
    for (; at < xml.length; at++) {
      const mark = xml[at];
      if (mark === LINE_FEED) this.line++;
      else if (mark !== SPACE && mark !== TAB && (mark !== RETURN || xml[at + 1] !== LINE_FEED)) break;
    }
    return at;
  }

  private areEqual(start: number, end: number, otherStart: number, otherEnd: number): boolean {
    const { xml } = this;
    if (end - start !== otherEnd - otherStart) return false;
    for (let at = start; at < end; at++) if (xml[at] !== xml[at - start + otherStart]) return false;
    return true;
  }
}
