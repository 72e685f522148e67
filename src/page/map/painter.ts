// Paints one view of the network. The less of it is in sight, the more is shown: junctions, then dashes and names.
import type { Points } from './geometry.js';
import { MARK, type Scene, type View } from './messages.js';

/** The pixels between neighbouring junctions from which each detail appears. */
const SPACING = { thickRoads: 9, junctions: 15, dashes: 28, names: 36 };
/** Cameras are named whatever the spacing, if so few are in sight. */
const FEW_CAMERAS = 25;
const [SMALLEST_RADIUS, CLEAR_RADIUS, LARGEST_RADIUS] = [2.4, 6, 10];
const LONGEST_NAME = 40;
const NAME_HEIGHT = 14;
/** A road's weight is the share of these quantiles that its tax exceeds in size. */
const WEIGHT_QUANTILES = [0.4, 0.7, 0.9];
const MARGIN = 12;

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));

export class Painter {
  private readonly canvas = new OffscreenCanvas(1, 1);
  private readonly pen = this.canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  private readonly weights: Uint8Array;
  /** Where each junction is in the present view. */
  private readonly x: Float64Array;
  private readonly y: Float64Array;

  constructor(
    private readonly scene: Scene,
    private readonly points: Points,
  ) {
    const sizes = scene.tax.map(Math.abs).sort();
    const limits = WEIGHT_QUANTILES.map((share) => sizes[Math.floor(share * sizes.length)]);
    this.weights = Uint8Array.from(
      scene.tax,
      (tax) => limits.findLastIndex((limit) => Math.abs(tax) > limit) + 1,
    );
    [this.x, this.y] = [new Float64Array(scene.n), new Float64Array(scene.n)];
  }

  paint(view: View, marks: Uint8Array): ImageBitmap {
    const { canvas, pen, x, y, points } = this;
    const { k, width, height, pixelRatio } = view;
    canvas.width = Math.ceil(width * pixelRatio);
    canvas.height = Math.ceil(height * pixelRatio);
    pen.scale(pixelRatio, pixelRatio);
    const inSight: number[] = [];
    for (let junction = 0; junction < x.length; junction++) {
      const across = (x[junction] = k * points.x[junction] + view.x);
      const down = (y[junction] = k * points.y[junction] + view.y);
      if (across > -MARGIN && across < width + MARGIN && down > -MARGIN && down < height + MARGIN)
        inSight.push(junction);
    }
    const roomFor = ({ length }: number[]) => Math.sqrt((width * height) / (length || 1));
    const spacing = Math.min(k, roomFor(inSight));
    const marked = inSight.filter((junction) => marks[junction]);
    const radius = clamp(
      Math.max(spacing / 6, Math.min(CLEAR_RADIUS, roomFor(marked) / 7.5)),
      SMALLEST_RADIUS,
      LARGEST_RADIUS,
    );

    this.paintRoads(view, marks, spacing);
    const { card, muted } = this.scene.palette;
    if (spacing >= SPACING.junctions)
      for (const junction of inSight)
        this.disc(junction, clamp(spacing / 11, 1.8, 5.5), card, muted, spacing < 40 ? 1 : 1.4);
    // What differs comes last, and so lies on top.
    const isChanged = (junction: number) => Number((marks[junction] & (MARK.added | MARK.removed)) > 0);
    marked.sort((first, second) => isChanged(first) - isChanged(second));
    for (const junction of marked) this.paintMark(junction, marks[junction], radius);
    const bare = spacing >= SPACING.names ? inSight.filter((junction) => !marks[junction]) : [];
    if (spacing >= SPACING.names || marked.length <= FEW_CAMERAS)
      this.paintNames([...marked, ...bare], marks, radius, view);
    return canvas.transferToImageBitmap();
  }

  private paintRoads({ width, height, pixelRatio }: View, marks: Uint8Array, spacing: number): void {
    const { pen, x, y, weights } = this;
    const { from, to, tax, palette } = this.scene;
    const hasCameras = marks.some((mark) => mark & MARK.camera);
    const levels = WEIGHT_QUANTILES.length + 1;
    // By whether they are watched, then by weight, then by sign: the order in which they are painted.
    const layers = Array.from({ length: 4 * levels }, (): number[] => []);
    for (let road = 0; road < tax.length; road++) {
      const u = from[road];
      const v = to[road];
      if (Math.max(x[u], x[v]) < 0 || Math.min(x[u], x[v]) > width) continue;
      if (Math.max(y[u], y[v]) < 0 || Math.min(y[u], y[v]) > height) continue;
      const watched = (marks[u] | marks[v]) & MARK.camera;
      layers[2 * (watched * levels + weights[road]) + Number(tax[road] >= 0)].push(road);
    }
    layers.forEach((roads, layer) => {
      const [isWatched, weight] = [layer >= 2 * levels, ((layer >> 1) % levels) / (levels - 1)];
      const isFaint = hasCameras && !isWatched;
      const thickness = clamp(spacing / 28, 0.7, 1.5) * (1 + 1.6 * weight);
      // A line of one pixel is several times as quick to paint, and a city has tens of thousands.
      const isHairline = !isWatched && spacing < SPACING.thickRoads;
      pen.lineWidth = isHairline ? 1 / pixelRatio : thickness;
      pen.globalAlpha = isWatched
        ? 1
        : isHairline
          ? Math.min(1, (0.3 + 0.6 * weight) * (isFaint ? 0.6 : 1) * pixelRatio)
          : isFaint
            ? 0.36
            : 0.7;
      pen.strokeStyle = layer % 2 ? palette.gain : palette.loss;
      pen.setLineDash(isFaint && spacing >= SPACING.dashes ? [5, 4] : []);
      for (const road of roads) {
        pen.beginPath();
        pen.moveTo(x[from[road]], y[from[road]]);
        pen.lineTo(x[to[road]], y[to[road]]);
        pen.stroke();
      }
    });
    pen.globalAlpha = 1;
    pen.setLineDash([]);
  }

