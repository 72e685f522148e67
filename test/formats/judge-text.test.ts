import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readCleanJudgeText } from '../../src/formats/readers/judge/scanner.js';
import { writeJudgeText } from '../../src/formats/writers/instance.js';
import { DEFAULT_INPUT_LIMITS } from '../../src/limits.js';
import { generate } from '../../src/instance/generate.js';
import { read, refusal, roadsOf } from '../support/tasks.js';

const CLEAN = '4 4 2\n1 2 10\n2 3 -20\n3 4 1500\n4 1 30\n';
const ROADS = [
  [1, 2, 10],
  [2, 3, -20],
  [3, 4, 1500],
  [4, 1, 30],
];
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('reads as the clean file does', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
      'old Mac line ends': `# note\r${CLEAN.replaceAll('\n', '\r')}`,
      'UTF-16': utf16(`\ufeff${CLEAN}`),
      'UTF-16, big-endian': utf16(`\ufeff${CLEAN}`).swap16(),
      'one line': CLEAN.replaceAll('\n', ' '),
      'one number a line': CLEAN.replaceAll(' ', '\n'),
      'tabs and blank lines': `\n${CLEAN.replaceAll(' ', '\t').replaceAll('\n', '\n\n')}`,
      'tabs under the letters N M K': `N M K\n${CLEAN}`.replaceAll(' ', '\t'),
      'a web page': `Sample input 1\n${CLEAN.replaceAll(' ', '\u00a0 ').replace('-', '−')}Sample output\n1 4\n`,
      'a title that starts with a year': `2026 survey\n${CLEAN}`,
      comments: `% a\n${CLEAN.replace('\n', ' # N M K\n// roads\nu v c\n')}The end\n`,
      'plus signs and zeros': CLEAN.replace(' 10', ' +010').replace('4 1 30', '4.0 1e0 30.00'),
      'a closing Ctrl-Z': `${CLEAN}\x1a`,
      'commas, from a spreadsheet': CLEAN.replaceAll(' ', ','),
      gzip: gzipSync(CLEAN),
      'gzip twice': gzipSync(gzipSync(CLEAN)),
    }),
  )('%s', (_, content) => {
    const task = read(content);
    expect(roadsOf(task)).toEqual(ROADS);
    expect(task.instance).toMatchObject({ n: 4, k: 2, decimals: 0 });
  });
});

test('warns of each skipped line, and sums up those past twenty', () => {
  expect(read(`Village\n# note\n${CLEAN}`).warnings.map(({ message }) => message)).toEqual([
    'Line 1 was skipped as a title or note: "Village".',
    'Line 2 was skipped as a comment: "# note".',
  ]);
  const { warnings } = read('# note\n'.repeat(500) + CLEAN);
  expect(warnings).toHaveLength(21);
  expect(warnings[20].message).toContain('480 more');
});

test('reads decimals exactly', () => {
  const { instance } = read('3 2 1\n1 2 0.1\n2 3 1.234');
  expect([...instance.tax, instance.decimals]).toEqual([100, 1234, 3]);
});

