// DIMACS graphs: `p sp N M`, then arcs `a u v tax` or edges `e u v [tax]`. A .co file has `v id x y`.
import { badInstance, checkCount, plural, quote } from '../diagnostics.js';
import type { Format } from '../network/draft.js';
import { linesOf, wordsOf } from '../syntax/lines.js';
import { RoadList } from '../network/road-list.js';

const PROBLEM_LINE = /^p\s+(?:sp|edges?|col|max|graph|tw|ds|cut)\s+(\d+)\s+(\d+)\s*$/;
const isComment = (content: string) => /^(c(\s|$)|[#%])/.test(content);
/** The shortest-path challenge gives longitude and latitude in millionths of a degree. */
const MICRODEGREES = 1e6;

export const dimacs: Format = {
  name: 'dimacs',
  title: 'DIMACS',
  mediaTypes: ['text/plain'],
  options: [],

  recognises: ({ head }) =>
    /^p[ \t]+[a-z]+([ \t]+[a-z]+){0,3}([ \t]+\d+)+[ \t]*$/m.test(head) &&
    /^([cp]\s|[#%])/.test(head) &&
    /^[aev][ \t]+\d+[ \t]+-?\d|^p \w+ \d+ 0$/m.test(head),

  read({ text }, context) {
    const { diagnostics, limits } = context;
    let header: { line: number; m: number; roads: RoadList } | undefined;
    for (const { line, content } of linesOf(text)) {
      if (isComment(content)) continue;
      if (!header) {
        const [, n, m] = PROBLEM_LINE.exec(content.slice(0, 100)) ?? [];
        if (n === undefined)
          throw badInstance(`A DIMACS graph starts with "p sp N M" or "p edge N M", not ${quote(content)}.`, {
            line,
          });
        checkCount(Number(n), limits.junctions, 'junction', { line });
        header = { line, m: Number(m), roads: new RoadList(context, Number(n)) };
        continue;
      }
      const [kind, from, to, tax, surplus] = wordsOf(content, 5);
      if (kind === 'n') diagnostics.skip(line, 'a remark on a junction', content);
      else if ((kind !== 'a' && kind !== 'e') || surplus !== undefined)
        diagnostics.fault(`${quote(content)} is no road. Write it as "a u v tax" or "e u v".`, { line });
      else if (kind === 'a' || tax !== undefined) header.roads.add(from, to, tax, line);
      else {
        diagnostics.warnOnce(
          'assumed_tax',
          () => `Edges without a weight, as on line ${line}, were given the tax 1.`,
        );
        header.roads.add(from, to, 1, line);
      }
    }
    if (!header) throw badInstance('The DIMACS file has no line "p sp N M" or "p edge N M". Add it.');
    const { line, m, roads } = header;
    diagnostics.throwFaults();
    const mismatch = `This line promises ${plural(m, 'road')}, but the file has ${roads.count}.`;
    // Some collections count each edge in both directions, and some list it so.
    if (m === 2 * roads.count || 2 * m === roads.count) {
      if (m > 0) diagnostics.warn('wrong_count', () => `Line ${line}: ${mismatch} Check that it is whole.`);
    } else if (m !== roads.count)
      throw badInstance(`${mismatch} Correct it, or check that the file is whole.`, { line });
    return roads.finish();
  },

  readJunctions({ text }, { diagnostics }, list) {
    const names = ['id', 'x', 'y'];
    const reader = list.reader({ noun: 'column', names, width: 3, sample: [], location: {} }, (line) => ({
      line,
    }));
    for (const { line, content } of linesOf(text)) {
      if (isComment(content) || content.startsWith('p')) continue;
      const [kind, id, x, y] = wordsOf(content, 4);
      if (kind === 'v') reader.read([id, Number(x) / MICRODEGREES, Number(y) / MICRODEGREES], line);
      else diagnostics.fault(`${quote(content)} is no junction. Write it as "v id x y".`, { line });
    }
  },
};
