import { unquoteNumber } from '../../../schemas/numbers.js';
import type { SourceLocation } from '../../errors.js';
import { allocateRoads } from '../../problem/roads.js';
import { AmountList, type Convention } from '../values/amount-list.js';
import { checkCount, quote } from '../diagnostics.js';
import {
  describeOutOfRange,
  isStorableJunction,
  type Draft,
  type Locator,
  type Numbering,
  type ParseContext,
} from './draft.js';
import { withRoom } from '../values/growth.js';
import { isName } from '../values/name-index.js';

/** Turns the position that a reader gave a road, such as its line, into words. */
export type PositionLocator = (position: number, field: number | undefined, road: number) => SourceLocation;

export const atLine: PositionLocator = (line) => ({ line });

/** Collects roads as a file lists them. */
export class RoadList {
  count = 0;
  private from = new Int32Array(16);
  private to = new Int32Array(16);
  private positions = new Int32Array(16);
  private readonly taxes: AmountList;

  constructor(
    private readonly context: ParseContext,
    private readonly numbering: Numbering,
    private readonly locatePosition: PositionLocator = atLine,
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
    this.taxes.add(tax);
  }

  finish(): Draft {
    const roads = allocateRoads(this.count);
    const decimals = this.taxes.finish(roads.tax);
    roads.from.set(this.from.subarray(0, this.count));
    roads.to.set(this.to.subarray(0, this.count));
    const { numbering, positions, locatePosition } = this;
    // Unlike `this.locate`, this lets go of the columns.
    const locate: Locator = (road, field) => locatePosition(positions[road], field, road);
    return { ...roads, numbering, decimals, locate };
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

export function describeBadJunction(value: unknown, numbering: Numbering): string {
  if (value === undefined) return 'The junction is missing. Fill it in.';
  if (typeof numbering !== 'number')
    return `The junction is ${quote(value)}. Name it by a string, or a whole number below 2^53.`;
  const number = unquoteNumber(value);
  if (Number.isInteger(number)) return describeOutOfRange(Number(number), numbering);
  return `The junction is ${quote(value)}, not a number from 1 to ${numbering}. To use names in JSON, leave out "n".`;
}
