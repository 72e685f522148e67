// Collects what files say of junctions: coordinates from a graph, and whole entries from a list.
import { unquoteNumber } from '../../../schemas/numbers.js';
import type { SourceLocation } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import { POWERS_OF_TEN } from '../../problem/score.js';
import { parsePlainDecimal } from '../values/amount.js';
import { AmountList, type Convention } from '../values/amount-list.js';
import { plural, quote } from '../diagnostics.js';
import { countOf, type Numbering, type ParseContext } from './draft.js';
import { isFilled, type Fields } from '../roles/fields.js';
import type { RecordReader } from '../roles/records.js';
import { trimmed, withRoom } from '../values/growth.js';
import { isName, NameIndex } from '../values/name-index.js';
import { describeBadJunction } from './road-list.js';
import { NO_GROUP, RULES, type JunctionDetails } from './details.js';
import { chooseJunctionFields, ROLES, type JunctionFields, type Role } from '../roles/junction-fields.js';

export type EntryLocator = (position: number, field?: string) => SourceLocation;

/** The values of the listed junctions, in their own unit. */
export interface Values {
  readonly junction: Int32Array;
  readonly units: Float64Array;
  readonly decimals: number;
}

/** R and pandas mark so the cells that a join has left empty. */
const isMissing = (value: unknown) =>
  !isFilled(value) || value === 'NA' || value === 'NaN' || Number.isNaN(value);

/** Amounts that only some rows have. */
class SparseAmounts {
  private rows = new Int32Array(0);
  private readonly amounts: AmountList;

  constructor(
    context: ParseContext,
    noun: 'cost' | 'value',
    locate: (row: number) => SourceLocation,
    convention: Convention,
  ) {
    this.amounts = new AmountList(context, noun, (index) => locate(this.rows[index]), convention);
  }

  add(row: number, amount: unknown): void {
    if (isMissing(amount)) return;
    this.rows = withRoom(this.rows, this.amounts.count + 1);
    this.rows[this.amounts.count] = row;
    this.amounts.add(amount);
  }

  finish() {
    const units = new Float64Array(this.amounts.count);
    return { rows: this.rows.subarray(0, units.length), units, decimals: this.amounts.finish(units) };
  }
}

export class JunctionList {
  crs?: string;
  /** Whether a list was read, and not only coordinates. */
  isListed = false;
  private count = 0;
  /** By junction, its row plus one. */
  private rows = new Int32Array(0);
  private junction = new Int32Array(0);
  private x = new Float64Array(0);
  private y = new Float64Array(0);
  private group = new Int32Array(0);
  private rule = new Uint8Array(0);
  /** By row, where the list has it, plus one. */
  private positions = new Int32Array(0);
  private readonly groups: NameIndex;
  private costs?: ReturnType<SparseAmounts['finish']>;
  private values?: ReturnType<SparseAmounts['finish']>;
  private endList?: () => void;

  constructor(
    private readonly context: ParseContext,
    private readonly numbering: Numbering,
  ) {
    this.groups = new NameIndex(context);
  }

  place(junction: number, x: number, y: number): void {
    const row = this.rowOf(junction);
    this.x[row] = x;
    this.y[row] = y;
  }

  /** Starts the one list of entries. `finishList` ends it. */
  reader(fields: Fields, locateEntry: EntryLocator, convention: Convention = 'decimalPoints'): RecordReader {
    const { context } = this;
    const chosen = chooseJunctionFields(fields, context);
    const locate = (row: number, role: Role) =>
      locateEntry(this.positions[row] - 1, fields.names?.[chosen[role]]);
    const [costs, values] = (['cost', 'value'] as const).map(
      (role) => new SparseAmounts(context, role, (row) => locate(row, role), convention),
    );
    const known = countOf(this.numbering);
    this.isListed = true;
    this.endList = () => {
      [this.costs, this.values] = [costs.finish(), values.finish()];
      const negative = this.costs.units.findIndex((units) => units < 0);
      if (negative >= 0)
        this.fault(
          'The cost is negative. Give what a camera earns as its `value`.',
          locate(this.costs.rows[negative], 'cost'),
        );
      this.groups.warnOfSimilarNames('groups');
      this.warnOfNewJunctions(known);
    };
    const read = (entry: readonly unknown[], position: number) => {
      const row = this.claimRow(entry[chosen.id], position, () =>
        locateEntry(position, fields.names?.[chosen.id]),
      );
      if (row === undefined) return;
      this.readPoint(row, entry, chosen, locate);
      costs.add(row, entry[chosen.cost]);
      values.add(row, entry[chosen.value]);
      if (isFilled(entry[chosen.group])) this.readGroup(row, entry[chosen.group], () => locate(row, 'group'));
      if (!isMissing(entry[chosen.rule])) this.readRule(row, entry[chosen.rule], () => locate(row, 'rule'));
    };
    return { used: ROLES.map((role) => chosen[role]), read };
  }

  finishList(): void {
    this.endList?.();
    this.endList = undefined;
  }

