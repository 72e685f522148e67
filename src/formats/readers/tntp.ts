// TNTP, the format of the Transportation Networks for Research: `<KEY> value` lines, a header behind `~`,
// and rows of numbers that may be indented and may end in `;`.
import { FIXED_LIMITS } from '../../limits.js';
import { badInstance, plural } from '../diagnostics.js';
import type { Format, ParseContext } from '../network/draft.js';
import { SAMPLE_ROWS, type Fields } from '../roles/fields.js';
import { chooseRoadFields } from '../roles/road-fields.js';
import { taxIn } from '../network/road-records.js';
import { notReadable } from '../containers/foreign.js';
import { linesOf, wordsOf } from '../syntax/lines.js';
import { NameIndex } from '../values/name-index.js';
import { RoadList } from '../network/road-list.js';
import { TABLE_TYPES } from './table.js';
import { usualLength, type Row } from '../tables/grid.js';

const isData = (content: string) => /^\d/.test(content);
const withoutEnd = (content: string) =>
  content.slice(0, content.includes(';') ? content.indexOf(';') : undefined);
const cellsOf = (content: string) => wordsOf(withoutEnd(content), FIXED_LIMITS.tableColumns);

export const tntp: Format = {
  name: 'tntp',
  title: 'TNTP',
  mediaTypes: ['text/plain', ...TABLE_TYPES],
  options: ['columns'],

  recognises({ lines }) {
    if (lines.slice(0, 20).some((content) => /^<(NUMBER OF \w+|END OF METADATA)>/.test(content))) return true;
    const rows = lines.slice(1, -1);
    return (
      rows.length > 0 && !isData(lines[0]) && rows.every((content) => /^\d[\d\s.eE+-]+\s;\s*$/.test(content))
    );
  },

  read({ text, head }, context) {
    if (/^<TOTAL OD FLOW>/m.test(head))
      throw notReadable('a TNTP table of trips', 'Send the _net or _flow file.');
    const fields = fieldsOf(text);
    const columns = chooseRoadFields(fields, context);
    const roads = new RoadList(context, new NameIndex(context));
    forEachRow(text, fields, context, (cells, line) =>
      roads.add(cells[columns[0]], cells[columns[1]], taxIn(cells, columns), line),
    );
    const promised = Number(/^<NUMBER OF LINKS>\s*(\d+)/m.exec(head)?.[1] ?? roads.count);
    if (promised !== roads.count) {
      const mismatch = `<NUMBER OF LINKS> is ${promised}, but the file has ${plural(roads.count, 'link')}.`;
      context.diagnostics.warn('wrong_count', () => `${mismatch} Check that it is whole.`);
    }
    return roads.finish();
  },

  readJunctions({ text }, context, list) {
    const fields = fieldsOf(text);
    const reader = list.reader(fields, (line) => ({ line }));
    forEachRow(text, fields, context, (cells, line) => reader.read(cells, line));
  },
};

function fieldsOf(text: string): Fields {
  const rows: Row[] = [];
  const above: string[] = [];
  for (const { line, content } of linesOf(text)) {
    if (isData(content) && rows.push({ line, cells: cellsOf(content) }) === SAMPLE_ROWS) break;
    if (rows.length === 0 && !content.startsWith('<') && above.unshift(content.slice(0, 10_000)) > 10)
      above.pop();
  }
  if (rows.length === 0) throw badInstance('The TNTP file has no rows of numbers. Check that it is whole.');
  const width = usualLength(rows);
  const names = above.map((content) => namesIn(content, width)).find(Boolean);
  return {
    noun: 'column',
    names,
    width,
    sample: rows.map(({ cells }) => cells),
    location: { line: rows[0].line },
  };
}

/** Names may hold spaces, so they are parted by the widest gap that gives about one to a column. */
function namesIn(header: string, width: number): string[] | undefined {
  const bare = withoutEnd(header).replace(/^~/, '');
  const [byTabs, byGaps, bySpaces] = [/\t/, /\t| {2}/, /\s/].map((gap) =>
    bare
      .split(gap)
      .map((name) => name.trim())
      .filter(Boolean),
  );
  const exact = [byTabs, byGaps, bySpaces].find(({ length }) => length === width);
  return (
    exact ??
    (byTabs.length >= 3 ? Array.from({ length: width }, (_, column) => byTabs[column] ?? '') : undefined)
  );
}

function forEachRow(
  text: string,
  { width, location }: Fields,
  { diagnostics }: ParseContext,
  visit: (cells: string[], line: number) => void,
): void {
  for (const { line, content } of linesOf(text)) {
    if (line < (location.line ?? 0)) continue;
    if (content.startsWith('~')) {
      diagnostics.skip(line, 'a comment', content);
      continue;
    }
    const words = cellsOf(content);
    // Only tabs show where a cell is empty.
    const cells =
      words.length < width
        ? withoutEnd(content)
            .trim()
            .split('\t', width + 1)
            .map((cell) => cell.trim())
        : words;
    if (cells.length === width && isData(content)) visit(cells, line);
    else
      diagnostics.fault(
        `This line is no row of ${width} numbers, as the others are. Correct it, or start it with ~.`,
        { line },
      );
  }
}
