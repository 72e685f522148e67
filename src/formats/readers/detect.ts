// Which format a body is in: as the option `format` says, or its Content-Type, or else its content.
import type { ReadingOptions } from '../../../schemas/reading.js';
import { Problem } from '../../errors.js';
import { refuseForeignText } from '../containers/foreign.js';
import type { Source } from '../containers/source.js';
import { isKnownCharset } from '../containers/text.js';
import { badInstance, badOption, quote } from '../diagnostics.js';
import type { Format } from './format.js';
import { FORMATS } from './index.js';
import { judge } from './judge/format.js';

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
  const label = /;\s*charset="?([\w-]+)/i.exec(contentType)?.[1];
  const charset = label && isKnownCharset(label) ? label : undefined;
  return VAGUE_TYPE.test(type) ? { charset } : { mediaType: usualSpelling(type), charset };
}

function usualSpelling(type: string): string {
  if (/^(application|text)\/(x-)?(csv|tsv|(comma|tab)-separated-values)$/.test(type)) return 'text/csv';
  if (FORMATS.some(({ mediaTypes }) => mediaTypes.includes(type))) return type;
  if (/^(application|text)\/(.+\+)?json$/.test(type)) return 'application/json';
  return type;
}

export function detectFormat(
  source: Source,
  options: ReadingOptions,
  mediaType: string | undefined,
  whenEmpty: string,
): Format {
  const named = FORMATS.find(({ name }) => name === options.format);
  const binary = FORMATS.find((format) => format.isBinary && format.recognises(source, options));
  if (named && named !== binary && (binary || named.isBinary)) {
    const cause = `The file is ${binary ? binary.title : `not ${named.title}`}, but \`format\` is ${named.name}.`;
    throw badOption('format', `${cause} Leave the option out.`);
  }
  if (binary) return binary;
  if (source.head === '') throw badInstance(whenEmpty);
  if (named) return named;

  const candidates = FORMATS.filter(({ mediaTypes }) => !mediaType || mediaTypes.includes(mediaType));
  // Any XML that no reader recognises is foreign.
  const isXml = (format: Format) => format.mediaTypes.includes('application/xml');
  if (!FORMATS.some((format) => isXml(format) && format.recognises(source, options)))
    refuseForeignText(source.lines);
  // Under a type that several formats share, one that names it first is the usual one.
  const format =
    candidates.find((candidate) => candidate.recognises(source, options)) ??
    (mediaType ? candidates.findLast(({ mediaTypes }) => mediaTypes[0] === mediaType) : judge);
  if (format && !format.isBinary) return format;
  const cause = candidates.length > 0 ? 'does not fit the file' : 'is not supported';
  const fix = 'Send the file as application/octet-stream, and its content will decide.';
  throw new Problem('unsupported_media_type', `The Content-Type ${quote(mediaType)} ${cause}. ${fix}`);
}