  finish(): { details?: JunctionDetails; values?: Values } {
    const { count, costs, values, crs } = this;
    if (count === 0) return {};
    const cost = new Float64Array(count).fill(NaN);
    costs?.rows.forEach((row, index) => (cost[row] = costs.units[index]));
    const details = {
      junction: trimmed(this.junction, count),
      x: trimmed(this.x, count),
      y: trimmed(this.y, count),
      cost,
      costDecimals: costs?.decimals ?? 0,
      group: trimmed(this.group, count),
      groupNames: this.groups.pack(),
      rule: trimmed(this.rule, count),
      ...(crs && { crs }),
    };
    return {
      details,
      values: values && { ...values, junction: values.rows.map((row) => this.junction[row]) },
    };
  }

  private rowOf(junction: number): number {
    if (junction >= this.rows.length) this.rows = withRoom(this.rows, junction + 1);
    if (this.rows[junction] > 0) return this.rows[junction] - 1;
    const row = this.count++;
    this.rows[junction] = this.count;
    if (row === this.x.length) {
      this.x = withRoom(this.x, this.count);
      this.y = withRoom(this.y, this.count);
      this.junction = withRoom(this.junction, this.x.length);
      this.group = withRoom(this.group, this.x.length);
      this.rule = withRoom(this.rule, this.x.length);
    }
    this.junction[row] = junction;
    this.x[row] = this.y[row] = NaN;
    this.group[row] = NO_GROUP;
    return row;
  }

  /** Gives nothing after a fault. */
  private claimRow(id: unknown, position: number, locate: () => SourceLocation): number | undefined {
    const junction = this.junctionOf(id, locate);
    if (junction === undefined) return undefined;
    const row = this.rowOf(junction);
    this.positions = withRoom(this.positions, this.count);
    if (this.positions[row] > 0)
      return this.fault(`Junction ${quote(id)} is listed twice. Keep one entry.`, locate());
    this.positions[row] = position + 1;
    return row;
  }

  private junctionOf(id: unknown, locate: () => SourceLocation): number | undefined {
    const { numbering } = this;
    if (typeof numbering === 'number') {
      const number = unquoteNumber(id);
      if (typeof number === 'number' && Number.isInteger(number) && number >= 1 && number <= numbering)
        return number - 1;
    } else if (isName(id)) {
      const [known, count] = [numbering.find(id), numbering.count];
      if (known >= 0) return known;
      numbering.add(id, locate);
      return numbering.count > count ? count : undefined;
    }
    return this.fault(describeBadJunction(id, numbering), locate());
  }

  private readPoint(
    row: number,
    entry: readonly unknown[],
    chosen: JunctionFields,
    locate: (row: number, role: Role) => SourceLocation,
  ): void {
    if (isMissing(entry[chosen.x]) && isMissing(entry[chosen.y])) return;
    for (const role of ['x', 'y'] as const) {
      const value = entry[chosen[role]];
      this[role][row] = coordinateOf(value);
      if (!Number.isNaN(this[role][row])) continue;
      const cause = `The coordinate ${role} is ${isFilled(value) ? quote(value) : 'missing'}.`;
      this.fault(`${cause} Write a number such as 4.9, or leave out both x and y.`, locate(row, role));
    }
  }

  private readGroup(row: number, name: unknown, locate: () => SourceLocation): void {
    if (!isName(name))
      return this.fault(`The group is ${quote(name)}. Name it by a string or a whole number.`, locate());
    const known = this.groups.find(name);
    this.group[row] = known >= 0 ? known : this.groups.add(name, locate);
  }

  private readRule(row: number, rule: unknown, locate: () => SourceLocation): void {
    const code = RULES.findIndex((name) => typeof rule === 'string' && name === rule.trim().toLowerCase());
    if (code > 0) this.rule[row] = code;
    else this.fault(`The rule is ${quote(rule)}. Write required or forbidden, or leave it out.`, locate());
  }

  /** A misspelt id would otherwise be a new junction, and its rule or value would miss the one that was meant. */
  private warnOfNewJunctions(known: number): void {
    const { numbering } = this;
    if (typeof numbering === 'number' || numbering.count === known) return;
    const added = `No road touches ${plural(numbering.count - known, 'listed junction')}, such as ${quote(numbering.nameOf(known))}.`;
    this.context.diagnostics.warn(
      'junctions_without_roads',
      () => `${added} Check that the ids are those of the roads.`,
    );
  }

  private fault(message: string, location: SourceLocation): undefined {
    this.context.diagnostics.fault(message, location);
  }
}

/** NaN for anything but a finite number. A coordinate has no thousands, so a comma is its decimal mark. */
export function coordinateOf(value: unknown): number {
  const isText = typeof value === 'string' && value.length <= FIXED_LIMITS.nameCharacters;
  const plain = isText ? parsePlainDecimal(value, '.') : undefined;
  if (plain && !plain.isRounded && plain.places < POWERS_OF_TEN.length)
    return plain.units / POWERS_OF_TEN[plain.places];
  const number = isText ? unquoteNumber(value.replace(',', '.').replace('\u2212', '-')) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : NaN;
}

/** `EPSG:32643` for any usual spelling of it, and nothing for longitude and latitude. */
export function crsOf(name: unknown): string | undefined {
  const code =
    typeof name === 'string'
      ? /epsg\W{1,2}(?:[\d.]+[:/])?(\d{4,6})\s*$/i.exec(name.slice(0, 200))?.[1]
      : undefined;
  return code && code !== '4326' ? `EPSG:${code}` : undefined;
}
