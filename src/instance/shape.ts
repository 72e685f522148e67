import type { Random } from './random.js';

export interface ShapeSize {
  readonly n: number;
  /** From 1 to `n`. */
  readonly width: number;
}

/** A road's tax follows its `traffic`, from 0 to 1, or without one is drawn evenly. */
export type Link = (u: number, v: number, traffic?: number) => void;

export interface Shape {
  /** Absent where the shape has no width. */
  defaultWidth?(n: number): number;
  roadCount(size: ShapeSize): number;
  draw(size: ShapeSize, link: Link, random: Random): void;
}
