// TNTP, the format of the Transportation Networks for Research: `<KEY> value` lines, a header behind `~`,
// and rows of numbers that may be indented and may end in `;`.
import { FIXED_LIMITS } from '../../limits.js';
import { notReadable } from '../containers/foreign.js';
import { linesOf, wordsOf } from '../containers/lines.js';
import type { ParseContext } from '../context.js';
import { badInstance, plural } from '../diagnostics.js';
import { JunctionList } from '../network/junction-list.js';
import { JunctionReader } from '../network/junction-reader.js';
import { RoadList } from '../network/road-list.js';
import { FIRST_TWO, RoadReader } from '../network/road-reader.js';
import { Fields, SAMPLE_ROWS } from '../roles/fields.js';
import type { RecordReader } from '../roles/records.js';
import type { Row } from '../syntax/row.js';
import { usualLength } from '../tables/grid.js';
import { NameIndex } from '../values/name-index.js';
import type { Format } from './format.js';
import { TABLE_TYPES } from './table.js';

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
    const { diagnostics } = context;
    const stated = (key: string) => Number(new RegExp(`^<${key}>\\s*(\\d+)`, 'm').exec(head)?.[1]);
    // The nodes below this number are zones: places where trips start, and not on any street.
    const firstThruNode = stated('FIRST THRU NODE');
    const isZone = (id: unknown) => Number(id) >= 1 && Number(id) < firstThruNode;
    const names = new NameIndex(context);
    const roads = new RoadList(context, names);
    const isConnector = (cells: readonly string[]) => isZone(cells[0]) || isZone(cells[1]);
    const links = readRows(text, context, new RoadReader(context, roads, FIRST_TWO), [], isConnector);

    const promised = stated('NUMBER OF LINKS');
    if (promised >= 0 && promised !== links) {
      const mismatch = `<NUMBER OF LINKS> is ${promised}, but the file has ${plural(links, 'link')}.`;
      throw badInstance(`${mismatch} Correct it, or check that the file is whole.`);
    }
    if (links > roads.count) {
      const zones = `The ${plural(firstThruNode - 1, 'zone')} below <FIRST THRU NODE> and their ${plural(links - roads.count, 'connector')}`;
      diagnostics.warn('dropped_zones', () => `${zones} were left out, since they are not on the streets.`);
    }
    return {
      ...roads.finish(),
      junctions: Object.assign(new JunctionList(context, names), { isLeftOut: isZone }),
    };
  },

  readJunctions({ text }, context, list) {
    readRows(text, context, new JunctionReader(context, list), ['node', 'x', 'y']);
  },
};

/** Returns the number of rows. `usualNames` are those of a file without a header. */
function readRows(
  text: string,
  context: ParseContext,
  reader: RecordReader,
  usualNames: readonly string[],
  isLeftOut?: (cells: readonly string[]) => boolean,
): number {
  const first = fieldsOf(text, usualNames);
  const fields = new Fields('column', first.names, first.location);
  let count = 0;
  reader.start(first);
  forEachRow(text, fields, context, (cells, line) => {
    count++;
    fields.addRow(cells);
    if (!isLeftOut?.(cells)) reader.read(cells, line);
  });
  context.diagnostics.throwFaults();
  reader.finish(fields);
  return count;
}

function fieldsOf(text: string, usualNames: readonly string[]): Fields {
  const rows: Row[] = [];
  const above: string[] = [];
  for (const { line, content } of linesOf(text)) {
    if (isData(content) && rows.push({ line, cells: cellsOf(content) }) === SAMPLE_ROWS) break;
    if (rows.length === 0 && !content.startsWith('<') && above.unshift(content.slice(0, 10_000)) > 10)
      above.pop();
  }
  const width = usualLength(rows);
  if (width < 2) throw badInstance('The TNTP file has no rows of numbers. Check that it is whole.');
  const header = above.map((content) => namesIn(content, width)).find(Boolean) ?? usualNames;
  const names = Array.from({ length: width }, (_, column) => header[column] ?? '');
  const fields = new Fields('column', names, { line: rows[0].line });
  for (const { cells } of rows) fields.addRow(cells);
  return fields;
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
  { names: { length: width }, location }: Fields,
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
