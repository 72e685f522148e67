// What copying, pasting and typing do to a file.
import { expect, test } from 'vitest';
import { convert, read, refusal, roadsOf, SAMPLE, warningCodes } from '../support/tasks.js';

const table = (first, second) => `from,to,tax\n${first},Mill,1\n${second},Inn,2\n`;

test('a no-break space in a name is a space', () => {
  const task = read(table('Town Hall', 'Town\u00a0Hall'), { k: 1, required: 'Town\u202fHall' });
  expect(roadsOf(task).map(([from]) => from)).toEqual(['Town Hall', 'Town Hall']);
  expect(task.options.required).toEqual([0]);
});

test.each([
  ...['cafe', 'Cafe', 'Café.', 'Ｃａｆé', 'Ca\u00adfé'].map((name) => ['Café', name]),
  ['012', '12'],
  ['2', '2.000'],
])('%s beside %s is refused, until `spelling` says whether they are one junction', (first, second) => {
  const content = table(first, second);
  expect(refusal(content, { k: 1 }).errors[0].suggestions).toEqual(['spelling=loose', 'spelling=exact']);
  expect(['loose', 'exact'].map((spelling) => read(content, { k: 1, spelling }).instance.n)).toEqual([3, 4]);
  expect(read(convert(content, { k: 1, spelling: 'exact' })).instance.n).toBe(4);
});

test('a mark for a missing value is no name, unless `spelling` says so', () => {
  expect(refusal(table('NA', 'NA'), { k: 1 }).detail).toMatch(/Line 2: "NA" marks a missing value/);
  expect(read(table('NA', 'NA'), { k: 1, spelling: 'exact' }).instance.n).toBe(3);
});

test.each([
  ['1.1', '11'],
  ['A-1', 'A1'],
  ['かき', 'がき'],
])('%s and %s are not alike', (first, second) => {
  expect(warningCodes(read(table(first, second), { k: 1 }))).toEqual([]);
});

test.each([
  ['text', SAMPLE],
  ['csv', table('A', 'B')],
  ['json', '{\n"roads": [[1, 2, 3]]\n}\n'],
])('a Markdown fence around %s is skipped', (language, content) => {
  const task = read(`\`\`\`${language}\n${content}\`\`\`\n`, { k: 1 });
  expect([roadsOf(task), warningCodes(task)]).toEqual([roadsOf(read(content, { k: 1 })), ['skipped_line']]);
});

test('a fence leaves the line numbers as they are', () => {
  expect(refusal('```\n2 1 1\n1 1 5\n```').errors[0].line).toBe(3);
});

test('a table without roads or without taxes is told so', () => {
  expect(refusal('from,to,tax\n', { k: 1 }).detail).toMatch(/no roads/);
  expect(refusal('from,to\nMill,Inn\n', { k: 1 }).detail).toMatch(/no tax.*columns=from,to/);
});

test.each(['2.0', '2.00', '"2,0"', '2.000000000000000000e+00', '2e+00'])(
  '2 and %s are one junction',
  (id) => {
    for (const content of [`from,to,tax\n1,${id},5\n2,3,6\n`, `from,to,tax\n1,2,5\n${id},3,6\n`]) {
      const task = read(content, { k: 1, required: [2] });
      expect([task.instance.n, task.options.required, warningCodes(task)]).toEqual([3, [1], []]);
    }
  },
);

test('a list of ids is not taken for one id with a decimal comma', () => {
  expect(read('from,to,tax\n0,1,5\n1,2,6\n', { k: 2, required: '2,0' }).options.required).toEqual([2, 0]);
});

test("a file's name in place of its contents is told of the missing @", () => {
  expect(refusal('examples/sample.txt').detail).toMatch(/put @ before/);
});
