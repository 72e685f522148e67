// Collects what files say of junctions: coordinates from a graph, and whole entries from a list.
import type { ParseContext } from '../context.js';
import { trimmed, withRoom } from '../growth.js';
import { NameIndex } from '../values/name-index.js';
import { TextList } from '../values/text-list.js';
import { mergeCoordinates } from './coordinates.js';
import { NO_GROUP, type JunctionDetails } from './details.js';
import type { Numbering } from './numbering.js';

/** Amounts that some junctions have, in a unit of their own. */
export interface Amounts {
  readonly junction: Int32Array;
  readonly units: Float64Array;
  readonly decimals: number;
}

export class JunctionList {
  /** The system of the coordinates that came with the roads. */
  crs?: string;
  /** By row, those that came with the list. */
  readonly listed: { x: Float64Array; y: Float64Array; crs?: string; areDegrees?: boolean } = {
    x: new Float64Array(0),
    y: new Float64Array(0),
  };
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
  private readonly labels = new TextList();
  /** By row, an entry of `labels`, or −1. */
  private label = new Int32Array(0);

  constructor(
    private readonly context: ParseContext,
    readonly numbering: Numbering,
  ) {
    this.groups = new NameIndex(context);
  }

  place(junction: number, x: number, y: number, isListed = false): void {
    const row = this.rowOf(junction);
    (isListed ? this.listed.x : this.x)[row] = x;
    (isListed ? this.listed.y : this.y)[row] = y;
  }

  setLabel(junction: number, label: string): void {
    if (label === '') return;
    const row = this.rowOf(junction);
    this.label[row] = this.labels.count;
    this.labels.push(label);
  }

  classify(junction: number, group: number, rule: number): void {
    const row = this.rowOf(junction);
    this.group[row] = group;
    this.rule[row] = rule;
  }

  finish(hasShapes: boolean): JunctionDetails | undefined {
    const { count, costs } = this;
    if (count === 0) return undefined;
    const [x, y, listedX, listedY] = [this.x, this.y, this.listed.x, this.listed.y].map((axis) =>
      trimmed(axis, count),
    );
    const crs = mergeCoordinates(
      { x, y, crs: this.crs },
      { ...this.listed, x: listedX, y: listedY },
      hasShapes,
      this.context,
    );
    const labels = this.labels.select(this.label.subarray(0, count));
    const cost = new Float64Array(count).fill(NaN);
    costs?.junction.forEach((junction, index) => (cost[this.rowOf(junction)] = costs.units[index]));
    return {
      junction: trimmed(this.junction, count),
      x,
      y,
      cost,
      costDecimals: costs?.decimals ?? 0,
      group: trimmed(this.group, count),
      groupNames: this.groups.pack(),
      rule: trimmed(this.rule, count),
      ...(labels && { labels }),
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
      this.listed.x = withRoom(this.listed.x, this.x.length);
      this.listed.y = withRoom(this.listed.y, this.x.length);
      this.label = withRoom(this.label, this.x.length);
      this.junction = withRoom(this.junction, this.x.length);
      this.group = withRoom(this.group, this.x.length);
      this.rule = withRoom(this.rule, this.x.length);
    }
    this.junction[row] = junction;
    this.x[row] = this.y[row] = this.listed.x[row] = this.listed.y[row] = NaN;
    this.label[row] = -1;
    this.group[row] = NO_GROUP;
    return row;
  }
}
