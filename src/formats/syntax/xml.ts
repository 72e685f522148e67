// Walks an XML document in UTF-8 through saxes, which expands no entity that a document defines.
import { StringDecoder } from 'node:string_decoder';
import { FIXED_LIMITS } from '../../limits.js';
import { badInstance, tooLarge } from '../diagnostics.js';
import { library } from '../libraries.js';

/** What a walk calls. Names come without their prefix. */
export interface XmlVisitor {
  /** Text is passed on only while this is set. */
  readonly wantsText?: boolean;
  /** Setting this ends the walk. */
  readonly isDone?: boolean;
  open(name: string, tag: Tag): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Valid only during the call of `open`. */
export interface Tag {
  /** Where it ends. */
  readonly line: number;
  attribute(name: string): string | undefined;
}

const CHUNK_BYTES = 2 ** 16;

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

export function walkXml(xml: Buffer, visitor: XmlVisitor): void {
  const parser = new (library('saxes').SaxesParser)();
  let [depth, silentBytes] = [0, 0];
  /** Those of the tag being read. */
  const attributes: { name: string; value: string }[] = [];
  const tag: Tag = {
    get line() {
      return parser.line;
    },
    attribute: (wanted) => attributes.find(({ name }) => localName(name) === wanted)?.value,
  };

  function check(count: number, allowed: number, found: string): void {
    if (count <= allowed || visitor.isDone) return;
    throw tooLarge(`The XML has ${count} ${found}`, allowed, 'Export only the network.', { line: tag.line });
  }

  function onText(text: string): void {
    silentBytes = 0;
    if (visitor.wantsText && !visitor.isDone && depth > 0) visitor.text?.(text);
  }

  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('attribute', (attribute) =>
    check(attributes.push(attribute), FIXED_LIMITS.xmlAttributes, 'attributes in one tag'),
  );
  parser.on('opentag', ({ name }) => {
    check(++depth, FIXED_LIMITS.xmlDepth, 'elements within each other');
    if (!visitor.isDone) visitor.open(localName(name), tag);
    attributes.length = silentBytes = 0;
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    if (!visitor.isDone) visitor.close?.(localName(name));
  });
  parser.on('error', ({ message }) => {
    if (visitor.isDone) return;
    const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    const fix = /entity/.test(cause)
      ? 'Write & as &amp;. Entities that a DOCTYPE defines are not expanded.'
      : 'Check that the file is whole, or export it again.';
    throw badInstance(`The XML is not valid: ${cause}. ${fix}`, { line: tag.line });
  });

  const decoder = new StringDecoder();
  for (let at = 0; at < xml.length && !visitor.isDone; at += CHUNK_BYTES) {
    // saxes gathers a text, a tag or a DOCTYPE before it says anything.
    check(silentBytes, FIXED_LIMITS.xmlTextBytes, 'bytes or more in one text or tag');
    silentBytes += CHUNK_BYTES;
    parser.write(decoder.write(xml.subarray(at, at + CHUNK_BYTES)));
  }
  if (!visitor.isDone) parser.close();
}
