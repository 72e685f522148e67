// Matrix Market: a banner, the sizes, and then entries `row column tax`, or every value column by column.
import { isComment, linesOf, wordsOf } from '../containers/lines.js';
import { badInstance, checkCount, plural, quote } from '../diagnostics.js';
import { RoadList } from '../network/road-list.js';
import type { Format } from './format.js';

const BANNER =
  /^%%? ?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|unsigned-integer|pattern)\s+(general|symmetric)\b/i;

export const matrixMarket: Format = {
  name: 'matrixMarket',
  title: 'Matrix Market',
  mediaTypes: ['text/plain'],
  options: [],

  recognises: ({ head }) => /^%%? ?MatrixMarket\b/i.test(head),

  read({ text, head }, context) {
    const { diagnostics } = context;
    const [, layout, field, symmetry] = BANNER.exec(head)?.map((word) => word.toLowerCase()) ?? [];
    if (!layout) {
      const kinds = 'a real, integer or pattern matrix that is general or symmetric';
      throw badInstance(
        `The banner ${quote(head.split('\n', 1)[0])} does not describe a network. Send ${kinds}.`,
        { line: 1 },
      );
    }
    const [isDense, isPattern, isSymmetric] = [
      layout === 'array',
      field === 'pattern',
      symmetry === 'symmetric',
    ];
    const { n, entries, line: sizeLine } = readSizes(text, isDense, isSymmetric);
    checkCount(n, context.limits.junctions, 'junction', { line: sizeLine });

    const roads = new RoadList(context, n);
    const width = isDense ? 1 : isPattern ? 2 : 3;
    let [count, row, column] = [0, 0, 0];
    for (const { line, content } of linesOf(text)) {
      if (line <= sizeLine || isComment(content)) continue;
      const words = wordsOf(content, 4);
      count++;
      if (words.length !== width) {
        diagnostics.fault(
          `This line has ${plural(words.length, 'value')}, where the banner says ${width}. Correct one of them.`,
          { line },
        );
      } else if (!isDense) {
        roads.add(words[0], words[1], isPattern ? 1 : words[2], line);
      } else if (count <= entries) {
        if (Number(words[0]) !== 0) roads.addNumbered(row, column, words[0], line);
        if (++row === n) [row, column] = [isSymmetric ? column + 1 : 0, column + 1];
      }
    }
    diagnostics.throwFaults();
    if (count !== entries) {
      const mismatch = `This line promises ${plural(entries, 'value')}, but the file has ${count}.`;
      throw badInstance(`${mismatch} Correct it, or check that the file is whole.`, { line: sizeLine });
    }
    return { ...roads.finish(), isMatrix: true, isTriangle: isSymmetric };
  },
};

function readSizes(text: string, isDense: boolean, isSymmetric: boolean) {
  const pattern = isDense ? /^%?(\d+)\s+(\d+)\s*$/ : /^%?(\d+)\s+(\d+)\s+(\d+)\s*$/;
  let found: { line: number; sizes: number[] } | undefined;
  // The Network Repository puts the sizes of some patterns behind a comment mark.
  for (const { line, content } of linesOf(text)) {
    const sizes = pattern.exec(content.slice(0, 100))?.slice(1).map(Number);
    if (sizes) found = { line, sizes };
    if (!isComment(content)) break;
  }
  if (!found)
    throw badInstance('The sizes of the matrix are missing. Add the line `rows columns entries`.', {
      line: 2,
    });
  const { line, sizes } = found;
  const [n, columns, entries = isSymmetric ? (n * (n + 1)) / 2 : n * n] = sizes;
  if (n === columns) return { n, entries, line };
  throw badInstance(
    `The matrix is ${n} by ${columns}. A network needs a square one, with a row and a column for each junction.`,
    { line },
  );
}
