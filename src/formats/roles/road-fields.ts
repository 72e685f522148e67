// Which fields hold a road's ends and its tax. The option `columns` settles it, or the format's definition, or a file
// that has no second reading. Any other file is refused with the readings that it supports.
import type { Problem } from '../../errors.js';
import type { ParseContext } from '../context.js';
import { badInstance, badOption, quote } from '../diagnostics.js';
import { isAmount } from '../values/amount.js';
import { holdsNumbers, mayBeTax, measuresNothing, shareValues, whyNoEnds, type Ends } from './contents.js';
import { NO_FIELD, type Fields } from './fields.js';
import { namesJunctions } from './junction-fields.js';
import {
  bareHeader,
  findEndPairs,
  isAmountHeader,
  isBlankHeader,
  OWN_FIELD_NAMES,
  wordsIn,
} from './words.js';

/** With `NO_FIELD` for a tax, every road counts 1. */
export type RoadFields = readonly [from: number, to: number, tax: number];

/** As the option `columns` names the ends of a layer's lines. */
export const GEOMETRY = 'geometry';

/** What the format itself says of the ends. Where they are those of a line, both are the field of its geometry. */
export interface OwnEnds {
  readonly ends: Ends;
  /** Whether fields that are named like ends come first. */
  readonly isFallback?: boolean;
}

export class RoadRoles {
  /** Absent if the file leaves them open. */
  readonly settled?: RoadFields;
  /** The pairs that may be the ends. */
  private readonly pairs: Ends[];
  private readonly wantedTax?: number;
  /** The fields that hold anything. Without rows, all that have a name. */
  private readonly filled: number[];

  constructor(
    private readonly fields: Fields,
    { options }: Pick<ParseContext, 'options'>,
    private readonly own?: OwnEnds,
  ) {
    this.filled = fields.all.filter(
      (field) => fields.valuesOf(field).length > 0 || fields.sample.length === 0,
    );
    const wanted = (options.columns ?? []).map((name) =>
      name === GEOMETRY && own && own.ends[0] === own.ends[1] ? own.ends[0] : fields.wanted(name, 'columns'),
    );
    this.wantedTax = wanted.length === 2 ? NO_FIELD : wanted.at(-1);
    this.pairs = wanted.length > 1 ? [[wanted[0], wanted[1]]] : this.findEnds();
    if (this.pairs.length !== 1) return;
    const [[from, to]] = this.pairs;
    const tax = this.wantedTax ?? this.onlyTax([from, to]);
    if ((from === to && String(own?.ends) !== String([from, to])) || tax === from || tax === to)
      throw badOption('columns', `\`columns\` must name different ${fields.plural}.`);
    if (tax !== undefined) this.settled = [from, to, tax];
  }

  get hasEnds(): boolean {
    return this.pairs.length > 0;
  }

  private findEnds(): Ends[] {
    const { fields, filled, own } = this;
    if (own && !own.isFallback) return [own.ends];
    const named = findEndPairs(fields.names).filter(
      (pair) =>
        pair.some((field) => filled.includes(field)) && (this.isOwnTriple() || !whyNoEnds(fields, pair)),
    );
    if (named.length > 0) return named;
    return own ? [own.ends] : this.plainEnds();
  }

  /** In a table of no more than three columns, whose headers, if it has any, do not name the ends. */
  private plainEnds(): Ends[] {
    const { fields, filled } = this;
    const others = filled.filter((field) => field !== this.wantedTax);
    if (filled.length > 3 || others.length < 2) return [];
    const words = others.filter((field) => !holdsNumbers(fields, field));
    const [from, to] = words.length === 2 ? words : others;
    const areFirst = from === others[0] && to === others[1];
    const areAlike = words.includes(from) === words.includes(to) || !fields.hasHeader;
    const arePlain = areFirst && areAlike && [from, to].every((field) => isBlankHeader(fields.names[field]));
    const areLinked = words.length === 2 && shareValues(fields, [from, to]);
    return (arePlain || areLinked) && !whyNoEnds(fields, [from, to]) ? [[from, to]] : [];
  }

  private isOwnTriple(): boolean {
    const headers = this.fields.all.map((field) => bareHeader(this.fields.names[field]));
    return OWN_FIELD_NAMES.some((names) => headers.every((header) => names.some((name) => name === header)));
  }

  private taxesBeside(ends: Ends): number[] {
    const { fields } = this;
    const taken = [...ends, ...this.pairs.flat(), ...(this.own?.isFallback ? [] : (this.own?.ends ?? []))];
    return this.filled.filter((field) => !taken.includes(field) && mayBeTax(fields, field));
  }

