// Which fields hold a road's ends and its tax: as the option `columns` says, or by their names.
import { badInstance, badOption, quote, quoteList } from '../diagnostics.js';
import type { ParseContext } from '../network/draft.js';
import { namesJunctions } from './junction-fields.js';
import {
  describeField,
  isFilled,
  isNumeric,
  NO_FIELD,
  pluralOf,
  spell,
  wantedField,
  type Fields,
} from './fields.js';
import { guessEnds, holdsDates, rankTaxes } from './guess.js';
import { bareHeader, findEndPairs, isIdHeader, OWN_FIELD_NAMES, taxRank } from './words.js';

export type Ends = readonly [from: number, to: number];
/** With `NO_FIELD` for a tax, every road counts 1. */
export type RoadFields = readonly [from: number, to: number, tax: number];

/** What the format itself says of the ends. */
export interface OwnEnds {
  readonly ends: Ends;
  /** Whether fields that are named like ends come first. */
  readonly isFallback?: boolean;
}

export function chooseRoadFields(fields: Fields, context: ParseContext, own?: OwnEnds): RoadFields {
  const wanted = context.options.columns?.map((column) => wantedField(fields, column, 'columns')) ?? [];
  const choice = new Choice(fields, context, own);
  const chosen = wanted.length > 1 ? choice.named(wanted) : choice.detected(wanted.at(0));
  context.reading.columns = chosen.flatMap((field) =>
    field === NO_FIELD ? [] : fields.names?.[field] || field + 1,
  );
  return chosen;
}

class Choice {
  private readonly headers: string[];
  /** The fields that have a name or a value. */
  private readonly filled: number[];
  private isGuess = false;

  constructor(
    private readonly fields: Fields,
    private readonly context: ParseContext,
    private readonly own?: OwnEnds,
  ) {
    const { names, width, sample } = fields;
    this.headers = (names ?? []).map(bareHeader);
    this.filled = Array.from({ length: width }, (_, field) => field).filter(
      (field) => names?.[field] || sample.some((values) => isFilled(values[field])),
    );
  }

  named([from, to, tax = NO_FIELD]: number[]): RoadFields {
    const areOwn = this.own?.ends[0] === from && this.own.ends[1] === to;
    if ((from === to && !areOwn) || tax === from || tax === to)
      throw badOption('columns', `\`columns\` must name different ${pluralOf(this.fields)}.`);
    return [from, to, tax];
  }

  detected(wantedTax?: number): RoadFields {
    const ends = this.namedEnds() ?? this.endsInOrder(wantedTax);
    const tax = wantedTax ?? (ends && this.taxBeside(ends));
    if (!ends || tax === undefined) return this.suggest(ends, wantedTax);
    const chosen = this.named([...ends, tax]);
    if (this.isGuess && (this.fields.names || holdsDates(this.fields, tax))) {
      const [from, to, amount] = chosen.map((field) => describeField(this.fields, field));
      const guess = `${from === to ? `The ${from} gave` : `${from} and ${to} were read as`} the junctions, and ${amount} as the tax.`;
      const doubt = holdsDates(this.fields, tax) ? ' Its values look like dates.' : '';
      this.context.diagnostics.warn(
        'assumed_columns',
        () => `${guess}${doubt} The option \`columns\` settles it.`,
      );
    }
    return chosen;
  }

  private namedEnds(): Ends | undefined {
    const { own, headers, fields } = this;
    if (own && !own.isFallback) return own.ends;
    const hasValues = (field: number) => fields.sample.some((values) => isFilled(values[field]));
    const isUnique = (field: number) => headers.lastIndexOf(headers[field]) === field;
    const named = findEndPairs(fields.names ?? []).filter((pair) => pair.every(isUnique));
    const used = named.filter((pair) => pair.every(hasValues));
    const pairs = used.length > 0 || own ? used : named;
    const complete = pairs.filter(([from]) => headers.includes(this.ownTaxName(from) ?? '\n'));
    this.isGuess ||= (complete.length > 0 ? complete : pairs).length > 1;
    return complete.at(0) ?? pairs.at(0) ?? own?.ends;
  }

  /** In a table of two or three columns, those that are not the tax. */
  private endsInOrder(wantedTax?: number): Ends | undefined {
    const { filled, headers, fields } = this;
    if (namesJunctions(fields.names ?? [])) {
      const fix = 'Send the roads as the instance, and this file beside them as `junctions`.';
      throw badInstance(
        `This is a list of junctions with their coordinates, not of roads. ${fix}`,
        fields.location,
      );
    }
    if (filled.length > 3 || filled.length < 2) return undefined;
    this.refuseLoneEnd();
    this.isGuess = true;
    const likelyTaxes = filled.filter(
      (field) => taxRank(headers[field] ?? '') < Infinity || headers[field] === 'c',
    );
    const isRowId =
      isIdHeader(fields.names?.[filled[0]] ?? '') && !isIdHeader(fields.names?.[filled[1]] ?? '');
    const other = wantedTax ?? (likelyTaxes.length === 1 ? likelyTaxes[0] : isRowId ? filled[0] : filled[2]);
    const [from, to] = filled.filter((field) => field !== other);
    if (to === undefined) return undefined;
    // Names beside numbers, as in `12,Mill,Inn`, leave in doubt which numbers are junctions.
    const isNumbers = (field: number) => fields.sample.some((values) => isNumeric(values[field]));
    return other === filled[2] &&
      other !== undefined &&
      !isNumbers(other) &&
      (isNumbers(from) || isNumbers(to))
      ? undefined
      : [from, to];
  }

