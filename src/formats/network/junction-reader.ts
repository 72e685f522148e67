// Makes an entry in the list of junctions of each record, once it is settled which fields to read.
import type { Reading } from '../../../schemas/reading.js';
import type { SourceLocation } from '../../errors.js';
import type { ParseContext } from '../context.js';
import { plural, quote } from '../diagnostics.js';
import { withRoom } from '../growth.js';
import { NO_FIELD, type Fields } from '../roles/fields.js';
import {
  isLongitudeHeader,
  JunctionRoles,
  ROLES,
  wantedRoles,
  type JunctionFields,
  type Role,
} from '../roles/junction-fields.js';
import type { RecordReader } from '../roles/records.js';
import { AmountList, type Convention } from '../values/amount-list.js';
import { coordinateOf, isMissing } from '../values/amount.js';
import { isName } from '../values/name-index.js';
import { captionOf } from '../values/text-list.js';
import { NO_GROUP, PIN_NAMES } from './details.js';
import type { Amounts, JunctionList } from './junction-list.js';
import { countOf, describeBadJunction, findJunction } from './numbering.js';

export type EntryLocator = (position: number, field?: string) => SourceLocation;

/** Amounts that only some junctions have. */
class SparseAmounts {
  private junction = new Int32Array(0);
  private readonly amounts: AmountList;

  constructor(
    context: ParseContext,
    noun: 'cost' | 'value',
    locate: (junction: number) => SourceLocation,
    convention: Convention,
  ) {
    this.amounts = new AmountList(context, noun, (index) => locate(this.junction[index]), convention);
  }

  add(junction: number, amount: unknown): void {
    if (isMissing(amount)) return;
    this.junction = withRoom(this.junction, this.amounts.count + 1);
    this.junction[this.amounts.count] = junction;
    this.amounts.add(amount);
  }

  finish(): Amounts {
    const units = new Float64Array(this.amounts.count);
    return { junction: this.junction.subarray(0, units.length), units, decimals: this.amounts.finish(units) };
  }
}

export class JunctionReader implements RecordReader {
  /** Absent while the file leaves them open. */
  chosen?: JunctionFields;
  private names: readonly string[] = [];
  /** By junction, where the list has it, plus one. */
  private positions = new Int32Array(0);
  private readonly costs: SparseAmounts;
  private readonly values: SparseAmounts;
  /** How many junctions the roads have. */
  private readonly known: number;
  private listedKnown = 0;
  /** The first junction that no road has, but of which the list says something that bears on the answer. */
  private stray?: number;

  constructor(
    private readonly context: ParseContext,
    private readonly list: JunctionList,
    private readonly locateEntry: EntryLocator = (line) => ({ line }),
    convention: Convention = 'decimalPoints',
  ) {
    [this.costs, this.values] = (['cost', 'value'] as const).map(
      (role) => new SparseAmounts(context, role, (junction) => this.locate(junction, role), convention),
    );
    this.known = countOf(list.numbering);
    list.isListed = true;
  }

  /** The documented keys count however late in a list they first turn up. */
  get expected(): string[] {
    return [...ROLES.slice(1), ...wantedRoles(this.context).map(([, name]) => String(name))];
  }

  readonly isJunction = (id: unknown): boolean => {
    const junction = findJunction(this.list.numbering, id);
    return (junction >= 0 && junction < this.known) || this.list.isLeftOut?.(id) === true;
  };

  start(fields: Fields): void {
    const { chosen, doubt } = new JunctionRoles(fields, this.context, this.isJunction);
    this.chosen = doubt ? undefined : chosen;
    this.names = fields.names;
  }

  read(entry: readonly unknown[], position: number): void {
    const { chosen, list } = this;
    if (!chosen || list.isLeftOut?.(entry[chosen.id])) return;
    const junction = this.claim(entry[chosen.id], position);
    if (junction === undefined) return;
    const [cost, value, group, rule] = [
      entry[chosen.cost],
      entry[chosen.value],
      entry[chosen.group],
      entry[chosen.rule],
    ];
    this.readPoint(junction, entry[chosen.x], entry[chosen.y]);
    list.setLabel(junction, captionOf(entry[chosen.label]));
    this.costs.add(junction, cost);
    this.values.add(junction, value);
    list.classify(junction, this.groupOf(junction, group), this.ruleOf(junction, rule));
    if (junction < this.known) this.listedKnown++;
    else if (![cost, value, group, rule].every(isMissing)) this.stray ??= junction;
  }

  finish(fields: Fields): void {
    const { chosen, context, list } = this;
    const roles = new JunctionRoles(fields, context, this.isJunction);
    const late = ROLES.filter((role) => roles.chosen[role] !== chosen?.[role] && role !== 'label');
    if (roles.doubt || !chosen || late.length > 0) {
      const entries = [late.map((role) => `${role}=${fields.spell(Math.max(0, roles.chosen[role]))}`).join()];
      throw roles.refusal(
        roles.doubt ?? { cause: "Some of the junctions' fields turn up only late in the list.", entries },
      );
    }
    [list.costs, list.values] = [this.costs.finish(), this.values.finish()];
    const negative = list.costs.units.findIndex((units) => units < 0);
    if (negative >= 0)
      this.fault(
        'The cost is negative. Give what a camera earns as its `value`.',
        list.costs.junction[negative],
        'cost',
      );
    list.listed.areDegrees = isLongitudeHeader(fields.names[chosen.x] ?? '');
    list.groups.checkSpelling('groups');
    this.checkNewJunctions();
    this.report(fields, chosen, roles.unread);
  }

