// Walks an XML document in UTF-8 through saxes, which expands no entity that a document defines.
import { createRequire } from 'node:module';
import { StringDecoder } from 'node:string_decoder';
import type * as Saxes from 'saxes';
import { FIXED_LIMITS } from '../../limits.js';
import { badInstance, tooLarge } from '../diagnostics.js';
import { PlainWalk, type Handover } from './plain-walk.js';
import type { XmlVisitor } from './visitor.js';

const CHUNK_BYTES = 2 ** 16;

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

export function walkXml(xml: Buffer, visitor: XmlVisitor): void {
  const rest = new PlainWalk(xml, visitor).run();
  if (rest) walkWithSaxes(xml, visitor, rest);
}

export function walkWithSaxes(
  xml: Buffer,
  visitor: XmlVisitor,
  { position, line: firstLine, open }: Handover = { position: 0, line: 1, open: [] },
): void {
  // Loaded here, since most runs of the command never need it.
  const { SaxesParser } = createRequire(import.meta.url)('saxes') as typeof Saxes;
  const parser = new SaxesParser();
  parser.write(open.map((name) => `<${name}>`).join(''));
  const line = () => firstLine + parser.line - 1;
  let [depth, attributes, silentBytes] = [open.length, 0, 0];

  function check(count: number, allowed: number, found: string): void {
    if (count <= allowed || visitor.isDone) return;
    throw tooLarge(`The XML has ${count} ${found}`, allowed, 'Export only the network.', { line: line() });
  }

  function onText(text: string): void {
    silentBytes = 0;
    if (visitor.wantsText && !visitor.isDone && depth > 0) visitor.text(text);
  }

  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('attribute', () => check(++attributes, FIXED_LIMITS.xmlAttributes, 'attributes in one tag'));
  parser.on('opentag', ({ name, attributes: values }) => {
    attributes = silentBytes = 0;
    check(++depth, FIXED_LIMITS.xmlDepth, 'elements within each other');
    const attribute = (wanted: string) => {
      for (const key in values) if (localName(key) === wanted) return values[key];
      return undefined;
    };
    if (!visitor.isDone) visitor.open(localName(name), { line: line(), attribute });
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    if (!visitor.isDone) visitor.close(localName(name));
  });
  parser.on('error', ({ message }) => {
    if (visitor.isDone) return;
    const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    const fix = /entity/.test(cause)
      ? 'Write & as &amp;. Entities that a DOCTYPE defines are not expanded.'
      : 'Check that the file is whole, or export it again.';
    throw badInstance(`The XML is not valid: ${cause}. ${fix}`, { line: line() });
  });

  const decoder = new StringDecoder();
  for (let at = position; at < xml.length && !visitor.isDone; at += CHUNK_BYTES) {
    // saxes gathers a text, a tag or a DOCTYPE before it says anything.
    check(silentBytes, FIXED_LIMITS.xmlTextBytes, 'bytes or more in one text or tag');
    silentBytes += CHUNK_BYTES;
    parser.write(decoder.write(xml.subarray(at, at + CHUNK_BYTES)));
  }
  if (!visitor.isDone) parser.close();
}