  private refuseLoneEnd(): void {
    const { filled, headers, fields } = this;
    const present = filled.map((field) => headers[field]);
    const own = OWN_FIELD_NAMES.find((names) =>
      present.every((name) => names.some((known) => known === name)),
    );
    const missing = own?.slice(0, 2).find((name) => !present.includes(name));
    if (!missing) return;
    const cause = `The roads have ${quoteList(present)}, but no ${quote(missing)}.`;
    throw badInstance(`${cause} Give each road two junctions and a tax.`, fields.location);
  }

  private ownTaxName(from: number): string | undefined {
    return OWN_FIELD_NAMES.find(([name]) => name === this.headers[from])?.[2];
  }

  private taxBeside(ends: Ends): number | undefined {
    const { headers, fields } = this;
    // Objects may differ in their keys, and only those that go with these ends count.
    const records = fields.sample.filter((values) => fields.noun !== 'key' || values[ends[0]] !== undefined);
    const others = this.filled.filter(
      (field) =>
        !ends.includes(field) &&
        (fields.noun !== 'key' || records.some((values) => values[field] !== undefined)),
    );
    const names = new Set(['tax', this.ownTaxName(ends[0]), 'weight']);
    const named = [...names]
      .map((name) => others.filter((field) => name && headers[field] === name))
      .filter(({ length }) => length > 0);
    if (named.length > 0) {
      this.isGuess ||= named.length > 1;
      return named[0].length === 1 ? named[0][0] : undefined;
    }
    this.isGuess = true;
    const numeric = rankTaxes(fields, ends).map(({ field }) => field);
    const isOnlyOther = others.length === 1 && !isIdHeader(fields.names?.[others[0]] ?? '');
    if (
      isOnlyOther &&
      (numeric.length === 1 ||
        !fields.names ||
        records.length === 0 ||
        taxRank(headers[others[0]]) < Infinity ||
        headers[others[0]] === 'c')
    )
      return others[0];
    return numeric.length === 1 && taxRank(headers[numeric[0]] ?? '') < Infinity ? numeric[0] : undefined;
  }

  /** Where one column lists the names of the others, no choice of `columns` would give the roads. */
  private refuseMatrix(): void {
    const { fields, filled } = this;
    // A header of numbers passes for a road.
    const [names = [], ...sample] = fields.names ? [fields.names, ...fields.sample] : fields.sample;
    const headed = new Map(names.map((name, field) => [name, field]));
    const columnsNamedIn = (field: number) =>
      new Set(sample.flatMap((values) => (isFilled(values[field]) ? (headed.get(values[field]) ?? []) : [])));
    // The last row may be a total.
    const labels = filled.filter((field) => columnsNamedIn(field).size >= Math.max(3, sample.length - 1));
    const hasHeader = fields.names !== undefined || !isNumeric(names[labels[0]]);
    if (fields.noun !== 'column' || labels.length !== 1 || !hasHeader) return;
    const cause = `This looks like a matrix with further columns: the rows of ${describeField(fields, labels[0])} are named as columns are.`;
    const fix = 'Keep that column, as the first, and one for each junction, and remove the rest.';
    throw badInstance(`${cause} ${fix}`, fields.location);
  }

  /** Asks for `columns`, and goes on with the likeliest. */
  private suggest(known?: Ends, wantedTax?: number): RoadFields {
    const { fields, filled } = this;
    if (!known) this.refuseMatrix();
    const ends =
      known ??
      guessEnds(
        fields,
        filled.filter((field) => field !== wantedTax),
      );
    const listed = (some: number[]) => quoteList(some.map((field) => fields.names?.[field] ?? field + 1));
    const found = `The file has ${filled.length} ${filled.length === 1 ? fields.noun : pluralOf(fields)}${fields.names ? ` (${listed(filled)})` : ''}`;
    if (!ends) throw badInstance(`${found}. Give each road two junctions and a tax.`, fields.location);

    const ranked = wantedTax === undefined ? rankTaxes(fields, ends) : [{ field: wantedTax, isSound: true }];
    const [taxes, unsound] = [true, false].map((wanted) =>
      ranked.filter(({ isSound }) => isSound === wanted).map(({ field }) => field),
    );
    const setting = `columns=${[...ends, ...taxes.slice(0, 1)].map((field) => spell(fields, field)).join(',')}`;
    const doubt = `it is not clear which ${known ? 'is the tax' : 'hold the roads'}`;
    const choices = taxes.length > 1 ? ` The tax could be any of ${listed(taxes)}.` : '';
    const gaps =
      unsound.length > 0 ? `: ${listed(unsound)} cannot be it, for gaps, dates or nothing but zeros` : '';
    const message =
      taxes.length === 0
        ? `${found}, but no tax${gaps}. Add one, or count every road as 1 by naming only the two ends with the option \`columns\`: ${setting}.`
        : `${found}, and ${doubt}. Name the two ends and the tax with the option \`columns\`, as in ${setting}.${choices}`;
    this.context.diagnostics.need({ settings: [setting], faults: [{ message, ...fields.location }] });
    return [...ends, taxes.at(0) ?? NO_FIELD];
  }
}
