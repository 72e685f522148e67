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
  expect(refusal('from,to\nMill,Inn\n', { k: 1 }).detail).toMatch(/no row of three columns/);
});
