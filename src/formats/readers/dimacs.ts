// DIMACS graphs: `p sp N M`, then arcs `a u v tax` or edges `e u v [tax]`, or in PACE's files `u v`.
// A .co file has `v id x y`.
import { linesOf, wordsOf } from '../containers/lines.js';
import { badInstance, checkCount, plural, quote } from '../diagnostics.js';
import { JunctionReader } from '../network/junction-reader.js';
import { atLine, RoadList } from '../network/road-list.js';
import { Records } from '../roles/records.js';
import type { Format } from './format.js';

const PROBLEM_LINE = /^p\s+(?:sp|edges?|col|max|graph|tw|td|tdp|ds|vc|cep|tww|cut)\s+(\d+)\s+(\d+)\s*$/;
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
    /^[aev][ \t]+\d+[ \t]+-?\d|^p \w+ \d+ 0$|^\d+[ \t]+\d+[ \t]*$/m.test(head),

  read({ text }, context) {
    const { diagnostics, limits } = context;
    /** An edge without a weight counts 1, in a file where none has one. */
    let isWeighted: boolean | undefined;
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
      const [kind, from, to, tax, surplus] = wordsOf(/^\d/.test(content) ? `e ${content}` : content, 5);
      if (kind === 'n') diagnostics.skip(line, 'a remark on a junction', content);
      else if ((kind !== 'a' && kind !== 'e') || surplus !== undefined)
        diagnostics.fault(`${quote(content)} is no road. Write it as "a u v tax" or "e u v".`, { line });
      else {
        isWeighted ??= kind === 'a' || tax !== undefined;
        if (!isWeighted && tax !== undefined)
          diagnostics.fault('This edge has a weight, though the first has none. Give all of them one.', {
            line,
          });
        header.roads.add(from, to, isWeighted ? tax : 1, line);
      }
    }
    if (!header) throw badInstance('The DIMACS file has no line "p sp N M" or "p edge N M". Add it.');
    const { line, m, roads } = header;
    diagnostics.throwFaults();
    // Some collections list each edge in both directions, and count it once.
    if (m !== roads.count && 2 * m !== roads.count) {
      const mismatch = `This line promises ${plural(m, 'road')}, but the file has ${roads.count}.`;
      throw badInstance(`${mismatch} Correct it, or check that the file is whole.`, { line });
    }
    return roads.finish();
  },

  readJunctions({ text }, context, list) {
    const records = new Records('column', atLine, new JunctionReader(context, list));
    for (const { line, content } of linesOf(text)) {
      if (isComment(content) || content.startsWith('p')) continue;
      const [kind, id, x, y] = wordsOf(content, 4);
      if (kind !== 'v')
        context.diagnostics.fault(`${quote(content)} is no junction. Write it as "v id x y".`, { line });
      records.set('node', id);
      records.set('longitude', Number(x) / MICRODEGREES);
      records.set('latitude', Number(y) / MICRODEGREES);
      if (kind === 'v') records.add(line);
      else records.discard();
    }
    records.finish();
  },
};
