// A column of amounts, read under one number format and one currency.
import type { SourceLocation } from '../../errors.js';
import { MAX_TAX_UNITS } from '../../instance/instance.js';
import { POWERS_OF_TEN } from '../../instance/score.js';
import type { ParseContext } from '../context.js';
import { badInstance, describeLocation, quote, tooLarge } from '../diagnostics.js';
import { withRoom } from '../growth.js';
import {
  decimalOf,
  isDate,
  parseAmount,
  parsePlainDecimal,
  type Amount,
  type Decimal,
  type DecimalMark,
} from './amount.js';
import { chooseDecimals, toOneUnit } from './scale.js';

const MARK_CHARACTERS = { point: '.', comma: ',' };
const MARK_CODES = { point: 1, comma: 2 };
const SETTLE_IT = 'Settle it with the option decimal=point or decimal=comma.';
const PLURALS = { tax: 'taxes', value: 'values', cost: 'costs' };
/** Any amount with more places rounds to 0. */
const STORED_PLACES = 255;

/** An amount as it was written, kept for messages. */
interface Cell {
  readonly index: number;
  readonly text: string;
}

/**
 * What a format says of amounts such as 1.234 and 1,234 when no other shows the decimal mark: that points are
 * decimal, or nothing.
 */
export type Convention = 'decimalPoints' | 'unknown';

export class AmountList {
  count = 0;
  private units = new Float64Array(8);
  private places = new Uint8Array(8);
  /** For an amount whose only mark may group thousands, that mark's code. It is stored as if it were decimal. */
  private doubts = new Uint8Array(8);
  private readonly firstDoubts: Partial<Record<DecimalMark, Cell>> = {};
  private mark?: DecimalMark;
  private markShownBy?: Cell;
  private currency?: Cell & { sign: string };
  private firstRounded?: number;

  constructor(
    private readonly context: ParseContext,
    private readonly noun: keyof typeof PLURALS,
    private readonly locate: (index: number) => SourceLocation,
    private readonly convention: Convention,
  ) {
    this.mark = context.options.decimal;
  }

  add(amount: unknown): void {
    const index = this.count++;
    if (index === this.units.length) this.units = withRoom(this.units, this.count);
    if (index === this.places.length) this.places = withRoom(this.places, this.count);
    const decimal =
      typeof amount === 'string'
        ? this.readText(index, amount)
        : typeof amount === 'number' && decimalOf(amount);
    if (decimal) this.store(index, decimal, amount);
    else if (typeof amount !== 'string') this.fault(index, this.describeNonNumber(amount));
  }

  /** Writes the amounts as whole numbers of one unit, and returns that unit's decimal places. */
  finish(into: Float64Array): number {
    const { diagnostics, limits } = this.context;
    diagnostics.throwFaults();
    this.settleDoubts();
    if (this.mark && this.noun === 'tax') this.context.reading.decimal = this.mark;
    const amounts = { units: this.units.subarray(0, this.count), places: this.places };
    const chosen = chooseDecimals(amounts, limits.taxUnits);
    if (chosen === undefined) {
      const cause = `Most ${PLURALS[this.noun]} need more decimal places than can be kept exactly, and rounding could change the answer.`;
      const fix = 'Multiply tiny ones all by a power of ten, or lower those that are many times the rest.';
      throw badInstance(`${cause} ${fix}`, this.locate(0));
    }
    // A cost that was rounded up could rule out a set that is within the budget.
    const round = this.noun === 'cost' ? Math.floor : Math.round;
    const { decimals, firstRounded = this.firstRounded } = toOneUnit(amounts, chosen, into, round);
    if (firstRounded !== undefined) {
      const example = `such as the one at ${describeLocation(this.locate(firstRounded))}`;
      const rounding = `Some ${PLURALS[this.noun]}, ${example}, were rounded ${round === Math.floor ? 'down ' : ''}to ${chosen} decimal places.`;
      diagnostics.warn('rounded_taxes', () => rounding);
    }
    return decimals;
  }

