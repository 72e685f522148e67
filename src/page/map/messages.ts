// What the map and its worker tell each other.
import type { Geometry, Points, Roads } from './geometry.js';

/** What is to be shown at a junction, as bits. */
export const MARK = { camera: 1, required: 2, forbidden: 4, added: 8, removed: 16, certain: 32 } as const;

export const PALETTE = [
  'card',
  'ink',
  'muted',
  'gain',
  'loss',
  'camera',
  'bound',
  'added',
  'typeface',
] as const;

export interface Scene extends Roads {
  readonly tax: Float64Array;
  readonly labels: readonly (string | number)[];
  readonly given: Points;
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

export type Order = { readonly scene: Scene } | { readonly view: View; readonly marks: Uint8Array };

export type Report = { readonly geometry: Geometry } | { readonly view: View; readonly picture: ImageBitmap };
