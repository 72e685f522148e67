// A canvas that pans and zooms. A worker paints it, and until the next picture comes, the last is moved and scaled.
import { select, type Selection } from 'd3-selection';
import 'd3-transition';
import { zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from 'd3-zoom';
import { clamp } from './symbols.js';
import { colour } from './colours.js';
import { fitOf, type Geometry } from './geometry.js';
import type { Order, Result } from './messages.js';
import type { Scene, View } from './scene.js';

/** In pixels for a usual road. */
const [CLOSE_ZOOM, CLOSEST_ZOOM] = [70, 4000];
const FLIGHT_MS = 500;
const REACH = 18;
/** From afar many junctions are in reach, and one with a mark is the likelier aim. */
const MARK_PULL = 7;
const MOST_PIXEL_RATIO = 2;

export class RoadMap {
  private readonly zoom = zoom<HTMLCanvasElement, unknown>();
  private readonly selection: Selection<HTMLCanvasElement, unknown, null, undefined>;
  private readonly observer = new ResizeObserver(() => this.resize());
  private worker?: Worker;
  private scene?: Scene;
  private geometry?: Geometry;
  /** That of the last network too, while the next is laid out. */
  private bounds?: Geometry['bounds'];
  private marks: Uint8Array = new Uint8Array();
  private chosen?: number;
  private transform = zoomIdentity;
  private frame?: { view: View; picture: ImageBitmap };
  private isPainting = false;
  private isBehind = false;
  private isFlying = false;
  private isFitted = true;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    /** Hears the geometry, or nothing while it is being found, and the pixels for its unit. */
    private readonly onDraw: (geometry: Geometry | undefined, k: number) => void,
  ) {
    this.zoom
      .filter(isForMap)
      .wheelDelta(({ deltaY, deltaMode }: WheelEvent) => clamp(-deltaY * (deltaMode ? 0.2 : 0.02), -0.5, 0.5))
      .clickDistance(4)
      .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
        this.transform = transform;
        if (sourceEvent) this.isFitted = false;
        this.refresh();
      });
    this.selection = select(canvas).call(this.zoom);
    this.observer.observe(canvas);
  }

  show(scene: Scene, marks: Uint8Array, chosen?: number): void {
    const isPainted = marks === this.marks;
    [this.marks, this.chosen] = [marks, chosen];
    if (scene !== this.scene) this.load(scene);
    if (isPainted) this.draw();
    else this.refresh();
  }

  fit(isAtOnce = false): void {
    if (!this.geometry) return;
    const { x, y, k } = fitOf(this.geometry, this.canvas.clientWidth, this.canvas.clientHeight);
    if (!(k > 0 && Number.isFinite(x))) return this.refresh();
    this.zoom.scaleExtent([k / 2, CLOSEST_ZOOM]);
    this.moveTo(this.centredOn(x, y, k), isAtOnce);
    this.isFitted = true;
  }

  /** To the middle of what is in sight, where something covers so many pixels on the left. */
  flyTo(junction: number, covered: number): void {
    if (!this.geometry) return;
    const { x, y } = this.geometry;
    const k = Math.max(this.transform.k, CLOSE_ZOOM);
    this.moveTo(this.centredOn(x[junction] - covered / 2 / k, y[junction], k));
  }

  /** Scales about the middle, and then moves by so many pixels. */
  step(factor: number, across = 0, down = 0): void {
    const [least, most] = this.zoom.scaleExtent();
    const [x, y] = this.transform.invert([
      this.canvas.clientWidth / 2 + across,
      this.canvas.clientHeight / 2 + down,
    ]);
    this.moveTo(this.centredOn(x, y, clamp(factor * this.transform.k, least, most)), true);
  }

  /** The canvas may have moved since the last event, so its place is never remembered. */
  junctionAt({ clientX, clientY }: MouseEvent): number | undefined {
    if (!this.geometry) return undefined;
    const { left, top } = this.canvas.getBoundingClientRect();
    const [across, down] = this.transform.invert([clientX - left, clientY - top]);
    const { x, y } = this.geometry;
    let [nearest, least] = [-1, REACH];
    for (let junction = 0; junction < x.length; junction++) {
      const pixels = this.transform.k * Math.sqrt((x[junction] - across) ** 2 + (y[junction] - down) ** 2);
      const distance = pixels - (this.marks[junction] ? MARK_PULL : 0);
      if (distance >= least) continue;
      nearest = junction;
      least = distance;
    }
    return nearest < 0 ? undefined : nearest;
  }

  destroy(): void {
    this.selection.interrupt().on('.zoom', null);
    this.observer.disconnect();
    this.worker?.terminate();
  }

  private load(scene: Scene): void {
    // Only ending a worker stops a layout that is no longer wanted.
    this.worker?.terminate();
    const worker = (this.worker = new Worker(new URL('map-worker.js', import.meta.url), { type: 'module' }));
    worker.onmessage = ({ data }: MessageEvent<Result>) => worker === this.worker && this.hear(data);
    [this.scene, this.geometry, this.isPainting] = [scene, undefined, false];
    worker.postMessage({ scene } satisfies Order);
  }

  private hear(result: Result): void {
    if ('geometry' in result) {
      // An edit that moves nothing leaves the view where it is.
      const isInPlace = JSON.stringify(result.geometry.bounds) === JSON.stringify(this.bounds);
      [this.geometry, this.bounds] = [result.geometry, result.geometry.bounds];
      if (isInPlace) return this.refresh();
      this.frame = undefined;
      return this.fit(true);
    }
    this.frame?.picture.close();
    [this.frame, this.isPainting] = [result, false];
    if (this.isBehind) this.refresh();
    else this.draw();
  }

  private centredOn(x: number, y: number, k: number): ZoomTransform {
    return zoomIdentity
      .translate(this.canvas.clientWidth / 2, this.canvas.clientHeight / 2)
      .scale(k)
      .translate(-x, -y);
  }

  private moveTo(target: ZoomTransform, isAtOnce = false): void {
    this.isFitted = false;
    this.selection.interrupt();
    if (isAtOnce || matchMedia('(prefers-reduced-motion)').matches)
      return this.zoom.transform(this.selection, target);
    const flight = this.selection.transition().duration(FLIGHT_MS);
    flight.on('end interrupt cancel', () => {
      this.isFlying = false;
      this.draw();
    });
    this.zoom.transform(flight, target);
    this.isFlying = true;
    this.draw();
  }

  private resize(): void {
    const { canvas } = this;
    const pixelRatio = Math.min(MOST_PIXEL_RATIO, devicePixelRatio);
    canvas.width = Math.ceil(canvas.clientWidth * pixelRatio);
    canvas.height = Math.ceil(canvas.clientHeight * pixelRatio);
    if (this.isFitted) this.fit(true);
    else this.refresh();
  }

  /** The worker has one order at a time, so it never paints a view that is long past. */
  private refresh(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.isBehind = this.isPainting || !this.geometry || width === 0;
    if (!this.isBehind) {
      const view = {
        ...this.transform,
        width,
        height,
        pixelRatio: Math.min(MOST_PIXEL_RATIO, devicePixelRatio),
      };
      this.worker?.postMessage({ view, marks: this.marks } satisfies Order);
      this.isPainting = true;
    }
    this.draw();
  }

  private draw(): void {
    const { canvas, frame, transform, geometry, chosen } = this;
    canvas.ariaBusy = String(this.isPainting || this.isBehind || this.isFlying);
    this.onDraw(geometry, transform.k);
    const pen = canvas.getContext('2d');
    if (!pen) return;
    pen.reset();
    if (!frame) return;
    const { view, picture } = frame;
    const scale = transform.k / view.k;
    pen.scale(view.pixelRatio, view.pixelRatio);
    const [width, height] = [picture.width, picture.height].map(
      (pixels) => (scale * pixels) / view.pixelRatio,
    );
    pen.drawImage(picture, transform.x - scale * view.x, transform.y - scale * view.y, width, height);
    if (chosen === undefined || !geometry) return;
    pen.arc(...transform.apply([geometry.x[chosen], geometry.y[chosen]]), REACH - 2, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: colour('gap'), strokeStyle: colour('bound'), lineWidth: 2 });
    pen.fill();
    pen.stroke();
  }
}

/** The wheel alone and one finger keep scrolling the page. */
function isForMap(event: MouseEvent | TouchEvent): boolean {
  if ('touches' in event) return event.touches.length > 1;
  return event.type === 'wheel' ? event.ctrlKey || event.metaKey : event.button === 0;
}