  private report(fields: Fields, chosen: JunctionFields, unread: number[]): void {
    const { reading, diagnostics } = this.context;
    const filled = fields.all.filter((field) => fields.valuesOf(field).length > 0);
    const roles = ROLES.filter((role) => filled.includes(chosen[role]));
    reading.junctions = {
      columns: Object.fromEntries(roles.map((role) => [role, fields.nameOf(chosen[role])])),
      fields: fields.summarize(filled),
      unread: unread.map((field) => String(fields.nameOf(field))),
    } satisfies Reading['junctions'];
    if (unread.length > 0 && !this.context.options.junctionColumns)
      diagnostics.warn('unread_fields', () => `Of the junctions, ${fields.list(unread)} went unread.`);
  }

  /** Gives nothing after a fault. */
  private claim(id: unknown, position: number): number | undefined {
    const { numbering } = this.list;
    const locate = () => this.locateEntry(position, this.names[this.chosen?.id ?? NO_FIELD]);
    let junction = findJunction(numbering, id);
    if (junction < 0) {
      if (typeof numbering === 'number' || !isName(id))
        return void this.context.diagnostics.fault(describeBadJunction(id, numbering), locate());
      junction = numbering.count;
      numbering.add(id, locate);
      if (numbering.count === junction) return undefined;
    }
    this.positions = withRoom(this.positions, junction + 1);
    if (this.positions[junction] > 0)
      return void this.context.diagnostics.fault(
        `Junction ${quote(id)} is listed twice. Keep one entry.`,
        locate(),
      );
    this.positions[junction] = position + 1;
    return junction;
  }

  private readPoint(junction: number, x: unknown, y: unknown): void {
    if (isMissing(x) && isMissing(y)) return;
    const read = (value: unknown, role: 'x' | 'y') => {
      const coordinate = coordinateOf(value);
      if (!Number.isNaN(coordinate)) return coordinate;
      const cause = `The coordinate ${role} is ${isMissing(value) ? 'missing' : quote(value)}.`;
      return this.fault(`${cause} Write a number such as 4.9, or leave out both x and y.`, junction, role);
    };
    this.list.place(junction, read(x, 'x'), read(y, 'y'), true);
  }

  private groupOf(junction: number, name: unknown): number {
    const { groups } = this.list;
    if (name === undefined || name === null || name === '') return NO_GROUP;
    if (!isName(name))
      return this.fault(
        `The group is ${quote(name)}. Name it by a string or a whole number.`,
        junction,
        'group',
      );
    const known = groups.find(name);
    return known >= 0 ? known : groups.add(name, () => this.locate(junction, 'group'));
  }

  private ruleOf(junction: number, rule: unknown): number {
    if (isMissing(rule)) return 0;
    const code = PIN_NAMES.findIndex(
      (name) => typeof rule === 'string' && name === rule.trim().toLowerCase(),
    );
    const fix = `Write ${PIN_NAMES.slice(1).join(', ')}, or leave it out.`;
    return code > 0 ? code : this.fault(`The rule is ${quote(rule)}. ${fix}`, junction, 'rule');
  }

  /** A misspelt id would be a new junction, and its rule or value would miss the one that was meant. */
  private checkNewJunctions(): void {
    const { known, listedKnown, context } = this;
    const { numbering } = this.list;
    if (typeof numbering === 'number' || numbering.count === known) return;
    const found = (junction: number) =>
      `No road touches ${plural(numbering.count - known, 'listed junction')}, such as ${quote(numbering.nameOf(junction))}`;
    const stray = this.stray ?? (listedKnown === 0 ? known : undefined);
    numbering.checkSpelling('junctions');
    if (stray === undefined || listedKnown === known || context.options.spelling === 'exact')
      return context.diagnostics.warn('junctions_without_roads', () => `${found(known)}.`);
    const meant = this.positions.length < known ? this.positions.length : this.positions.indexOf(0);
    const cause = `${found(stray)}, while the list lacks some that the roads have, such as ${quote(numbering.nameOf(meant))}.`;
    const fix =
      'Spell the ids as the roads do, or add the option spelling=exact if these are further junctions.';
    this.fault(`${cause} ${fix}`, stray, 'id');
  }

  private locate(junction: number, role: Role): SourceLocation {
    return this.locateEntry(this.positions[junction] - 1, this.names[this.chosen?.[role] ?? NO_FIELD]);
  }

  /** Returns 0, to go on with. */
  private fault(message: string, junction: number, role: Role): number {
    this.context.diagnostics.fault(message, this.locate(junction, role));
    return 0;
  }
}
