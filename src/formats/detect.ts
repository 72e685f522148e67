// Which format a body is in: by its Content-Type where that says much, and otherwise by its content.
import type { ReadingOptions } from '../../schemas/options.js';
import { Problem } from '../errors.js';
import { notText } from './decode.js';
import { isComment, linesOf } from './lines.js';
import { quote } from './diagnostics.js';

export type Format = 'judge' | 'json' | 'table';

const SNIFFED_CHARACTERS = 2 ** 16;
const SNIFFED_LINES = 100;

const JSON_TYPE = /^(application|text)\/(.+\+)?json$/;
const TABLE_TYPE = /^(application|text)\/(x-)?(csv|tsv|(comma|tab)-separated-values)$/;
const WORKBOOK_TYPE = /spreadsheet|excel\.sheet|numbers$/;
const VAGUE_TYPE =
  /^(|text\/plain|(application|binary)\/(octet-stream|x-www-form-urlencoded|(x-)?gzip|x-gzip-compressed|vnd\.ms-excel))$/;

export interface DeclaredType {
  readonly format?: Format;
  readonly charset?: string;
}

export function parseContentType(contentType = ''): DeclaredType {
  const type = contentType.split(';', 1)[0].trim().toLowerCase();
  const charset = /;\s*charset="?([\w-]+)/i.exec(contentType)?.[1];
  if (VAGUE_TYPE.test(type)) return { charset };
  if (JSON_TYPE.test(type)) return { format: 'json', charset };
  if (TABLE_TYPE.test(type)) return { format: 'table', charset };
  if (WORKBOOK_TYPE.test(type)) throw notText('a workbook');
  const accepted = 'text/plain (judge text), application/json, text/csv or text/tab-separated-values';
  throw new Problem(
    'unsupported_media_type',
    `The Content-Type ${quote(type)} is not supported. Send ${accepted}.`,
  );
}

export const hasTableOptions = ({ columns, delimiter, header }: ReadingOptions): boolean =>
  (columns ?? delimiter ?? header) !== undefined;

const isJudgeLine = (content: string) => /^\d+\s+\d+(\s+\S+\s*$|\s+[^\s,;|]+\s|\s*$)/.test(content);
const isTableLine = (content: string) =>
  [',', ';', '\t', '|'].some((mark) => content.split(mark, 3).length === 3);

export function sniffFormat(text: string, options: ReadingOptions): Format {
  const lines: string[] = [];
  for (const { content } of linesOf(text.trimStart().slice(0, SNIFFED_CHARACTERS))) {
    if (!isComment(content) && lines.push(content.slice(0, 1000)) === SNIFFED_LINES) break;
  }
  if (/^(\{\s*(["'}/]|\w+\s*:|$)|\[\s*([[\]{]|$)|\/\*)/.test(lines.at(0) ?? '')) return 'json';
  if (hasTableOptions(options)) return 'table';

  // Numbers between tabs are judge text, unless they stand under a header other than `N M K`.
  const above = lines[lines.findIndex(isJudgeLine) - 1] ?? '';
  if (above.split('\t').filter(Boolean).length >= 3 && !/^n\s+m\s+k\s*$/i.test(above)) return 'table';
  const judgeLines = lines.filter(isJudgeLine).length;
  const tableLines = lines.filter((content) => !isJudgeLine(content) && isTableLine(content)).length;
  // A table that has lost a column is better told so than that it is not judge text.
  const isNarrowTable =
    judgeLines === 0 && lines.length > 1 && lines.every((content) => /[,;]/.test(content));
  return tableLines > judgeLines || isNarrowTable ? 'table' : 'judge';
}

/** The delimiter of judge text that went through a spreadsheet: `N,M,K` above just M more lines. */
export function delimiterOfSavedJudgeText(text: string): string | undefined {
  const [, , delimiter, m] = /^\s*(\d+) ?([,;|\t]) ?(\d+) ?\2 ?\d+ *\n/.exec(text.slice(0, 100)) ?? [];
  if (m === undefined) return undefined;
  let roads = -1;
  for (const { content } of linesOf(text)) if (/^\d/.test(content) && ++roads > Number(m)) break;
  return roads === Number(m) ? delimiter : undefined;
}
