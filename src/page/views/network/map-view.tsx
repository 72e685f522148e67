import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Junction } from '../../../client/index.js';
import type { Geometry } from '../../map/geometry.js';
import { RoadMap } from '../../map/road-map.js';
import type { Marks } from '../../model/marks.js';
import { nameOf, type Network } from '../../model/network.js';
import { sceneOf } from '../../model/scene.js';
import { MapLegend } from './legend.js';
import { MapNote, Scale } from './scale.js';

const ZOOM_STEP = 1.8;
const PAN_PIXELS = 80;

/** The arguments of a step, by key. */
const KEYS: Record<string, [number, number?, number?] | undefined> = {
  '+': [ZOOM_STEP],
  '=': [ZOOM_STEP],
  '-': [1 / ZOOM_STEP],
  ArrowLeft: [1, -PAN_PIXELS],
  ArrowRight: [1, PAN_PIXELS],
  ArrowUp: [1, 0, -PAN_PIXELS],
  ArrowDown: [1, 0, PAN_PIXELS],
};

export interface Choice {
  readonly id: Junction;
  /** Whether the map is to fly to it. */
  readonly isFlight: boolean;
}

interface Props {
  readonly network: Network;
  readonly marks: Marks;
  readonly choice?: Choice;
  readonly chosen?: number;
  readonly onJunction: (junction?: number) => void;
  readonly children: ComponentChildren;
}

export function MapView({ network, marks, choice, chosen, onJunction, children }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const map = useRef<RoadMap | undefined>(undefined);
  const [geometry, setGeometry] = useState<Geometry>();
  const [k, setK] = useState(1);
  // The panel stays clear of the junction that it describes.
  const [isClickOnLeft, setIsClickOnLeft] = useState(false);
  const isOnLeft = isClickOnLeft && !choice?.isFlight;
  useLayoutEffect(() => {
    if (!canvas.current) return;
    const made = (map.current = new RoadMap(canvas.current, (drawn, pixels) => {
      setGeometry(drawn);
      setK(pixels);
    }));
    return () => made.destroy();
  }, []);
  useLayoutEffect(() => map.current?.show(sceneOf(network), marks.bits, chosen), [network, marks, chosen]);
  useLayoutEffect(() => {
    if (!choice?.isFlight || chosen === undefined) return;
    canvas.current?.scrollIntoView({ block: 'nearest' });
    const panel = canvas.current?.parentElement?.querySelector('aside');
    const isOverMap = panel && getComputedStyle(panel).position === 'absolute';
    map.current?.flyTo(chosen, isOverMap ? panel.offsetWidth : 0);
  }, [choice]);

  function press(event: KeyboardEvent): void {
    if (event.key === 'Escape') onJunction();
    const step = KEYS[event.key];
    if (!step || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    map.current?.step(...step);
  }
  function choose(event: MouseEvent): void {
    setIsClickOnLeft(event.offsetX < (canvas.current?.clientWidth ?? 0) / 2);
    onJunction(map.current?.junctionAt(event));
  }
  function point(event: MouseEvent): void {
    const junction = event.buttons ? undefined : map.current?.junctionAt(event);
    canvas.current?.classList.toggle('pointing', junction !== undefined);
    canvas.current?.setAttribute('title', junction === undefined ? '' : nameOf(network, junction));
  }

  return (
    <>
      <div class={isOnLeft ? 'map chosen-left' : 'map'}>
        <canvas
          ref={canvas}
          tabIndex={0}
          role="img"
          aria-label="The map. Arrows move it, and plus and minus zoom. The table of junctions holds the same."
          onClick={choose}
          onMouseMove={point}
          onKeyDown={press}
        />
        {!geometry && <p class="note pending">Drawing the map…</p>}
        <div class="tools">
          <Scale {...{ geometry, k }} />
          <button aria-label="Zoom in" onClick={() => map.current?.step(ZOOM_STEP)}>
            +
          </button>
          <button aria-label="Zoom out" onClick={() => map.current?.step(1 / ZOOM_STEP)}>
            −
          </button>
          <button onClick={() => map.current?.fit()}>Fit</button>
        </div>
        {children}
      </div>
      <MapLegend meanings={marks.meanings} />
      <p class="note hint">
        <span class="with-mouse">Click a junction to set its rule. Ctrl and the wheel zoom.</span>
        <span class="with-touch">Tap a junction to set its rule. Move and zoom with two fingers.</span>{' '}
        <MapNote geometry={geometry} />
      </p>
    </>
  );
}
