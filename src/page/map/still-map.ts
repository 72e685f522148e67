// The whole network as one picture, made at once, since a browser does not wait for a worker before it prints.
import { fitOf, geometryOf } from './geometry.js';
import { Painter } from './painter.js';
import type { Scene } from './scene.js';

/** About 300 dots to the inch. */
const PIXEL_RATIO = 3;
const MOST_NAMED_MARKS = 150;

export function stillMapOf(scene: Scene, marks: Uint8Array, width: number, height: number) {
  const geometry = geometryOf(scene, scene.places);
  const { x, y, k } = fitOf(geometry, width, height);
  const view = { k, x: width / 2 - k * x, y: height / 2 - k * y, width, height, pixelRatio: PIXEL_RATIO };
  return { geometry, k, picture: new Painter(scene, geometry, MOST_NAMED_MARKS).paint(view, marks) };
}
