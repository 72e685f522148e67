// Excel workbooks (.xlsx): a zip archive of XML parts, one of them for each sheet.
import { posix } from 'node:path';
import { FIXED_LIMITS } from '../../limits.js';
import { decode, plainUtf8 } from '../containers/text.js';
import { badInstance, badOption, quote, quoteList, tooLarge } from '../diagnostics.js';
import type { Format, ParseContext } from '../network/draft.js';
import { plainHeader } from '../roles/words.js';
import { notReadable } from '../containers/foreign.js';
import type { Source } from '../containers/source.js';
import { readGrid } from './table.js';
import { survey, type Grid } from '../tables/grid.js';
import { namesRoadColumns } from '../tables/layout.js';
import { namesJunctionColumns, readJunctionTable } from '../tables/junctions.js';
import { isMatrix } from '../tables/matrix.js';
import { SharedStrings, sheetGrid } from '../syntax/sheet.js';
import { walkXml } from '../syntax/xml.js';

export const workbook: Format = {
  name: 'workbook',
  title: 'a workbook',
  mediaTypes: ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
  options: ['columns', 'sheet', 'header'],
  recognises: ({ zip }) => zip !== undefined,

  read(source, context) {
    const meritOf = (grid: Grid) => {
      if (grid.sample.some((row) => namesRoadColumns(row, context.options)) || isMatrix(grid)) return 3;
      if (grid.sample.some((row) => namesJunctionColumns(row, context))) return 0;
      const { data, isNarrow } = survey(grid);
      return data.length === 0 ? 0 : isNarrow ? 1 : 2;
    };
    return readGrid(chooseSheet(source, context, meritOf, 'roads'), context);
  },

  readJunctions(source, context, list) {
    const meritOf = ({ sample }: Grid) =>
      Number(
        sample.some((row) => namesJunctionColumns(row, context) && !namesRoadColumns(row, context.options)),
      );
    readJunctionTable(chooseSheet(source, context, meritOf, 'junctions'), context, list);
  },
};

interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  read(): Grid;
}

/** The sheet that the option `sheet` names, or else the one that most looks like what is wanted. */
function chooseSheet(
  source: Source,
  context: ParseContext,
  meritOf: (grid: Grid) => number,
  wanted: string,
): Grid {
  const { options, diagnostics, reading } = context;
  const sheets = sheetsOf(source, context);
  const candidates =
    options.sheet === undefined
      ? sheets.filter(({ isHidden }) => !isHidden)
      : [namedSheet(sheets, options.sheet)];
  let best: { name: string; grid: Grid; merit: number } | undefined;
  const merits = candidates.map((sheet) => {
    const grid = sheet.read();
    const merit = grid.sample.length === 0 ? -1 : candidates.length === 1 ? 0 : meritOf(grid);
    if (merit > (best?.merit ?? -1)) best = { name: sheet.name, grid, merit };
    return merit;
  });
  if (!best)
    throw badInstance(
      `The ${options.sheet === undefined ? 'workbook' : 'sheet'} is empty. Fill in the ${wanted}.`,
    );

  const { name, grid, merit } = best;
  const namesWith = (least: number) =>
    candidates.filter((_, index) => merits[index] >= least).map((sheet) => sheet.name);
  reading.sheet = name;
  if (namesWith(merit).length > 1) {
    const doubt = `The sheets ${quoteList(namesWith(merit))} could each hold the ${wanted}.`;
    if (wanted !== 'roads') throw badInstance(`${doubt} Send a workbook with one such sheet.`);
    const setting = `sheet=${/^[\w.-]+$/.test(name) ? name : sheets.findIndex((sheet) => sheet.name === name) + 1}`;
    diagnostics.need({
      settings: [setting],
      faults: [{ message: `${doubt} Choose one with the option \`sheet\`, as in ${setting}.` }],
    });
  } else if (namesWith(2).length > 1) {
    const guess = `Of the sheets ${quoteList(namesWith(2))}, only ${quote(name)} was read.`;
    diagnostics.warn('assumed_sheet', () => `${guess} The option \`sheet\` settles it.`);
  }
  return grid;
}

function namedSheet(sheets: readonly Sheet[], wanted: string | number): Sheet {
  const byName = sheets.find(({ name }) => plainHeader(name) === plainHeader(wanted));
  const sheet = byName ?? (/^\d+$/.test(String(wanted)) ? sheets[Number(wanted) - 1] : undefined);
  if (sheet) return sheet;
  const names = quoteList(sheets.map(({ name }) => name));
  throw badOption(
    'sheet',
    `The workbook has no sheet ${quote(wanted)}. Give one of ${names}, or its position from 1.`,
  );
}

function sheetsOf({ zip }: Source, { diagnostics }: ParseContext): Sheet[] {
  const path = zip?.names.find((name) => /^[^/]+\/workbook\d*\.xml$/i.test(name));
  if (!zip || !path) throw notReadable('an Office document, but no workbook');
  const folder = posix.dirname(path);
  const xmlOf = (part: string) => {
    const bytes = zip.read(part);
    return plainUtf8(bytes) ?? Buffer.from(decode(bytes, diagnostics));
  };

  /** The named attributes of every such element in a part. */
  function elementsOf(part: string, element: string, attributes: readonly string[]): string[][] {
    const found: string[][] = [];
    const ignore = () => undefined;
    walkXml(xmlOf(part), {
      wantsText: false,
      text: ignore,
      close: ignore,
      open(name, tag) {
        if (name !== element) return;
        if (
          found.push(attributes.map((key) => (tag.attribute(key) ?? '').slice(0, 1000))) >
          FIXED_LIMITS.workbookParts
        )
          throw tooLarge(
            `The workbook has at least ${found.length} sheets or parts`,
            found.length - 1,
            'Keep the sheet of roads.',
          );
      },
    });
    return found;
  }

  const links = elementsOf(`${folder}/_rels/${posix.basename(path)}.rels`, 'Relationship', [
    'Id',
    'Type',
    'Target',
  ]);
  const partOf = ([, , target]: string[]) => posix.resolve('/', folder, target).slice(1);
  const strings = new SharedStrings();
  const book = { strings, emptyCellsLeft: FIXED_LIMITS.workbookEmptyCells };
  const stringsLink = links.find(([, type]) => type.endsWith('/sharedStrings'));
  if (stringsLink && zip.has(partOf(stringsLink))) walkXml(xmlOf(partOf(stringsLink)), strings);

  return elementsOf(path, 'sheet', ['name', 'id', 'state']).flatMap(([name, id, state]) => {
    const link = links.find(([linkId, type]) => linkId === id && type.endsWith('/worksheet'));
    return link
      ? { name, isHidden: /hidden/i.test(state), read: () => sheetGrid(xmlOf(partOf(link)), book) }
      : [];
  });
}
