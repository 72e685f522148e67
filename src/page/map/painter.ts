// Paints one view of the network. The less of it is in sight, the more is shown: junctions, then dashes and names.
import type { Geometry } from './geometry.js';
import { MARK, type Scene, type View } from './scene.js';
import { clamp, paintDisc, paintSymbol } from './symbols.js';

/** The pixels between neighbouring junctions from which each detail appears. */
const SPACING = { thickRoads: 9, junctions: 15, dashes: 28, names: 36 };
/** Marks are named whatever the spacing, if so few are in sight. */
const FEW_MARKS = 25;
const [SMALLEST_RADIUS, CLEAR_RADIUS, LARGEST_RADIUS] = [2.4, 6, 10];
const LONGEST_NAME = 40;
const NAME_HEIGHT = 14;
/** A road's weight is the share of these quantiles that its tax exceeds in size. */
const WEIGHT_QUANTILES = [0.4, 0.7, 0.9];
const MARGIN = 12;
/** In pixels. A smaller road looks the same if it is drawn straight. */
const SMALLEST_SHAPE = 3;

export class Painter {
  private readonly canvas = new OffscreenCanvas(1, 1);
  private readonly pen = this.canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  private readonly weights: Uint8Array;
  /** By road: how far its shape gets from its first junction. */
  private readonly reaches: Float64Array;
  /** Where each junction is in the present view. */
  private readonly x: Float64Array;
  private readonly y: Float64Array;

  constructor(
    private readonly scene: Scene,
    private readonly geometry: Geometry,
    private readonly mostNamedMarks = FEW_MARKS,
  ) {
    const sizes = scene.tax.map(Math.abs).sort();
    const limits = WEIGHT_QUANTILES.map((share) => sizes[Math.floor(share * sizes.length)]);
    this.weights = Uint8Array.from(
      scene.tax,
      (tax) => limits.findLastIndex((limit) => Math.abs(tax) > limit) + 1,
    );
    const { x, y, shapes } = geometry;
    this.reaches = scene.tax.map((_, road) => {
      let reach = 0;
      for (let at = shapes?.start[road] ?? 0; shapes && at < shapes.start[road + 1]; at++)
        reach = Math.max(
          reach,
          Math.hypot(shapes.x[at] - x[scene.from[road]], shapes.y[at] - y[scene.from[road]]),
        );
      return reach;
    });
    [this.x, this.y] = [new Float64Array(scene.n), new Float64Array(scene.n)];
  }

  paint(view: View, marks: Uint8Array): ImageBitmap {
    const { canvas, pen, x, y, geometry } = this;
    const { k, width, height, pixelRatio } = view;
    canvas.width = Math.ceil(width * pixelRatio);
    canvas.height = Math.ceil(height * pixelRatio);
    pen.scale(pixelRatio, pixelRatio);
    pen.lineJoin = 'round';
    const inSight: number[] = [];
    for (let junction = 0; junction < x.length; junction++) {
      const across = (x[junction] = k * geometry.x[junction] + view.x);
      const down = (y[junction] = k * geometry.y[junction] + view.y);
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
    const { palette } = this.scene;
    if (spacing >= SPACING.junctions)
      for (const junction of inSight)
        paintDisc(
          pen,
          x[junction],
          y[junction],
          clamp(spacing / 11, 1.8, 5.5),
          palette.card,
          palette.muted,
          spacing < 40 ? 1 : 1.4,
        );
    // Rules and changes are mostly few, and so have room to stand out.
    const isUsual = (junction: number) => !(marks[junction] & ~(MARK.camera | MARK.certain | MARK.undecided));
    const rareRadius = Math.min(CLEAR_RADIUS, roomFor(marked.filter((junction) => !isUsual(junction))) / 7.5);
    // What differs comes last, and so lies on top.
    const isChanged = (junction: number) => Number((marks[junction] & (MARK.added | MARK.removed)) > 0);
    marked.sort((first, second) => isChanged(first) - isChanged(second));
    for (const junction of marked) {
      paintSymbol(
        pen,
        x[junction],
        y[junction],
        isUsual(junction) ? radius : Math.max(rareRadius, radius),
        marks[junction],
        palette,
      );
    }
    const bare = spacing >= SPACING.names ? inSight.filter((junction) => !marks[junction]) : [];
    if (spacing >= SPACING.names || marked.length <= this.mostNamedMarks)
      this.paintNames([...marked, ...bare], marks, radius, view);
    return canvas.transferToImageBitmap();
  }

  private paintRoads(view: View, marks: Uint8Array, spacing: number): void {
    const { k, width, height, pixelRatio } = view;
    const { pen, x, y, weights, reaches } = this;
    const { shapes } = this.geometry;
    const { from, to, tax, palette } = this.scene;
    const hasCameras = marks.some((mark) => mark & MARK.camera);
    const levels = WEIGHT_QUANTILES.length + 1;
    // By whether they are watched, then by weight, then by sign: the order in which they are painted.
    const layers = Array.from({ length: 4 * levels }, (): number[] => []);
    for (let road = 0; road < tax.length; road++) {
      const u = from[road];
      const v = to[road];
      const reach = k * reaches[road];
      if (Math.max(x[u], x[v]) < -reach || Math.min(x[u], x[v]) > width + reach) continue;
      if (Math.max(y[u], y[v]) < -reach || Math.min(y[u], y[v]) > height + reach) continue;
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
        if (shapes && k * reaches[road] > SMALLEST_SHAPE)
          for (let at = shapes.start[road]; at < shapes.start[road + 1]; at++)
            pen.lineTo(k * shapes.x[at] + view.x, k * shapes.y[at] + view.y);
        pen.lineTo(x[to[road]], y[to[road]]);
        pen.stroke();
      }
    });
    pen.globalAlpha = 1;
    pen.setLineDash([]);
  }

  /** A name goes below its junction, or above it, or is left out where an earlier name or a mark is in the way. */
  private paintNames(junctions: number[], marks: Uint8Array, radius: number, { width }: View): void {
    const { pen, x, y } = this;
    const { names, palette } = this.scene;
    const taken = junctions
      .filter((junction) => marks[junction])
      .map((junction) => ({ x: x[junction], y: y[junction], half: radius }));
    Object.assign(pen, { textAlign: 'center', textBaseline: 'middle', lineWidth: 3.5 });
    Object.assign(pen, { strokeStyle: palette.card, fillStyle: palette.ink });
    for (const junction of junctions) {
      const whole = String(names[junction]);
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