  /** Marks differ in shape as well as in colour. */
  private paintMark(junction: number, mark: number, usual: number): void {
    const { pen } = this;
    const { card, ink, camera, bound, loss, added } = this.scene.palette;
    const radius = mark & ~(MARK.camera | MARK.certain) ? Math.max(CLEAR_RADIUS, usual) : usual;
    const [x, y, arm] = [this.x[junction], this.y[junction], radius / 2];
    const trace = (...corners: number[][]) => {
      pen.beginPath();
      for (const [across, down] of corners) pen.lineTo(x + across * arm, y + down * arm);
    };
    const strokes = (colour: string, ...lines: number[][][]) => {
      Object.assign(pen, { strokeStyle: colour, lineWidth: radius / 4 });
      for (const line of lines) {
        trace(...line);
        pen.stroke();
      }
    };
    if (mark & MARK.required) this.disc(junction, radius + 2, card, bound, radius / 2.5);
    if (mark & MARK.added) {
      this.disc(junction, radius, added, card, 1);
      strokes(
        card,
        [
          [-1.1, 0],
          [1.1, 0],
        ],
        [
          [0, -1.1],
          [0, 1.1],
        ],
      );
    } else if (mark & MARK.camera) {
      this.disc(junction, radius, camera, ink, clamp(radius / 6, 0.5, 1.5));
      if (mark & MARK.certain) this.disc(junction, radius / 2.8, ink, ink, 0.1);
    } else if (mark & MARK.removed) {
      this.disc(junction, radius, card, loss, radius / 5);
      strokes(
        loss,
        [
          [-0.9, -0.9],
          [0.9, 0.9],
        ],
        [
          [-0.9, 0.9],
          [0.9, -0.9],
        ],
      );
    } else if (mark & MARK.forbidden) {
      trace([-2, 0], [0, -2], [2, 0], [0, 2]);
      pen.fillStyle = ink;
      pen.fill();
    }
  }

  private disc(
    junction: number,
    radius: number,
    fillStyle: string,
    strokeStyle: string,
    lineWidth: number,
  ): void {
    const pen = Object.assign(this.pen, { fillStyle, strokeStyle, lineWidth });
    pen.beginPath();
    pen.arc(this.x[junction], this.y[junction], radius, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }

  /** A name goes below its junction, or above it, or is left out where an earlier name or a mark is in the way. */
  private paintNames(junctions: number[], marks: Uint8Array, radius: number, { width }: View): void {
    const { pen, x, y } = this;
    const { labels, palette } = this.scene;
    const taken = junctions
      .filter((junction) => marks[junction])
      .map((junction) => ({ x: x[junction], y: y[junction], half: radius }));
    Object.assign(pen, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round', lineWidth: 3.5 });
    Object.assign(pen, { strokeStyle: palette.card, fillStyle: palette.ink });
    for (const junction of junctions) {
      const whole = String(labels[junction]);
      const name = whole.length > LONGEST_NAME ? `${whole.slice(0, LONGEST_NAME)}…` : whole;
      pen.font = `${marks[junction] & MARK.camera ? 650 : 400} 11.5px ${palette.typeface}`;
      const half = pen.measureText(name).width / 2 + 2;
      const [across, offset] = [
        clamp(x[junction], half, width - half),
        marks[junction] ? radius + 11 : NAME_HEIGHT,
      ];
      const down = [y[junction] + offset, y[junction] - offset].find((middle) =>
        taken.every(
          (box) => Math.abs(box.x - across) > box.half + half || Math.abs(box.y - middle) >= NAME_HEIGHT,
        ),
      );
      if (down === undefined) continue;
      taken.push({ x: across, y: down, half });
      pen.strokeText(name, across, down);
      pen.fillText(name, across, down);
    }
  }
}
