// The way in for every instance: inflate, decode, detect the format, read, validate.
import type { ReadingOptions } from '../../schemas/options.js';
import type { Warning } from '../../schemas/replies.js';
import type { InputLimits } from '../limits.js';
import type { Instance } from '../problem/instance.js';
import type { TaxSummary } from '../problem/score.js';
import { decode } from './decode.js';
import { delimiterOfSavedJudgeText, hasTableOptions, parseContentType, sniffFormat } from './detect.js';
import type { Draft, ParseContext } from './draft.js';
import { checkContentEncoding, inflate } from './inflate.js';
import { JsonCursor } from './json/cursor.js';
import { readJson, splitJsonBody } from './json/instance.js';
import { readCleanJudgeText } from './judge-clean.js';
import { readJudgeText } from './judge-text.js';
import { withoutFence } from './lines.js';
import { packNames, type PackedNames } from './names.js';
import { badInstance, Diagnostics } from './diagnostics.js';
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
  const context = { options: optionsWith(), limits, diagnostics: new Diagnostics() };
  checkContentEncoding(contentEncoding);
  const declared = parseContentType(contentType);
  const bytes = inflate(body, limits.bodyBytes, 'invalid_instance');

  let draft =
    declared.format || hasTableOptions(context.options) ? undefined : readCleanJudgeText(bytes, limits);
  if (!draft) {
    const text = withoutFence(decode(bytes, context.diagnostics, declared.charset), context.diagnostics);
    if (!/\S/.test(text)) {
      throw badInstance(
        'The instance is empty. Send judge text, JSON or CSV: with curl, `--data-binary @file`.',
      );
    }
    const format = declared.format ?? sniffFormat(text, context.options);
    if (format === 'json') {
      const json = splitJsonBody(new JsonCursor(Buffer.from(text)), limits);
      context.options = optionsWith(json.options);
      draft = readJson(json, context);
    } else {
      draft = format === 'judge' ? readJudgeText(text, context) : readTableOrSavedJudgeText(text, context);
    }
  }

  const { instance, taxes } = validate(draft, context);
  const names = draft.names && packNames(draft.names);
  return {
    network: { instance, names, taxes, warnings: context.diagnostics.warnings },
    options: context.options,
  };
}

/** A table needs the option `k`. Without it, a first row that reads as `N M K` can be nothing else. */
function readTableOrSavedJudgeText(text: string, context: ParseContext): Draft {
  const delimiter = hasTableOptions(context.options) ? undefined : delimiterOfSavedJudgeText(text);
  if (delimiter && context.options.k === undefined)
    return readJudgeText(text.replaceAll(delimiter, ' '), context);
  if (delimiter) {
    const message = 'The first row was read as a road. If it is `N M K`, leave out the option `k`.';
    context.diagnostics.warn('assumed_header', () => message);
  }
  return readTable(text, context);
}
