// The way in for every instance: inflate, decode, detect the format, read, validate.
import type { ReadingOptions } from '../../schemas/options.js';
import type { Warning } from '../../schemas/replies.js';
import type { InputLimits } from '../limits.js';
import type { Instance } from '../problem/instance.js';
import type { TaxSummary } from '../problem/score.js';
import { decode } from './decode.js';
import { delimiterOfSavedJudgeText, hasTableOptions, parseContentType, sniffFormat } from './detect.js';
import type { Draft, Reading } from './draft.js';
import { checkContentEncoding, inflate } from './inflate.js';
import { parseJson } from './json-syntax.js';
import { readJson, splitJsonBody } from './json.js';
import { readCleanJudgeText } from './judge-clean.js';
import { readJudgeText } from './judge-text.js';
import { withoutFence } from './lines.js';
import { packNames, type PackedNames } from './names.js';
import { badInstance, Report } from './report.js';
import { readTable } from './table/read-table.js';
import { validate } from './validate.js';

export interface Body {
  readonly body: Uint8Array;
  readonly contentType?: string;
  readonly contentEncoding?: string;
}

/** An instance with what a reply needs to speak of it in the caller's terms. */
export interface Network {
  readonly instance: Instance;
  /** Absent where junctions are numbered. */
  readonly names?: PackedNames;
  readonly taxes: TaxSummary;
  readonly warnings: Warning[];
}

/** `optionsWith` returns the valid options, given those that stand in the body. */
export function readNetwork<Options extends ReadingOptions>(
  { body, contentType, contentEncoding }: Body,
  optionsWith: (inBody?: Record<string, unknown>) => Options,
  limits: InputLimits,
): { network: Network; options: Options } {
  const reading = { options: optionsWith(), limits, report: new Report() };
  checkContentEncoding(contentEncoding);
  const declared = parseContentType(contentType);
  const bytes = inflate(body, limits.bodyBytes, 'invalid_instance');

  let draft =
    declared.format || hasTableOptions(reading.options) ? undefined : readCleanJudgeText(bytes, limits);
  if (!draft) {
    const text = withoutFence(decode(bytes, reading.report, declared.charset), reading.report);
    if (!/\S/.test(text)) {
      throw badInstance(
        'The instance is empty. Send judge text, JSON or CSV: with curl, `--data-binary @file`.',
      );
    }
    const format = declared.format ?? sniffFormat(text, reading.options);
    if (format === 'json') {
      const json = splitJsonBody(parseJson(text, limits));
      reading.options = optionsWith(json.options);
      draft = readJson(json, reading);
    } else {
      draft = format === 'judge' ? readJudgeText(text, reading) : readTableOrSavedJudgeText(text, reading);
    }
  }

  const { instance, taxes } = validate(draft, reading);
  const names = draft.names && packNames(draft.names);
  return { network: { instance, names, taxes, warnings: reading.report.warnings }, options: reading.options };
}

/** A table needs the option `k`. Without it, a first row that reads as `N M K` can be nothing else. */
function readTableOrSavedJudgeText(text: string, reading: Reading): Draft {
  const delimiter = hasTableOptions(reading.options) ? undefined : delimiterOfSavedJudgeText(text);
  if (delimiter && reading.options.k === undefined)
    return readJudgeText(text.replaceAll(delimiter, ' '), reading);
  if (delimiter) {
    const message = 'The first row was read as a road. If it is `N M K`, leave out the option `k`.';
    reading.report.warn('assumed_header', () => message);
  }
  return readTable(text, reading);
}