test.each([
  ['an empty body', ' \n', undefined, /empty/],
  ['no header', '# only this\nand this\n', 1, /N M K/],
  ['a short file', '4 4 1\n1 2 10\n2 3 20\n', 3, /promises 4 roads, but the file has 2/],
  ['a long file', '4 1 1\n1 2 10\n2 3 20\n3 4 5\n', 3, /promises 1 road, but the file has 3/],
  ['a missing tax', '4 3 1\n1 2 10\n2 3\n3 4 5\n', 3, /has 2 values/],
  ['a stray number', '4 2 1\n1 2 1 000\n2 3 5\n', 2, /has 4 values/],
  ['a loop', '4 2 1\n1 2 10\n\n3 3 20\n', 4, /loop.*junction 3/],
  ['a loop after CRLF', '4 2 1\r\n1 2 10\r\n\r\n3 3 20\r\n', 4, /loop/],
  ['a repeated road', '4 3 1\n1 2 10\n2 3 5\n2 1 20\n', 4, /repeats line 2.*duplicates=sum/],
  ['a junction too high', '4 1 1\n1 5 10\n', 2, /Junction 5 is outside 1 to 4/],
  ['a junction past 32 bits', '4 1 1\n1 4294967298 10\n', 2, /Junction 4294967298 is outside/],
  ['a negative junction', '4 1 1\n-1 2 10\n', 2, /Junction -1 is outside/],
  ['counting from 0', '4 1 1\n0 1 10\n', 2, /counted from 1/],
  ['a word for a tax', '4 2 1\n1 2 ten\n2 3 5\n', 2, /"ten", which is not a number/],
  ['a word for a junction', '4 1 1\n1 B 5\n', 2, /"B" is not a whole number/],
  ['a minus inside a number', '4 1 1\n1 2 5-5\n', 2, /"5-5"/],
  ['a negative K', '4 1 -1\n1 2 5\n', 1, /K, the number of cameras/],
  ['a comma that may be either', '4 1 1\n1 2 1,500\n', 2, /decimal=point or decimal=comma/],
  ['the glued lines of curl -d', CLEAN.replaceAll('\n', ''), 1, /--data-binary/],
  ['glued lines behind a comment', `# survey${CLEAN.replaceAll('\n', '')}`, 1, /--data-binary/],
])('refuses %s, naming the line', (_, content, line, cause) => {
  const { code, detail, errors } = refusal(content);
  expect([code, errors[0].line]).toEqual(['invalid_instance', line]);
  expect(detail).toMatch(cause);
});

describe('the fast path', () => {
  const readFast = (text) => readCleanJudgeText(Buffer.from(text), DEFAULT_INPUT_LIMITS);

  test('reads a text of many chunks', () => {
    const instance = generate({ shape: 'uniform', n: 20_000, m: 30_000, k: 7, seed: 1 });
    instance.tax[12_345] = -123_456_789_012_345;
    const { numbering: n, k, from, to, tax } = readFast(writeJudgeText(instance));
    expect([n, k, from.join(), to.join(), tax.join()]).toEqual([
      20_000,
      7,
      instance.from.join(),
      instance.to.join(),
      instance.tax.join(),
    ]);
  });

  test('reads numbers of any length between any white space, wherever a chunk ends', () => {
    const space = fc.string({ unit: fc.constantFrom(' ', '\t', '\n', '\r'), minLength: 1, maxLength: 3 });
    const tax = fc
      .integer({ min: 0, max: 14 })
      .chain((digits) => fc.integer({ min: -(10 ** digits), max: 10 ** digits }));
    const road = fc.tuple(fc.integer({ min: 1, max: 999_999 }), fc.integer({ min: 1, max: 9 }), tax);
    const property = fc.property(
      fc.array(road, { maxLength: 8 }),
      space,
      fc.nat(120),
      (roads, gap, offset) => {
        const draft = readFast(' '.repeat(16_384 - offset) + [9, roads.length, 1, ...roads.flat()].join(gap));
        expect(Array.from(draft.tax, (units, at) => [draft.from[at] + 1, draft.to[at] + 1, units])).toEqual(
          roads,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('takes nothing that is not three whole numbers at a time', () => {
    for (let byte = 0; byte < 256; byte++) {
      const bytes = Buffer.from('2 1 1\n1 2 3?4\n').fill(byte, 11, 12);
      expect(readFast(bytes) !== undefined, `byte ${byte}`).toBe(byte >= 48 && byte <= 57);
    }
    for (const tax of ['-', '--1', '1-', '- 1', '1 1', '', '1234567890123456', '1'.repeat(20_000)]) {
      expect(readFast(`2 1 1\n1 2 ${tax}`), tax).toBeUndefined();
    }
  });
});
