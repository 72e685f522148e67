// The symbol of each mark. They differ in shape as well as in colour, and the style sheet draws the same for the legend.
import { MARK, type Scene } from './scene.js';

type Pen = OffscreenCanvasRenderingContext2D;

export const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));

export function paintDisc(
  pen: Pen,
  x: number,
  y: number,
  radius: number,
  fill: string,
  rim: string,
  rimWidth: number,
): void {
  Object.assign(pen, { fillStyle: fill, strokeStyle: rim, lineWidth: rimWidth });
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}

export function paintSymbol(
  pen: Pen,
  x: number,
  y: number,
  radius: number,
  mark: number,
  palette: Scene['palette'],
): void {
  const { card, ink, camera, bound, loss, added, existing } = palette;
  const disc = (size: number, fill: string, rim: string, rimWidth: number) =>
    paintDisc(pen, x, y, size, fill, rim, rimWidth);
  /** Bars through the middle, each as its width and height in radii. */
  const bars = (colour: string, turn: number, ...sizes: [number, number][]) => {
    pen.save();
    pen.translate(x, y);
    pen.rotate(turn);
    pen.scale(radius, radius);
    pen.fillStyle = colour;
    for (const [width, height] of sizes) pen.fillRect(-width / 2, -height / 2, width, height);
    pen.restore();
  };
  const cross = (colour: string, turn: number) => bars(colour, turn, [1.2, 0.26], [0.26, 1.2]);

  if (mark & MARK.required) disc(radius + 2, card, bound, radius / 2.5);
  if (mark & MARK.existing) bars(existing, 0, [1.7, 1.7]);
  else if (mark & MARK.added) {
    disc(radius, added, card, 1);
    cross(card, 0);
  } else if (mark & MARK.camera) {
    disc(radius, camera, ink, clamp(radius / 6, 0.5, 1.5));
    if (mark & MARK.certain) disc(radius / 2.8, ink, ink, 0.1);
    if (mark & MARK.undecided) bars(ink, 0, [1, 0.26]);
  } else if (mark & MARK.removed) {
    disc(radius, card, loss, radius / 5);
    cross(loss, Math.PI / 4);
  } else if (mark & MARK.forbidden) bars(ink, Math.PI / 4, [1.4, 1.4]);
}
