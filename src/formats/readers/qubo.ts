// qbsolv's QUBO: `p qubo topology variables nodes couplers`, then a term `i j q` on each line. Variables count from 0.
import { linesOf, wordsOf } from '../containers/lines.js';
import { badInstance, checkCount, plural, quote } from '../diagnostics.js';
import { RoadList } from '../network/road-list.js';
import { NameIndex } from '../values/name-index.js';
import type { Format } from './format.js';

const PROBLEM_LINE = /^p\s+qubo\s+(?:0|unconstrained)\s+(\d+)\s+(\d+)\s+(\d+)\s*$/i;
const EXAMPLE = '"p qubo 0 variables nodes couplers"';
const isComment = (content: string) => /^[c#]/i.test(content);

export const qubo: Format = {
  name: 'qubo',
  title: "qbsolv's QUBO format",
  mediaTypes: ['text/plain'],
  options: [],

  recognises: ({ head, text }) =>
    /^(c|#|p\s)/i.test(head) && /^p\s+qubo\s/i.test(firstStatement(text)?.content ?? ''),

  read({ text }, context) {
    const { diagnostics, limits } = context;
    const first = firstStatement(text);
    const [, n, nodes, couplers] = PROBLEM_LINE.exec(first?.content.slice(0, 100) ?? '')?.map(Number) ?? [];
    if (!first || n === undefined)
      throw badInstance(`A QUBO file starts with ${EXAMPLE}, not ${quote(first?.content ?? '')}.`, {
        line: first?.line,
      });
    checkCount(n, limits.junctions, 'junction', { line: first.line });

    // As names, the variables keep their numbers in options and replies.
    const names = new NameIndex(context);
    for (let variable = 0; variable < n; variable++) names.add(variable, () => ({ line: first.line }));
    const terms = new RoadList(context, names);
    let linear = 0;
    for (const { line, content } of linesOf(text)) {
      if (line <= first.line || isComment(content)) continue;
      const words = wordsOf(content, 4);
      const [i, j] = words.map((word) => (/^\d+$/.test(word) ? Number(word) : NaN));
      if (words.length !== 3 || Number.isNaN(i + j))
        diagnostics.fault(`${quote(content)} is no term. Write it as "i j q".`, { line });
      else if (Math.max(i, j) >= n)
        diagnostics.fault(
          `Variable ${Math.max(i, j)} is outside 0 to ${n - 1}. Correct it, or the count on line ${first.line}.`,
          { line },
        );
      else terms.addNumbered(i, j, words[2], line);
      if (i === j) linear++;
    }
    diagnostics.throwFaults();
    if (linear !== nodes || terms.count - linear !== couplers) {
      const promised = `${plural(nodes, 'node')} and ${plural(couplers, 'coupler')}`;
      const mismatch = `This line promises ${promised}, but the file has ${linear} and ${terms.count - linear}.`;
      throw badInstance(`${mismatch} Correct it, or check that the file is whole.`, { line: first.line });
    }
    return { ...terms.finish(), isQubo: true };
  },
};

function firstStatement(text: string) {
  for (const line of linesOf(text)) if (!isComment(line.content)) return line;
  return undefined;
}
