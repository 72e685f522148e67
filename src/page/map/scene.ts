// What is drawn: a network, and the marks on its junctions.
import type { Instance } from '../../instance/instance.js';

/** What is to be shown at a junction, as bits. */
export const MARK = {
  camera: 1,
  required: 2,
  forbidden: 4,
  existing: 8,
  added: 16,
  removed: 32,
  certain: 64,
  undecided: 128,
} as const;

export type Mark = keyof typeof MARK;

export const PALETTE = [
  'card',
  'ink',
  'muted',
  'gain',
  'loss',
  'camera',
  'bound',
  'added',
  'existing',
  'typeface',
] as const;

export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The points of a road run from `start[road]` to `start[road + 1]`. A straight road has none. */
export interface Shapes extends Points {
  readonly start: Int32Array;
}

export type Roads = Pick<Instance, 'n' | 'from' | 'to'>;

/** Where the file puts things. A junction without coordinates has NaN. */
export interface Places extends Points {
  readonly shapes?: Shapes;
  /** Of x and of y, where the coordinate system is known. */
  readonly metresPerUnit?: readonly number[];
}

export interface Scene extends Roads {
  readonly tax: Float64Array;
  readonly names: readonly (string | number)[];
  readonly places: Places;
  readonly palette: Record<(typeof PALETTE)[number], string>;
}

/** A point p is drawn at k·p + (x, y), in CSS pixels. */
export interface View {
  readonly k: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
}