  private onlyTax(ends: Ends): number | undefined {
    const { fields, filled } = this;
    const { names } = fields;
    const others = fields.all.filter((field) => !ends.includes(field));
    // `tax`, and `c` beside `u` and `v`, are Leafwatch's own names. But "Tax (2025)" is one tax among others.
    const exact = others.filter((field) => names[field].toLowerCase() === 'tax');
    const taxes = exact.length > 0 ? exact : others.filter((field) => wordsIn(names[field]).includes('tax'));
    if (taxes.length === 1 && bareHeader(names[taxes[0]]) === 'tax') return taxes[0];
    const c = others.find((field) => bareHeader(names[field]) === 'c');
    if (c !== undefined && taxes.length === 0 && bareHeader(names[ends[0]]) === 'u') return c;

    const candidates = this.taxesBeside(ends);
    const rest = others.length > 1 ? others.filter((field) => filled.includes(field)) : others;
    // A third column is the tax unless something says otherwise, so that a slip in it is refused with its line.
    if (rest.length === 1) {
      const isMeant = candidates.length === 1 || !names[rest[0]] || isAmountHeader(names[rest[0]]);
      if (isMeant && !measuresNothing(fields, rest[0])) return rest[0];
    }
    return candidates.length === 1 && isAmountHeader(names[candidates[0]]) ? candidates[0] : undefined;
  }

  /** The fields as a reply lists them. The lines of a layer are no field, unless a column holds them. */
  get listed(): number[] {
    const { fields, own } = this;
    return fields.all.filter((field) => field !== own?.ends[0] || this.filled.includes(field));
  }

  refusal(): Problem {
    const { fields, pairs, listed } = this;
    const place = { ...fields.location, fields: fields.summarize(listed) };
    const count = listed.length === 1 ? `1 ${fields.noun}` : `${listed.length} ${fields.plural}`;
    const found = `The file has ${count}${fields.hasHeader && listed.length > 0 ? ` (${fields.list(listed)})` : ''}`;
    if (pairs.length === 0) return badInstance(this.describeMissingEnds(found), place);

    const taxesOf = (ends: Ends) =>
      this.wantedTax === undefined ? this.taxesBeside(ends) : [this.wantedTax];
    const taxes = taxesOf(pairs[0]);
    const suggestions = pairs.flatMap((ends) => {
      const spelt = ends.map((field) => (ends[0] === ends[1] ? GEOMETRY : fields.spell(field)));
      if (taxes.length === 0) return `columns=${spelt.join()}`;
      const prefix = ends[0] === ends[1] ? [] : spelt;
      return taxesOf(ends).map((tax) => `columns=${[...prefix, fields.spell(tax)].join()}`);
    });
    const choices =
      suggestions.length > 4
        ? `${suggestions.slice(0, 3).join(', or ')}, and so on`
        : suggestions.join(', or ');
    const doubts = [
      pairs.length > 1 && `The ends could be ${pairs.map((ends) => fields.list(ends)).join(', or ')}.`,
      taxes.length > 0 &&
        this.wantedTax === undefined &&
        `The tax could be ${taxes.length > 1 ? 'any of ' : ''}${fields.list(taxes)}.`,
    ].filter(Boolean);
    const message =
      taxes.length === 0 && pairs.length === 1
        ? `${found}, but no tax: ids, row numbers, dates and coordinates are not taken for one unless you name them. Add one, or count every road as 1 by naming only the two ends with the option \`columns\`: ${choices}.`
        : `${found}, and does not say which to read. ${doubts.join(' ')} Choose with the option \`columns\`: ${choices}.`;
    return badInstance(message, { ...place, suggestions });
  }

  private describeMissingEnds(found: string): string {
    const { fields, filled } = this;
    const naming = 'If it does list roads, name their two ends and their tax with the option `columns`.';
    const [pair] = findEndPairs(fields.names).filter((ends) => whyNoEnds(fields, ends));
    if (pair)
      return `${fields.list(pair)} hold ${whyNoEnds(fields, pair)}, not the junctions at a road's ends. Give each junction an id, or send the lines themselves. ${naming}`;
    if (namesJunctions(fields.names))
      return 'This is a list of junctions or other points with their coordinates, not of roads. Send the roads as the instance, and this file beside them as `junctions`.';
    const headings = this.matrixHeadings();
    if (headings !== undefined)
      return `This looks like a matrix with further columns: the rows of ${quote(fields.nameOf(headings))} are named as columns are. Keep that column, as the first, and one for each junction, and remove the rest.`;
    const present = filled.map((field) => bareHeader(fields.names[field]));
    const own = OWN_FIELD_NAMES.find((names) =>
      present.every((name) => names.some((known) => known === name)),
    );
    const missing = own?.slice(0, 2).find((name) => !present.includes(name));
    if (missing && present.length > 0)
      return `The roads have ${fields.list(filled)}, but no ${quote(missing)}. Give each road two junctions and a tax.`;
    return `${found}, and nothing says that two of them are a road's ends, as "from" and "to" would. ${naming}`;
  }

  /** The one column that lists the names of the others. */
  private matrixHeadings(): number | undefined {
    const { fields, filled } = this;
    // A header of numbers passes for a road.
    const [names = [], ...rows] = fields.hasHeader ? [fields.names, ...fields.sample] : fields.sample;
    const headers = new Set(names.filter(Boolean));
    const namedIn = (field: number) =>
      new Set(rows.map((row) => row[field]).filter((value) => headers.has(value)));
    // The last row may be a total.
    const headings = filled.filter((field) => namedIn(field).size >= Math.max(3, rows.length - 1));
    const hasHeader = fields.hasHeader || !isAmount(names[headings[0]]);
    return fields.noun === 'column' && headings.length === 1 && hasHeader ? headings[0] : undefined;
  }
}
