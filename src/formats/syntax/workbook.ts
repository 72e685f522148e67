// An Excel workbook (.xlsx): a zip archive of XML parts, one of them for each sheet.
// No library is used, since none that is maintained on npm shows merged cells and hidden rows and reads them right.
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { FIXED_LIMITS } from '../../limits.js';
import { notReadable } from '../containers/foreign.js';
import { decode } from '../containers/text.js';
import type { Zip } from '../containers/zip.js';
import { tooLarge } from '../diagnostics.js';
import type { Row } from './row.js';
import { SharedStrings } from './shared-strings.js';
import { pad, rowsOfSheet, type Book } from './sheet.js';
import { walkXml } from './xml.js';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  open(): SheetRows;
}

export interface SheetRows {
  /** Until `visit` returns false. */
  forEach(visit: (row: Row) => boolean): void;
  /** Adds the empty cells that the sheet leaves out at the end of a row. */
  pad(row: Row, width: number): void;
}

/** The number formats that are built in and show a date or a time (ECMA-376, part 1, section 18.8.30). */
const isBuiltInDate = (id: number) =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
const isDateCode = (code: string) =>
  /[dmyhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|standard/gi, ''));
const isTrue = (flag?: string) => flag === '1' || flag === 'true';

export function sheetsOf(zip: Zip): Sheet[] {
  const path = zip.names.find((name) => /^[^/]+\/workbook\d*\.xml$/i.test(name));
  if (!path) throw notReadable('an Office document, but no workbook');
  const folder = posix.dirname(path);
  const xmlOf = (part: string) => {
    const bytes = zip.read(part);
    return isUtf8(bytes) ? bytes : Buffer.from(decode(bytes));
  };

  const relations = xmlOf(`${folder}/_rels/${posix.basename(path)}.rels`);
  const links = elementsOf(relations, 'Relationship', ['Id', 'Type', 'Target']);
  const partOf = ([, , target]: string[]) => posix.resolve('/', folder, target).slice(1);
  const sharedPart = (kind: string) => {
    const link = links.find(([, type]) => type.endsWith(`/${kind}`));
    return link && zip.has(partOf(link)) ? xmlOf(partOf(link)) : undefined;
  };

  const [workbook, texts, styles] = [xmlOf(path), sharedPart('sharedStrings'), sharedPart('styles')];
  const setting = (element: string, name: string) => isTrue(elementsOf(workbook, element, [name]).at(0)?.[0]);
  const book: Book = {
    strings: new SharedStrings(),
    isDateStyle: styles ? dateStylesOf(styles) : [],
    epochMs: setting('workbookPr', 'date1904') ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
    needsCalculation: setting('calcPr', 'fullCalcOnLoad'),
    emptyCellsLeft: FIXED_LIMITS.workbookEmptyCells,
  };
  if (texts) walkXml(texts, book.strings);

  return elementsOf(workbook, 'sheet', ['name', 'id', 'state']).flatMap(([name, id, state]) => {
    const link = links.find(([linkId, type]) => linkId === id && type.endsWith('/worksheet'));
    if (!link) return [];
    const open = (): SheetRows => ({
      forEach: rowsOfSheet(xmlOf(partOf(link)), book),
      pad: (row, width) => pad(row, width, book),
    });
    return { name, isHidden: /hidden/i.test(state), open };
  });
}

/** The named attributes of every such element. */
function elementsOf(xml: Buffer, element: string, attributes: readonly string[]): string[][] {
  const found: string[][] = [];
  walkXml(xml, {
    open(name, tag) {
      if (name !== element) return;
      const count = found.push(attributes.map((key) => (tag.attribute(key) ?? '').slice(0, 1000)));
      if (count > FIXED_LIMITS.workbookParts)
        throw tooLarge(
          `The workbook has at least ${count} sheets or parts`,
          count - 1,
          'Keep the sheet of roads.',
        );
    },
  });
  return found;
}

function dateStylesOf(xml: Buffer): boolean[] {
  const isDateFormat = new Map<number, boolean>();
  const isDateStyle: boolean[] = [];
  let section = '';
  walkXml(xml, {
    open(name, tag) {
      const id = Number(tag.attribute('numFmtId'));
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      else if (name === 'numFmt' && section === 'numFmts')
        isDateFormat.set(id, isDateCode((tag.attribute('formatCode') ?? '').slice(0, 1000)));
      else if (name === 'xf' && section === 'cellXfs')
        isDateStyle.push(isDateFormat.get(id) ?? isBuiltInDate(id));
    },
  });
  return isDateStyle;
}
