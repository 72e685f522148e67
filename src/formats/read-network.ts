// The way in for every instance: unpack, detect the format, read, validate, and add the junctions.
import { OPTION_SCHEMAS, type ReadingOptions } from '../../schemas/options.js';
import type { Reading, Warning } from '../../schemas/replies.js';
import { Problem } from '../errors.js';
import type { InputLimits } from '../limits.js';
import type { Instance } from '../problem/instance.js';
import type { TaxSummary } from '../problem/score.js';
import { decoderOf } from './containers/text.js';
import { detectFormat, parseContentType } from './readers/detect.js';
import { badInstance, badOption, Diagnostics, quote } from './diagnostics.js';
import { countOf, LAYOUT_OPTIONS, type Draft, type Format, type ParseContext } from './network/draft.js';
import { checkContentEncoding, type Room } from './containers/gzip.js';
import { readCleanJudgeText } from './readers/judge/scanner.js';
import { judge, mayBeChance } from './readers/judge/format.js';
import type { JunctionDetails } from './network/details.js';
import { JunctionList } from './network/junction-list.js';
import type { PackedNames } from './values/names.js';
import { Source } from './containers/source.js';
import { table } from './readers/table.js';
import { validate, withJunctions } from './network/validate.js';

export interface Body {
  readonly body: Uint8Array;
  readonly contentType?: string;
  readonly contentEncoding?: string;
}

export interface NetworkFiles extends Body {
  /** A file with a row or a point for each junction. */
  readonly junctions?: Body;
}

/** An instance with what a reply needs to speak of it in the caller's terms. */
export interface Network {
  readonly instance: Instance;
  /** Absent where junctions are numbered. */
  readonly names?: PackedNames;
  readonly details?: JunctionDetails;
  readonly taxes: TaxSummary;
  readonly warnings: Warning[];
}

const isOption = (name: string) =>
  Object.values(OPTION_SCHEMAS).some(
    ({ shape }) => shape !== OPTION_SCHEMAS.generate.shape && Object.hasOwn(shape, name),
  );

/** `optionsWith` returns the valid options, given those that stand in the body. */
export function readNetwork<Options extends ReadingOptions>(
  files: NetworkFiles,
  optionsWith: (inBody?: Record<string, unknown>) => Options,
  limits: InputLimits,
): { network: Network; options: Options; reading: Reading } {
  const context = {
    options: optionsWith(),
    limits,
    diagnostics: new Diagnostics(),
    reading: { format: judge.name },
    addOptions: (inBody: Record<string, unknown>) => void (context.options = optionsWith(inBody)),
    isOption,
  };
  const room = { limit: limits.bodyBytes, left: limits.bodyBytes };
  const draft = readRoads(files, room, context);
  const { numbering } = draft;
  const roads = validate(draft, context);

  const list = files.junctions ? readJunctionFile(files.junctions, room, draft, context) : draft.junctions;
  if (context.options.junctionColumns && !list?.isListed)
    throw badOption(
      'junctionColumns',
      'There is no list of junctions for `junctionColumns`. Send one, as by `-F junctions=@nodes.csv`.',
    );
  list?.finishList();
  context.diagnostics.throwAll();
  const { details, values } = list?.finish() ?? {};
  const { instance, taxes } = withJunctions(roads, countOf(numbering), values, context);
  if (typeof numbering !== 'number') numbering.warnOfSimilarNames('junctions');
  const names = typeof numbering === 'number' ? undefined : numbering.pack();
  // Money can stand in for an allowance.
  const hasAllowance = (context.options.k ?? draft.k) !== undefined;
  const network = {
    instance: hasAllowance ? instance : { ...instance, k: instance.n },
    names,
    ...(details && { details }),
    taxes,
    warnings: context.diagnostics.warnings,
  };
  return { network, options: context.options, reading: context.reading };
}

function open(
  { body, contentType, contentEncoding }: Body,
  room: Room,
  { options, diagnostics }: ParseContext,
) {
  checkContentEncoding(contentEncoding);
  if (options.charset !== undefined && !decoderOf(options.charset))
    throw badOption(
      'charset',
      `The charset ${quote(options.charset)} is unknown. Give one such as windows-1251, shift_jis or gbk.`,
    );
  const { mediaType, charset } = parseContentType(contentType);
  return { source: new Source(body, room, diagnostics, options.charset ?? charset), mediaType };
}

function readRoads(file: Body, room: Room, context: ParseContext): Draft {
  const { options, limits, reading } = context;
  const { source, mediaType } = open(file, room, context);
  const mayBeJudgeText =
    (options.format ?? mediaType ?? judge.name) === judge.name &&
    LAYOUT_OPTIONS.every((name) => options[name] === undefined);
  const clean = mayBeJudgeText ? readCleanJudgeText(source.bytes, limits) : undefined;
  if (clean && !mayBeChance(clean)) return clean;

  if (!source.zip && source.head === '')
    throw badInstance(
      'The instance is empty. Send judge text, JSON or CSV: with curl, `--data-binary @file`.',
    );
  const format = detectFormat(source, options, mediaType);
  reading.format = format.name;
  const draft = format.read(source, context);
  checkLayoutOptions(format, context);
  return draft;
}

/** An option that chooses the data must not pass unheeded. One that only describes a table may. */
function checkLayoutOptions(format: Format, { options, diagnostics }: ParseContext): void {
  for (const name of LAYOUT_OPTIONS) {
    if (options[name] === undefined || format.options.includes(name)) continue;
    const cause = `The file was read as ${format.title}, to which \`${name}\` does not apply.`;
    if (name === 'columns' || name === 'sheet')
      throw badOption(name, `${cause} Leave it out, or name another \`format\`.`);
    diagnostics.warn('ignored_option', () => cause);
  }
}

function readJunctionFile(file: Body, room: Room, draft: Draft, context: ParseContext): JunctionList {
  const list = draft.junctions ?? new JunctionList(context, draft.numbering);
  if (list.isListed)
    throw badInstance('There are both a list and a file of `junctions`. Send one.', { path: '/junctions' });
  // The options that describe the file of roads say nothing of this one.
  const unset = Object.fromEntries(['format', ...LAYOUT_OPTIONS].map((name) => [name, undefined]));
  const own = { ...context, options: { ...context.options, ...unset }, reading: {} };
  try {
    const { source, mediaType } = open(file, room, own);
    if (!source.zip && source.head === '')
      throw badInstance('It is empty. Give each junction a row, below a header such as id,x,y.');
    const detected = detectFormat(source, own.options, mediaType);
    const format = detected === judge ? table : detected;
    if (!format.readJunctions)
      throw badInstance(`It is ${format.title}. Send a table, a JSON list or GeoJSON points.`);
    format.readJunctions(source, own, list);
    list.finishList();
    context.diagnostics.throwAll();
    return list;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const applies = (setting: string) => !(setting.split('=', 1)[0] in unset);
    const faults = error.errors?.map((fault) => ({
      ...fault,
      suggestions: fault.suggestions?.filter(applies),
    }));
    throw new Problem(error.code, `In the file of junctions: ${error.detail}`, faults);
  }
}
