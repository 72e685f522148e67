// Walks an XML document, element by element. saxes is the authority on XML, but takes over a second for a city.
// So the plain markup that programs write is walked here, and saxes takes over at the first thing that is not:
// a DOCTYPE, a CDATA section, or a mistake. Neither expands an entity that a document defines.
import { createRequire } from 'node:module';
import type * as Saxes from 'saxes';
import type { Problem } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import { badInstance, tooLarge } from '../diagnostics.js';
import { lineAt } from '../lines.js';

/** Names come without their prefix. */
export interface XmlVisitor {
  /** Text is passed on only while this is set. */
  wantsText: boolean;
  /** Setting this ends the walk. */
  isDone?: boolean;
  open(name: string, tag: Tag): void;
  text(text: string): void;
  close(name: string): void;
}

/** Valid only during the call of `open`. */
export interface Tag {
  /** Where it is in the document. */
  readonly position: number;
  attribute(name: string): string | undefined;
}

const [SPACE, DOUBLE_QUOTE, SLASH, COLON, EQUALS, GREATER, SINGLE_QUOTE] = [...' "/:=>\''].map((mark) =>
  mark.charCodeAt(0),
);
const IS_IN_NAME = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w:.-]/.test(String.fromCharCode(code))),
);
const NAMED_ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ENTITY = /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7})|#x([\da-fA-F]{1,6}));/g;
const OTHER_ENTITY = /&(?!(amp|lt|gt|quot|apos|#[1-9]\d{0,5}|#x[1-9a-fA-F][\da-fA-F]{0,4});)/;
const CHUNK_CHARACTERS = 2 ** 16;
const PLAIN_ATTRIBUTES = 32;

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(ENTITY, (_, name?: string, decimal?: string, hexadecimal = '') =>
    name
      ? NAMED_ENTITIES[name]
      : String.fromCodePoint(decimal ? Number(decimal) : parseInt(hexadecimal as string, 16)),
  );
}

export function walkXml(xml: string, visitor: XmlVisitor): void {
  const plain = new PlainWalk(xml, visitor);
  if (!plain.run()) walkWithSaxes(xml, visitor, plain.position, plain.open);
}

class PlainWalk implements Tag {
  position = 0;
  /** The elements that are open, with their prefixes. */
  readonly open: string[] = [];
  /** For each attribute, where its name starts and ends and where its value ends. */
  private readonly spans = new Int32Array(3 * PLAIN_ATTRIBUTES);
  private spanCount = 0;
  private hasPrefix = false;

  constructor(
    private readonly xml: string,
    private readonly visitor: XmlVisitor,
  ) {}

  /** Returns false, at the start of a tag or a text, where the markup is not plain. */
  run(): boolean {
    const { xml, visitor, open } = this;
    const otherEntity = xml.search(OTHER_ENTITY);
    const plainEnd = otherEntity < 0 ? xml.length : otherEntity;
    while (!visitor.isDone) {
      const start = xml.indexOf('<', this.position);
      if (start < 0 || start > plainEnd || start - this.position > CHUNK_CHARACTERS) return false;
      if (open.length === 0 && xml.slice(this.position, start).trim() !== '') return false;
      if (visitor.wantsText && start > this.position)
        visitor.text(unescaped(xml.slice(this.position, start)));
      this.position = start;
      const mark = xml.charCodeAt(start + 1);
      const end = mark === SLASH ? this.closeTag() : mark > 64 ? this.openTag(plainEnd) : this.remark();
      if (end < 0) return false;
      this.position = end;
      if (open.length > 0 || mark !== SLASH) continue;
      if (/^\s*(<!--[^]*-->\s*)?$/.test(xml.slice(end))) return true;
      throw notXml('text follows the last tag', lineAt(xml, end));
    }
    return true;
  }

  attribute(name: string): string | undefined {
    const { xml, spans } = this;
    for (let span = 0; span < this.spanCount; span += 3) {
      const [start, end] = [spans[span], spans[span + 1]];
      const local = end - name.length;
      const isWhole = local === start || (local > start && xml.charCodeAt(local - 1) === COLON);
      if (isWhole && xml.startsWith(name, local)) return unescaped(xml.slice(end + 2, spans[span + 2]));
    }
    return undefined;
  }

  /** Each of these three returns the position after its markup, or −1. */
  private openTag(plainEnd: number): number {
    const { xml, spans, visitor, open } = this;
    let at = this.endOfName(this.position + 1);
    const [name, hasPrefix] = [xml.slice(this.position + 1, at), this.hasPrefix];
    for (this.spanCount = 0; xml.charCodeAt(at) <= SPACE; this.spanCount += 3) {
      while (xml.charCodeAt(at) <= SPACE) at++;
      const end = this.endOfName(at);
      if (end === at) break;
      const quote = xml.charCodeAt(end + 1);
      if (
        xml.charCodeAt(end) !== EQUALS ||
        (quote !== DOUBLE_QUOTE && quote !== SINGLE_QUOTE) ||
        this.spanCount === spans.length
      )
        return -1;
      spans[this.spanCount] = at;
      spans[this.spanCount + 1] = end;
      // White space other than a space would have to be normalised, and < is a mistake.
      for (at = end + 2; xml.charCodeAt(at) !== quote; at++)
        if (!(xml.charCodeAt(at) >= SPACE) || xml.charCodeAt(at) === 60) return -1;
      spans[this.spanCount + 2] = at++;
    }
    const isEmpty = xml.charCodeAt(at) === SLASH;
    if (isEmpty) at++;
    const isPlain =
      name !== '' &&
      at < plainEnd &&
      at - this.position < CHUNK_CHARACTERS &&
      open.length < FIXED_LIMITS.xmlDepth;
    if (xml.charCodeAt(at) !== GREATER || !isPlain || (isEmpty && open.length === 0)) return -1;
    const local = hasPrefix ? localName(name) : name;
    visitor.open(local, this);
    if (isEmpty) visitor.close(local);
    else open.push(name);
    return at + 1;
  }

  private closeTag(): number {
    const { xml, open, position } = this;
    const name = open.at(-1);
    const end = this.endOfName(position + 2);
    if (
      name?.length !== end - position - 2 ||
      xml.charCodeAt(end) !== GREATER ||
      !xml.startsWith(name, position + 2)
    )
      return -1;
    open.pop();
    this.visitor.close(this.hasPrefix ? localName(name) : name);
    return end + 1;
  }

  /** A comment, or the declaration. */
  private remark(): number {
    const { xml, position } = this;
    const closer = xml.startsWith('<!--', position)
      ? '-->'
      : xml.startsWith('<?', position)
        ? '?>'
        : undefined;
    const end = closer ? xml.indexOf(closer, position + closer.length + 1) : -1;
    return closer && end >= 0 ? end + closer.length : -1;
  }

  private endOfName(start: number): number {
    const { xml } = this;
    let at = start;
    this.hasPrefix = false;
    for (let code = xml.charCodeAt(at); code < 128 && IS_IN_NAME[code] === 1; code = xml.charCodeAt(++at)) {
      if (code === COLON) this.hasPrefix = true;
    }
    return at;
  }
}

const notXml = (cause: string, line: number): Problem =>
  badInstance(`The XML is not valid: ${cause}. Check that the file is whole, or export it again.`, { line });

/** From `start` on, inside the elements that are `open` there. */
export function walkWithSaxes(
  xml: string,
  visitor: XmlVisitor,
  start = 0,
  open: readonly string[] = [],
): void {
  const { SaxesParser } = createRequire(import.meta.url)('saxes') as typeof Saxes;
  const parser = new SaxesParser();
  const reopened = open.map((name) => `<${name}>`).join('');
  parser.write(reopened);
  const position = () => start + parser.position - reopened.length;
  let [depth, attributes, lastEvent] = [open.length, 0, start];
  const check = (count: number, allowed: number, found: string) => {
    if (count > allowed)
      throw tooLarge(`The XML has ${found}`, allowed, 'Export only the network.', {
        line: lineAt(xml, position()),
      });
  };
  const onText = (text: string) => {
    lastEvent = position();
    if (visitor.wantsText && !visitor.isDone) visitor.text(text);
  };
  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('attribute', () =>
    check(++attributes, FIXED_LIMITS.xmlAttributes, `a tag with ${attributes} attributes`),
  );
  parser.on('opentag', ({ name, attributes: values }) => {
    [attributes, lastEvent] = [0, position()];
    check(++depth, FIXED_LIMITS.xmlDepth, `elements ${depth} deep`);
    const attribute = (wanted: string) =>
      Object.entries(values).find(([key]) => localName(key) === wanted)?.[1];
    if (!visitor.isDone) visitor.open(localName(name), { position: lastEvent, attribute });
  });
  parser.on('closetag', ({ name }) => {
    [depth, lastEvent] = [depth - 1, position()];
    if (!visitor.isDone) visitor.close(localName(name));
  });
  parser.on('error', ({ message }) => {
    if (!visitor.isDone)
      throw notXml(
        message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100),
        lineAt(xml, Math.min(position(), xml.length)),
      );
  });
  for (let at = start; at < xml.length && !visitor.isDone; at += CHUNK_CHARACTERS) {
    parser.write(xml.slice(at, at + CHUNK_CHARACTERS));
    check(
      at - lastEvent,
      FIXED_LIMITS.xmlTextCharacters,
      `a text or tag of over ${at - lastEvent} characters`,
    );
  }
  if (!visitor.isDone) parser.close();
}
