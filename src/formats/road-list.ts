import { allocateRoads, copyRoads, type Roads } from '../problem/roads.js';
import {
  MAX_DECIMALS,
  parseAmount,
  parsePlainDecimal,
  type Amount,
  type Decimal,
  type DecimalMark,
} from './amount.js';
import type { Locator, ParseContext } from './draft.js';
import { badInstance, checkCount, describeLocation, quote } from './diagnostics.js';

const FIRST_CAPACITY = 256;
const MARK_CHARACTERS = { point: '.', comma: ',' };
const POWERS_OF_TEN = Array.from({ length: MAX_DECIMALS + 1 }, (_, exponent) => 10 ** exponent);
const SETTLE_IT = 'Settle it with the option decimal=point or decimal=comma.';

/** A tax as it was written, kept for messages. */
interface Cell {
  readonly road: number;
  readonly text: string;
}

/**
 * What a format says of taxes such as 1.234 and 1,234 when no other tax shows the decimal mark:
 * that points are decimal, that commas also group thousands, or nothing.
 */
export type Convention = 'decimalPoints' | 'decimalPointsAndThousands' | 'unknown';

/** Collects roads, and reads their taxes under one number format and in one unit. */
export class RoadList {
  count = 0;
  private roads = allocateRoads(FIRST_CAPACITY);
  private decimals = 0;
  private mark?: DecimalMark;
  private markShownBy?: Cell;
  private currency?: Cell & { sign: string };
  private readonly undecided: Cell[] = [];
  private hasRounded = false;

  constructor(
    private readonly context: ParseContext,
    private readonly locate: Locator,
    private readonly convention: Convention,
  ) {
    this.mark = context.options.decimal;
  }

  add(from: number, to: number, tax: string | number): void {
    const road = this.count++;
    if (road >= this.context.limits.roads) checkCount(this.count, this.context.limits.roads, 'road');
    if (road === this.roads.tax.length) this.roads = copyRoads(this.roads, road, 2 * road);
    this.roads.from[road] = from;
    this.roads.to[road] = to;
    if (typeof tax === 'number') this.addNumber(road, tax);
    else this.addText({ road, text: tax });
  }

  finish(): Roads & { decimals: number } {
    this.context.diagnostics.throwFaults();
    if (this.undecided.length > 0) this.mark ??= this.presumeMark();
    for (const cell of this.undecided) this.addText(cell);
    return { ...copyRoads(this.roads, this.count), decimals: this.decimals };
  }

  private addNumber(road: number, tax: number): void {
    // The shortest spelling of a double is the decimal that was written, for any tax within the limit.
    const text = Number.isInteger(tax) ? undefined : String(tax);
    const decimal = text && (parsePlainDecimal(text, '.') ?? parseAmount(text)?.point);
    if (decimal) this.store({ road, text }, decimal);
    else this.roads.tax[road] = tax * POWERS_OF_TEN[this.decimals] + 0;
  }

  private addText(cell: Cell): void {
    const plain = parsePlainDecimal(cell.text, this.mark && MARK_CHARACTERS[this.mark]);
    if (plain) return this.store(cell, plain);
    const amount = parseAmount(cell.text);
    if (!amount) return this.fault(cell, describeNonNumber(cell.text));
    this.checkCurrency(cell, amount);
    const { point, comma } = amount;
    if (this.mark === undefined && point && comma) {
      if (point.units === comma.units && point.places === comma.places) this.store(cell, point);
      else this.undecided.push(cell);
      return;
    }
    if (this.mark === undefined) [this.mark, this.markShownBy] = [point ? 'point' : 'comma', cell];
    const decimal = amount[this.mark];
    if (decimal) return this.store(cell, decimal);
    const source = this.markShownBy
      ? `as ${this.describe(this.markShownBy)} does`
      : 'as the option `decimal` says';
    this.fault(
      cell,
      `The tax ${quote(cell.text)} does not use a decimal ${this.mark}, ${source}. Write all taxes one way.`,
    );
  }

  private checkCurrency(cell: Cell, { currency: sign }: Amount): void {
    if (sign === undefined) return;
    this.currency ??= { ...cell, sign };
    if (sign === this.currency.sign) return;
    const other = this.describe(this.currency);
    this.fault(cell, `The tax ${quote(cell.text)} is in another currency than ${other}. Use one currency.`);
  }

  private presumeMark(): DecimalMark {
    const withComma = this.undecided.find(({ text }) => text.includes(','));
    if (this.convention !== 'unknown' && !withComma) return 'point';
    const { road, text } = withComma ?? this.undecided[0];
    if (this.convention !== 'decimalPointsAndThousands') {
      const doubt = `The tax ${quote(text)} may have decimals or thousands, and no other tax shows which.`;
      throw badInstance(`${doubt} ${SETTLE_IT}`, this.locate(road, 2));
    }
    const assumption = `The comma in ${this.describe({ road, text })} was read as grouping thousands.`;
    this.context.diagnostics.warn('assumed_decimal', () => `${assumption} ${SETTLE_IT}`);
    return 'point';
  }

  private store(cell: Cell, { units, places, isRounded }: Decimal): void {
    const { tax } = this.roads;
    // The unit shrinks at most six times, so reading stays linear.
    if (places > this.decimals) {
      const scale = POWERS_OF_TEN[places - this.decimals];
      for (let road = 0; road < this.count; road++) tax[road] *= scale;
      this.decimals = places;
    }
    tax[cell.road] = units * POWERS_OF_TEN[this.decimals - places];
    if (!isRounded || this.hasRounded) return;
    this.hasRounded = true;
    const rounding = `Taxes such as ${this.describe(cell)} were rounded to ${MAX_DECIMALS} decimal places.`;
    this.context.diagnostics.warn(
      'rounded_taxes',
      () => `${rounding} The reply describes the rounded instance.`,
    );
  }

  private describe({ road, text }: Cell): string {
    return `${quote(text)} (${describeLocation(this.locate(road, 2))})`;
  }

  private fault({ road }: Cell, message: string): void {
    this.context.diagnostics.fault(message, this.locate(road, 2));
  }
}

export function describeNonNumber(tax: unknown): string {
  return tax === '' || tax === undefined
    ? 'The tax is missing. Fill it in, with 0 for a road that changes nothing.'
    : `The tax is ${quote(tax)}, which is not a number. Write one such as 120 or -7.5.`;
}
