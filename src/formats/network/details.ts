import type { PackedNames } from '../values/names.js';

/** A junction's rule, by its code. */
export const PIN_NAMES = [undefined, 'required', 'forbidden', 'existing'] as const;
export const NO_GROUP = -1;

/**
 * What is known of junctions beside their roads and values. There is a row for each junction that was listed
 * or placed, so that a short body gives a small task however many junctions it declares.
 */
export interface JunctionDetails {
  /** Counted from 0. */
  readonly junction: Int32Array;
  /** NaN where there are no coordinates. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Whole units of 10^-`costDecimals`, or NaN. */
  readonly cost: Float64Array;
  readonly costDecimals: number;
  /** An index into `groupNames`, or `NO_GROUP`. */
  readonly group: Int32Array;
  readonly groupNames: PackedNames;
  /** An index into `PIN_NAMES`. */
  readonly rule: Uint8Array;
  /** By row, and empty for none. Absent where the list has no labels. */
  readonly labels?: PackedNames;
  /** The system of the coordinates, such as `EPSG:32643`, where it is known. */
  readonly crs?: string;
}

/** By junction, its row or −1. */
export function detailRowsOf(n: number, details?: JunctionDetails): Int32Array {
  const rows = new Int32Array(n).fill(-1);
  details?.junction.forEach((junction, row) => (rows[junction] = row));
  return rows;
}
