// What copying, pasting and typing do to a file.
import { expect, test } from 'vitest';
import { read, refusal, roadsOf, SAMPLE, warningCodes } from '../support/tasks.js';

const table = (first, second) => `from,to,tax\n${first},Mill,1\n${second},Inn,2\n`;

test('a no-break space in a name is a space', () => {
  const task = read(table('Town Hall', 'Town\u00a0Hall'), { k: 1, required: 'Town\u202fHall' });
  expect(roadsOf(task).map(([from]) => from)).toEqual(['Town Hall', 'Town Hall']);
  expect(task.options.required).toEqual([0]);
});

test.each(['cafe', 'Cafe', 'Café.', 'Ｃａｆé', 'Ca\u00adfé'])(
  '%s beside Café is its own junction, with a warning',
  (name) => {
    const task = read(table('Café', name), { k: 1 });
    expect([task.instance.n, warningCodes(task)]).toEqual([4, ['similar_names']]);
  },
);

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

test('a table without roads gets a warning, and one without taxes its cause', () => {
  expect(warningCodes(read('from,to,tax\n', { k: 1 }))).toEqual(['no_roads']);
  expect(refusal('from,to\nMill,Inn\n', { k: 1 }).detail).toMatch(/no tax.*columns=from,to/);
});

test('a guess at the columns is said aloud, and row numbers are never taken for taxes', () => {
  const { warnings } = read('revenue,from,to\n50,1,2\n', { k: 1 });
  expect(warnings).toEqual([
    { code: 'assumed_columns', message: expect.stringContaining('"revenue" as the tax') },
  ]);
  expect(read('revenue,from,to\n50,1,2\n', { k: 1, columns: 'from,to,revenue' }).warnings).toEqual([]);
  expect(refusal('id,from,to\n1,10,20\n2,20,30\n', { k: 1 }).detail).toMatch(/`columns`/);
});

test.each(['2.0', '2.00', '2.000000000000000000e+00', '2e+00'])('2 and %s are one junction', (id) => {
  for (const content of [`from,to,tax\n1,${id},5\n2,3,6\n`, `from,to,tax\n1,2,5\n${id},3,6\n`]) {
    const task = read(content, { k: 1, required: [2] });
    expect([task.instance.n, task.options.required, warningCodes(task)]).toEqual([3, [1], ['merged_names']]);
  }
});

test("a file's name in place of its contents is told of the missing @", () => {
  expect(refusal('examples/sample.txt').detail).toMatch(/put @ before/);
});