  /** Gives nothing after a fault. */
  private readText(index: number, text: string): Decimal | undefined {
    const plain = parsePlainDecimal(text, this.mark && MARK_CHARACTERS[this.mark]);
    if (plain) return plain;
    const cell = { index, text };
    if (/^-?[1-9]\d{0,2}\.\d{3}$/.test(text) && !this.mark)
      return this.doubt(cell, 'point', parsePlainDecimal(text, '.'));
    const amount = parseAmount(text);
    if (!amount) return this.fault(index, this.describeNonNumber(text));
    this.checkCurrency(cell, amount);
    const { point, comma } = amount;
    if (this.mark === undefined && point && comma) {
      if (point.units === comma.units && point.places === comma.places) return point;
      const written =
        Math.abs(point.units) / 10 ** point.places < Math.abs(comma.units) / 10 ** comma.places
          ? 'point'
          : 'comma';
      return this.doubt(cell, written, amount[written]);
    }
    if (this.mark === undefined) [this.mark, this.markShownBy] = [point ? 'point' : 'comma', cell];
    if (amount[this.mark]) return amount[this.mark];
    const source = this.markShownBy
      ? `as ${this.describe(this.markShownBy)} does`
      : 'as the option `decimal` says';
    const cause = `The ${this.noun} ${quote(text)} does not use a decimal ${this.mark}, ${source}.`;
    return this.fault(index, `${cause} Write all ${PLURALS[this.noun]} one way.`);
  }

  private doubt(cell: Cell, mark: DecimalMark, asDecimal?: Decimal): Decimal | undefined {
    this.firstDoubts[mark] ??= cell;
    this.doubts = withRoom(this.doubts, cell.index + 1);
    this.doubts[cell.index] = MARK_CODES[mark];
    return asDecimal;
  }

  private settleDoubts(): void {
    const example = this.firstDoubts.comma ?? this.firstDoubts.point;
    if (!example) return;
    this.mark ??= this.askForMark(example);
    const grouping = MARK_CODES[this.mark === 'point' ? 'comma' : 'point'];
    for (let index = 0; index < Math.min(this.count, this.doubts.length); index++) {
      if (this.doubts[index] !== grouping) continue;
      const dropped = Math.min(3, this.places[index]);
      this.places[index] -= dropped;
      this.units[index] *= POWERS_OF_TEN[3 - dropped];
    }
  }

  private askForMark(example: Cell): DecimalMark {
    if (this.convention === 'decimalPoints' && !this.firstDoubts.comma) return 'point';
    const doubt = `The ${this.noun} ${quote(example.text)} may have decimals or thousands, and no other shows which.`;
    this.context.diagnostics.need({
      option: 'decimal',
      values: ['point', 'comma'],
      faults: [{ message: `${doubt} ${SETTLE_IT}`, ...this.locate(example.index) }],
    });
    return 'point';
  }

  private checkCurrency(cell: Cell, { currency: sign }: Amount): void {
    if (sign === undefined) return;
    this.currency ??= { ...cell, sign };
    if (sign === this.currency.sign) return;
    const cause = `The ${this.noun} ${quote(cell.text)} is in another currency than ${this.describe(this.currency)}.`;
    this.fault(cell.index, `${cause} Use one currency.`);
  }

  private store(index: number, { units, places, isRounded }: Decimal, written: unknown): void {
    if (places === 0 && Math.abs(units) >= MAX_TAX_UNITS) {
      const fix = `Correct it, or give the ${PLURALS[this.noun]} in a larger unit of money.`;
      throw tooLarge(`The ${this.noun} is ${quote(written)}`, MAX_TAX_UNITS - 1, fix, this.locate(index));
    }
    this.units[index] = units;
    this.places[index] = Math.min(places, STORED_PLACES);
    if (isRounded) this.firstRounded ??= index;
  }

  private describeNonNumber(amount: unknown): string {
    const kind = isDate(amount) ? 'a date and ' : '';
    return `The ${this.noun} is ${quote(amount)}, which is ${kind}not a number. Write one such as 120 or -7.5.`;
  }

  private describe({ index, text }: Cell): string {
    return `${quote(text)} (${describeLocation(this.locate(index))})`;
  }

  private fault(index: number, message: string): undefined {
    this.context.diagnostics.fault(message, this.locate(index));
  }
}
