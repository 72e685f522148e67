import { unquoteNumber } from '../../../schemas/numbers.js';
import { MAX_LISTED_FAULTS, type SourceLocation } from '../../errors.js';
import { allocateRoads } from '../../instance/roads.js';
import type { ParseContext } from '../context.js';
import { checkCount, plural } from '../diagnostics.js';
import { withRoom } from '../growth.js';
import { AmountList, type Convention } from '../values/amount-list.js';
import { isMissing } from '../values/amount.js';
import { isName } from '../values/name-index.js';
import type { Draft, Locator } from './draft.js';
import { describeBadJunction, isStorableJunction, type Numbering } from './numbering.js';

/** Turns the position that a reader gave a road, such as its line, into words. */
export type PositionLocator = (position: number, field: number | undefined, road: number) => SourceLocation;

export const atLine = (line: number): SourceLocation => ({ line });

/** As many of the roads that pass `test` as a refusal lists. */
export function firstRoads(count: number, test: (road: number) => boolean): number[] {
  const found: number[] = [];
  for (let road = 0; road < count && found.length < MAX_LISTED_FAULTS; road++)
    if (test(road)) found.push(road);
  return found;
}

/** Collects roads as a file lists them. */
export class RoadList {
  count = 0;
  private from = new Int32Array(16);
  private to = new Int32Array(16);
  private positions = new Int32Array(16);
  private readonly taxes: AmountList;
  /** By road, 1 if it has no tax. */
  private isEmpty = new Uint8Array(0);
  private emptyCount = 0;

  constructor(
    private readonly context: ParseContext,
    private readonly numbering: Numbering,
    readonly locatePosition: PositionLocator = atLine,
    convention: Convention = 'decimalPoints',
  ) {
    this.taxes = new AmountList(context, 'tax', (road) => this.locate(road, 2), convention);
  }

  readonly locate: Locator = (road, field) => this.locatePosition(this.positions[road], field, road);

  /** Takes the fields as they stand in the file. */
  add(from: unknown, to: unknown, tax: unknown, position: number): void {
    this.addNumbered(this.junctionOf(from, position, 0), this.junctionOf(to, position, 1), tax, position);
  }

  /** Takes junctions counted from 0. */
  addNumbered(from: number, to: number, tax: unknown, position: number): void {
    const road = this.count++;
    if (road >= this.context.limits.roads) checkCount(this.count, this.context.limits.roads, 'road');
    if (road === this.from.length) {
      this.from = withRoom(this.from, this.count);
      this.to = withRoom(this.to, this.count);
      this.positions = withRoom(this.positions, this.count);
    }
    this.from[road] = from;
    this.to[road] = to;
    this.positions[road] = position;
    if (!isMissing(tax)) return this.taxes.add(tax);
    this.isEmpty = withRoom(this.isEmpty, this.count);
    this.isEmpty[road] = 1;
    this.emptyCount++;
    this.taxes.add(0);
  }

  finish(): Draft {
    const roads = allocateRoads(this.count);
    const decimals = this.taxes.finish(roads.tax);
    const isDropped = this.emptyCount > 0 && this.settleEmptyTaxes();
    roads.from.set(this.from.subarray(0, this.count));
    roads.to.set(this.to.subarray(0, this.count));
    const { numbering, positions, locatePosition } = this;
    // Unlike `this.locate`, this lets go of the columns.
    const locate: Locator = (road, field) => locatePosition(positions[road], field, road);
    return { ...roads, numbering, decimals, locate, ...(isDropped && { isDropped }) };
  }

  private settleEmptyTaxes(): Uint8Array | undefined {
    const { options, diagnostics } = this.context;
    if (options.emptyTax === 'zero') return undefined;
    const share = `${this.emptyCount} of ${plural(this.count, 'road')}`;
    if (options.emptyTax === 'drop') {
      diagnostics.warn('dropped_roads', () => `${share} left out for want of a tax, as emptyTax=drop asks.`);
      return withRoom(this.isEmpty, this.count);
    }
    const fix =
      'Fill it in, or add the option emptyTax=zero to count such roads as 0, or emptyTax=drop to leave them out.';
    const faults = firstRoads(this.isEmpty.length, (road) => this.isEmpty[road] > 0).map((road) => ({
      message: `The tax is missing, on ${share} in all. ${fix}`,
      ...this.locate(road, 2),
    }));
    diagnostics.need({ option: 'emptyTax', values: ['zero', 'drop'], faults });
    return undefined;
  }

  private junctionOf(value: unknown, position: number, end: number): number {
    const { numbering } = this;
    if (typeof numbering === 'number') {
      const junction = unquoteNumber(value);
      if (isStorableJunction(junction)) return junction - 1;
    } else if (isName(value)) {
      const known = numbering.find(value);
      return known >= 0 ? known : numbering.add(value, () => this.locatePosition(position, end, this.count));
    }
    this.context.diagnostics.fault(
      describeBadJunction(value, numbering),
      this.locatePosition(position, end, this.count),
    );
    return 0;
  }
}
