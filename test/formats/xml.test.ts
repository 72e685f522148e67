// The fast walk through plain markup gives what saxes alone gives, for sound and for damaged documents.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Problem } from '../../src/errors.js';
import { PlainWalk } from '../../src/formats/syntax/plain-walk.js';
import { walkWithSaxes, walkXml } from '../../src/formats/syntax/xml.js';
import { WRITERS, workbookParts } from '../support/files.js';
import { rounds } from '../support/models.js';
import { TOWN } from '../support/tasks.js';

function eventsOf(walk, xml) {
  const events = [];
  try {
    walk(Buffer.from(xml), {
      wantsText: true,
      open: (name, tag) => events.push([name, tag.line, tag.attribute('id'), tag.attribute('r')]),
      text: (text) => events.push((typeof events.at(-1) === 'string' ? events.pop() : '') + text),
      close: (name) => events.push({ name }),
    });
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return 'refused';
  }
  return events.filter((event) => event !== '');
}

const WORDS = [..."a é€😀\t\n>'", '\r\n', '&amp;', '&lt;', '&#233;', '&#x1F600;', '&#10;'];
const FLAWS = [
  ...'<>&"\'/=: \r\x01',
  ']]>',
  '--',
  '&#0;',
  '&#xD800;',
  '&nbsp;',
  '<a>',
  '</a>',
  ' id="1"',
  '<?pi?>',
  '',
];

const text = fc.string({ unit: fc.constantFrom(...WORDS), maxLength: 4 });
const name = fc.constantFrom('a', 'node', 'y:node', 'é');
const attributes = fc
  .uniqueArray(fc.tuple(fc.constantFrom('id', 'r', 'r:id', 'xmlns:y'), text, fc.constantFrom(' ', '\n')), {
    selector: ([key]) => key,
  })
  .map((list) => list.map(([key, value, space]) => `${space}${key}="${value}"`).join(''));
const { element } = fc.letrec((tie) => ({
  content: fc.oneof({ maxDepth: 3 }, text, tie('element'), fc.constantFrom('<!-- a\n-->', '<![CDATA[<]]>')),
  element: fc
    .tuple(name, attributes, fc.option(fc.array(tie('content'), { maxLength: 4 })))
    .map(([tag, rest, inside]) =>
      inside ? `<${tag}${rest}>${inside.join('')}</${tag}>` : `<${tag}${rest} />`,
    ),
}));
const flaws = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...FLAWS)), { maxLength: 2 });

test('any document gives the same events, or the same verdict', () => {
  const verdicts = new Set();
  const property = fc.property(element, flaws, (root, edits) => {
    const characters = [...`<r>${root}</r>\n`];
    for (const [at, removed, flaw] of edits) characters.splice(at % characters.length, removed, flaw);
    const xml = `<?xml version="1.0"?>\n${characters.join('')}`;
    const expected = eventsOf(walkWithSaxes, xml);
    verdicts.add(expected === 'refused');
    expect(eventsOf(walkXml, xml)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(2000) });
  expect(verdicts.size).toBe(2);
});

test('what programs write is plain to its end', () => {
  const documents = [
    WRITERS.graphml(TOWN).replaceAll('\n', '\r\n'),
    workbookParts({ Roads: [['A & É', 1]] })['xl/sharedStrings.xml'],
  ];
  const visitor = { wantsText: true, open() {}, text() {}, close() {} };
  for (const xml of documents) expect(new PlainWalk(Buffer.from(xml), visitor).run()).toBeUndefined();
});
