// The way in for every instance: unpack, detect the format, read, validate, and add the junctions.
import type { Reading, ReadingOptions } from '../../schemas/reading.js';
import type { Warning } from '../../schemas/replies.js';
import { Problem } from '../errors.js';
import type { InputLimits } from '../limits.js';
import type { Instance } from '../instance/instance.js';
import type { Objective } from '../instance/objectives.js';
import type { TaxSummary } from '../instance/score.js';
import { checkContentEncoding, type Room } from './containers/gzip.js';
import { Source } from './containers/source.js';
import { isKnownCharset } from './containers/text.js';
import type { ParseContext } from './context.js';
import { badInstance, badOption, Diagnostics, quote } from './diagnostics.js';
import type { JunctionDetails } from './network/details.js';
import type { Draft } from './network/draft.js';
import { JunctionList } from './network/junction-list.js';
import { connect } from './network/layer.js';
import { countOf } from './network/numbering.js';
import { validateFor } from './network/objective.js';
import { packStreets, type Streets } from './network/streets.js';
import { withJunctions } from './network/validate.js';
import { detectFormat, parseContentType } from './readers/detect.js';
import { LAYOUT_OPTIONS, type Format } from './readers/format.js';
import { json } from './readers/json/instance.js';
import { judge, mayBeChance } from './readers/judge/format.js';
import { readCleanJudgeText } from './readers/judge/scanner.js';
import { table } from './readers/table.js';
import type { PackedNames } from './values/names.js';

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
  /** Present for a layer. */
  readonly streets?: Streets;
  readonly taxes: TaxSummary;
  /** What the file's weights meant, where `instance` is the same problem restated. */
  readonly objective?: Objective;
  /** Absent for judge text and a plain JSON instance, which leave nothing to choose. */
  readonly reading?: Reading;
  readonly warnings: Warning[];
}

export interface OptionParser<Options> {
  /** The valid options, given those that stand in the body. */
  readonly optionsWith: (inBody?: Record<string, unknown>) => Options;
  readonly isOption: (name: string) => boolean;
}

export function readNetwork<Options extends ReadingOptions>(
  files: NetworkFiles,
  { optionsWith, isOption }: OptionParser<Options>,
  limits: InputLimits,
): { network: Network; options: Options; reading: Reading } {
  const context = {
    options: optionsWith(),
    limits,
    diagnostics: new Diagnostics(),
    reading: { format: judge.name } as Reading,
    addOptions: (inBody: Record<string, unknown>) => void (context.options = optionsWith(inBody)),
    isOption,
  };
  const room = { limit: limits.bodyBytes, left: limits.bodyBytes };
  const draft = connect(readRoads(files, room, context), context);
  const { numbering } = draft;
  const { objective, ...roads } = validateFor(draft, context);

  const { junctions: file } = files;
  const readList = file
    ? (list: JunctionList, own: ParseContext) => readJunctionFile(file, room, list, own)
    : draft.companion;
  const list = readList ? readJunctions(readList, draft, context, file !== undefined) : draft.junctions;
  if (context.options.junctionColumns && !list?.isListed)
    throw badOption(
      'junctionColumns',
      'There is no list of junctions for `junctionColumns`. Send one, as by `-F junctions=@nodes.csv`.',
    );
  const streets = roads.streets && packStreets(roads.streets);
  const details = list?.finish(Boolean(streets?.points.length));
  const { instance, taxes } = withJunctions(roads, countOf(numbering), list?.values, context);
  const names = typeof numbering === 'number' ? undefined : numbering.pack();
  // Money can stand in for an allowance, and a cut or a QUBO needs none.
  const hasAllowance = (context.options.k ?? draft.k) !== undefined;
  const { reading } = context;
  const isPlain = [judge.name, json.name].includes(reading.format) && !reading.columns && !file;
  const network = {
    instance: hasAllowance ? instance : { ...instance, k: instance.n },
    names,
    ...(details && { details }),
    ...(streets && { streets }),
    taxes,
    ...(objective && { objective }),
    ...(!isPlain && { reading }),
    warnings: context.diagnostics.warnings,
  };
  if (details?.crs) reading.crs = details.crs;
  return { network, options: context.options, reading };
}

function open(
  { body, contentType, contentEncoding }: Body,
  room: Room,
  { options, diagnostics }: ParseContext,
) {
  checkContentEncoding(contentEncoding);
  if (options.charset !== undefined && !isKnownCharset(options.charset))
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

  const whenEmpty = 'The instance is empty. Send judge text, JSON or CSV: with curl, `--data-binary @file`.';
  const format = detectFormat(source, options, mediaType, whenEmpty);
  reading.format = format.name;
  const draft = format.read(source, context);
  checkLayoutOptions(format, context);
  if (format !== judge && format !== json) reading.unread ??= [];
  return draft;
}

/** An option that chooses the data must not pass unheeded. One that only describes a table may. */
function checkLayoutOptions(format: Format, { options, diagnostics }: ParseContext): void {
  for (const name of LAYOUT_OPTIONS) {
    if (options[name] === undefined || format.options.includes(name)) continue;
    const cause = `The file was read as ${format.title}, to which \`${name}\` does not apply.`;
    if (name === 'columns' || name === 'sheet' || name === 'layer')
      throw badOption(name, `${cause} Leave it out, or name another \`format\`.`);
    diagnostics.warn('ignored_option', () => cause);
  }
}

function readJunctionFile(file: Body, room: Room, list: JunctionList, context: ParseContext): void {
  // The two files may differ in their encoding, and this one's Content-Type can say so.
  const charset = parseContentType(file.contentType).charset ?? context.options.charset;
  const { source, mediaType } = open(file, room, { ...context, options: { ...context.options, charset } });
  const whenEmpty = 'It is empty. Give each junction a row, below a header such as id,x,y.';
  const detected = detectFormat(source, context.options, mediaType, whenEmpty);
  const format = detected === judge ? table : detected;
  if (!format.readJunctions)
    throw badInstance(`It is ${format.title}. Send a table, a JSON list or a layer of points.`);
  context.reading.format = format.name;
  format.readJunctions(source, context, list);
}

/** Reads a list that stands apart from the roads: in a file of its own, or on another sheet. */
function readJunctions(
  read: NonNullable<Draft['companion']>,
  draft: Draft,
  context: ParseContext,
  isFile: boolean,
): JunctionList {
  const list = draft.junctions ?? new JunctionList(context, draft.numbering);
  if (list.isListed)
    throw badInstance('There are both a list and a file of `junctions`. Send one.', { path: '/junctions' });
  // The options that describe the file of roads say nothing of this one.
  const unset = Object.fromEntries(['format', ...LAYOUT_OPTIONS].map((name) => [name, undefined]));
  const own: ParseContext = { ...context, options: { ...context.options, ...unset }, reading: {} };
  try {
    read(list, own);
    context.diagnostics.throwAll();
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const applies = (setting: string) => !(setting.split('=', 1)[0] in unset);
    const faults = (error.errors ?? [{ message: error.detail }]).map((fault) => ({
      ...fault,
      suggestions: fault.suggestions?.filter(applies),
      ...(isFile && { file: 'junctions' as const }),
    }));
    throw new Problem(
      error.code,
      `In the ${isFile ? 'file' : 'sheet'} of junctions: ${error.detail}`,
      faults,
    );
  }
  const { format, sheet, layer, delimiter, unread = [], junctions } = own.reading;
  context.reading.junctions = {
    format,
    sheet,
    layer,
    delimiter,
    ...junctions,
    unread: [...(junctions?.unread ?? []), ...unread],
  };
  return list;
}
