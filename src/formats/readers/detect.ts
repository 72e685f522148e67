// Which format a body is in: as the option `format` says, or its Content-Type, or else its content.
import type { ReadingOptions } from '../../../schemas/options.js';
import { Problem } from '../../errors.js';
import { badOption, quote } from '../diagnostics.js';
import type { Format } from '../network/draft.js';
import { refuseForeignText } from '../containers/foreign.js';
import { FORMATS } from './index.js';
import { judge } from './judge/format.js';
import type { Source } from '../containers/source.js';
import { workbook } from './workbook.js';

/** Says nothing of the content: curl's default, archives, and what Windows calls both CSV and workbooks. */
const VAGUE_TYPE =
  /^(|text\/plain|(application|binary)\/(octet-stream|x-www-form-urlencoded|(x-)?g?zip(-compressed)?|vnd\.ms-excel))$/;

export interface DeclaredType {
  /** Absent if it is vague. */
  readonly mediaType?: string;
  readonly charset?: string;
}

export function parseContentType(contentType = ''): DeclaredType {
  const type = contentType.split(';', 1)[0].trim().toLowerCase();
  const charset = /;\s*charset="?([\w-]+)/i.exec(contentType)?.[1];
  return VAGUE_TYPE.test(type) ? { charset } : { mediaType: usualSpelling(type), charset };
}

function usualSpelling(type: string): string {
  if (/^(application|text)\/(x-)?(csv|tsv|(comma|tab)-separated-values)$/.test(type)) return 'text/csv';
  if (FORMATS.some(({ mediaTypes }) => mediaTypes.includes(type))) return type;
  if (/^(application|text)\/(.+\+)?json$/.test(type)) return 'application/json';
  return type;
}

export function detectFormat(source: Source, options: ReadingOptions, mediaType?: string): Format {
  const named = FORMATS.find(({ name }) => name === options.format);
  if (named && (named === workbook) !== (source.zip !== undefined)) {
    const cause = `The file is ${source.zip ? 'a' : 'no'} workbook, but \`format\` is ${named.name}.`;
    throw badOption('format', `${cause} Leave the option out.`);
  }
  if (named || source.zip) return named ?? workbook;

  const candidates = FORMATS.filter(({ mediaTypes }) => !mediaType || mediaTypes.includes(mediaType));
  // Any XML that no reader recognises is foreign.
  const isXml = (format: Format) => format.mediaTypes.includes('application/xml');
  if (!FORMATS.some((format) => isXml(format) && format.recognises(source, options)))
    refuseForeignText(source.lines);
  // Under a type that several formats share, one that names it first is the usual one.
  const format =
    candidates.find((candidate) => candidate.recognises(source, options)) ??
    (mediaType ? candidates.findLast(({ mediaTypes }) => mediaTypes[0] === mediaType) : judge);
  if (format && format !== workbook) return format;
  const cause = candidates.length > 0 ? 'does not fit the file' : 'is not supported';
  const fix = 'Send the file as application/octet-stream, and its content will decide.';
  throw new Problem('unsupported_media_type', `The Content-Type ${quote(mediaType)} ${cause}. ${fix}`);
}
