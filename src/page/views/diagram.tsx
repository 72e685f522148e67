import cytoscape from 'cytoscape';
import { useEffect, useRef, useState } from 'preact/hooks';
import { colour } from '../model/colours.js';
import { layOut, type Point } from '../model/layout.js';
import type { Network } from '../model/network.js';
import type { Placement } from '../model/placement.js';
import type { Plan } from '../model/plan.js';
import { useRequest } from '../state/use-request.js';
import { Legend } from './legend.js';

const PADDING = 16;
const MAX_FITTED_ZOOM = 1.6;

const LEGEND = {
  'dot camera': 'Camera',
  'dot required': 'Required',
  'dot forbidden': 'Forbidden',
  'road gain': 'Watched gain',
  'road loss': 'Watched loss',
  'road gain unwatched': 'Unwatched gain',
  'road loss unwatched': 'Unwatched loss',
};

interface Props {
  readonly network: Network;
  readonly placement: Placement;
  readonly pins: Plan['pins'];
  readonly onJunction: (junction: number) => void;
}

export function Diagram({ network, placement: { hasCamera }, pins, onJunction }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const [graph, setGraph] = useState<cytoscape.Core>();
  const { value: points } = useRequest((signal) => layOut(network, signal), [network]);

  useEffect(() => {
    if (!points || !frame.current) return;
    const drawn = draw(frame.current, network, points);
    setGraph(drawn);
    return () => drawn.destroy();
  }, [points]);

  useEffect(() => {
    if (!graph || graph.destroyed()) return;
    graph
      .off('tap')
      .on('tap', 'node', ({ target }) => onJunction(Number((target as cytoscape.NodeSingular).id())));
  }, [graph, onJunction]);

  useEffect(() => {
    if (!graph || graph.destroyed()) return;
    graph.batch(() => {
      graph.nodes().forEach((node, junction) => {
        node.classes([hasCamera[junction] ? 'camera' : 'bare', pins.get(junction) ?? 'free']);
      });
      graph.edges().forEach((edge, road) => {
        edge.toggleClass('watched', hasCamera[network.from[road]] + hasCamera[network.to[road]] > 0);
      });
    });
  }, [graph, hasCamera, pins]);

  return (
    // The wheel alone keeps scrolling the page.
    <div onWheelCapture={(event) => event.ctrlKey || event.stopPropagation()}>
      <div
        class="diagram"
        ref={frame}
        title="Drag to move, Ctrl and the wheel to zoom, double-click to fit"
        role="img"
        aria-label="The network. The table of junctions holds the same."
      />
      <Legend entries={LEGEND} />
    </div>
  );
}

function draw(container: HTMLElement, { labels, from, to, tax }: Network, points: Point[]): cytoscape.Core {
  const heaviest = Math.max(...tax.map(Math.abs)) || 1;
  const nodes = labels.map((label, junction) => ({
    data: { id: String(junction), label: String(label).slice(0, 30) },
    position: { x: points[junction].x, y: points[junction].y },
  }));
  const edges = Array.from(tax, (amount, road) => ({
    data: {
      id: `road ${road}`,
      source: String(from[road]),
      target: String(to[road]),
      width: 1.2 + (4 * Math.abs(amount)) / heaviest,
      colour: colour(amount < 0 ? 'loss' : 'gain'),
    },
  }));
  // A large network is seen from afar, so its marks are drawn larger.
  const style = stylesheet(Math.min(2, Math.max(1, Math.sqrt(labels.length) / 9)));
  const graph = cytoscape({ container, elements: { nodes, edges }, style, layout: { name: 'preset' } });
  const fit = () => graph.maxZoom(MAX_FITTED_ZOOM).fit(undefined, PADDING).maxZoom(4);
  fit().on('resize dbltap', fit);
  return graph.autounselectify(true).boxSelectionEnabled(false);
}

function stylesheet(scale: number): cytoscape.StylesheetJson {
  const sized = (size: number) => ({ width: size * scale, height: size * scale });
  const rules: Record<string, cytoscape.Css.Node | cytoscape.Css.Edge> = {
    node: {
      ...sized(13),
      label: 'data(label)',
      color: colour('ink'),
      'background-color': colour('card'),
      'border-color': colour('muted'),
      'border-width': 1.5 * scale,
      'font-family': colour('typeface'),
      'font-size': 13,
      'min-zoomed-font-size': scale > 1 ? 10 : 0,
      'text-valign': 'bottom',
      'text-margin-y': 3,
      'text-outline-color': colour('card'),
      'text-outline-width': 2.5,
    },
    '.camera': {
      ...sized(22),
      'background-color': colour('camera'),
      'border-color': colour('ink'),
      'font-weight': 'bold',
    },
    '.required': { ...sized(22), 'border-color': colour('bound'), 'border-width': 5 * scale },
    '.forbidden': { ...sized(20), shape: 'diamond', 'background-color': colour('ink'), 'border-width': 0 },
    edge: {
      width: (edge: cytoscape.EdgeSingular) => scale * Number(edge.data('width')),
      'line-color': 'data(colour)',
      'line-style': 'dashed',
      'line-opacity': 0.4,
    },
    '.watched': { 'line-style': 'solid', 'line-opacity': 1 },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
