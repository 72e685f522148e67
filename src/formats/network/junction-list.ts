// Collects what files say of junctions: coordinates from a graph, and whole entries from a list.
import type { ParseContext } from '../context.js';
import { trimmed, withRoom } from '../growth.js';
import { NameIndex } from '../values/name-index.js';
import { NO_GROUP, type JunctionDetails } from './details.js';
import type { Numbering } from './numbering.js';

/** Amounts that some junctions have, in a unit of their own. */
export interface Amounts {
  readonly junction: Int32Array;
  readonly units: Float64Array;
  readonly decimals: number;
}

export class JunctionList {
  crs?: string;
  /** Whether a list was read, and not only coordinates. */
  isListed = false;
  /** Whether the format leaves this id out of the network, so that a list may mention it to no effect. */
  isLeftOut?: (id: unknown) => boolean;
  costs?: Amounts;
  values?: Amounts;
  readonly groups: NameIndex;
  private count = 0;
  /** By junction, its row plus one. */
  private rows = new Int32Array(0);
  private junction = new Int32Array(0);
  private x = new Float64Array(0);
  private y = new Float64Array(0);
  private group = new Int32Array(0);
  private rule = new Uint8Array(0);

  constructor(
    context: ParseContext,
    readonly numbering: Numbering,
  ) {
    this.groups = new NameIndex(context);
  }

  place(junction: number, x: number, y: number): void {
    const row = this.rowOf(junction);
    this.x[row] = x;
    this.y[row] = y;
  }

  classify(junction: number, group: number, rule: number): void {
    const row = this.rowOf(junction);
    this.group[row] = group;
    this.rule[row] = rule;
  }

  finish(): JunctionDetails | undefined {
    const { count, costs, crs } = this;
    if (count === 0) return undefined;
    const cost = new Float64Array(count).fill(NaN);
    costs?.junction.forEach((junction, index) => (cost[this.rowOf(junction)] = costs.units[index]));
    return {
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
}
