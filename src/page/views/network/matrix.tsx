// A network that is too dense to draw, as blocks. Junctions run along both sides, cameras first, so the watched roads
// make an L, and what the answer leaves unwatched is the square inside it.
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { clamp } from '../../map/symbols.js';
import { colour } from '../../map/colours.js';
import { counted, formatExact } from '../../model/format.js';
import { moneyOf, type Network } from '../../model/network.js';
import type { Placement } from '../../model/placement.js';
import { Legend } from './legend.js';

const GROUPS = 20;
const PIXELS = 840;
const MARGIN = 22;

const LEGEND = {
  'block camera': 'Junctions with a camera',
  'block gain': 'Net gain',
  'block loss': 'Net loss',
  'block outline': 'Unwatched',
};

interface Blocks {
  /** The row of the table at which each group starts, and then the number of junctions. */
  readonly starts: number[];
  readonly cameraGroups: number;
  /** The taxes between two groups, row by row. */
  readonly sums: Float64Array;
}

interface Props {
  readonly network: Network;
  readonly placement: Placement;
  readonly onRow: (row: number) => void;
}

export function Matrix({ network, placement, onRow }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const blocks = useMemo(() => toBlocks(network, placement), [placement]);
  const [pointed, setPointed] = useState<number[]>([]);
  useEffect(() => paint(canvas.current?.getContext('2d'), blocks), [blocks]);

  const groups = blocks.starts.length - 1;
  const groupsAt = ({ offsetX, offsetY }: MouseEvent) =>
    [offsetY, offsetX].map((offset) => {
      const share = ((offset / (canvas.current?.clientWidth ?? 1)) * PIXELS - MARGIN) / (PIXELS - MARGIN);
      return clamp(Math.floor(share * groups), 0, groups - 1);
    });
  const [row, column] = pointed;
  const size = (group: number) => counted(blocks.starts[group + 1] - blocks.starts[group], 'junction');
  return (
    <>
      <canvas
        class="matrix"
        ref={canvas}
        width={PIXELS}
        height={PIXELS}
        role="img"
        aria-label="The net tax between groups of junctions. The table of junctions holds the details."
        onClick={(event) => onRow(blocks.starts[groupsAt(event)[0]])}
        onMouseMove={(event) => setPointed(groupsAt(event))}
        onMouseLeave={() => setPointed([])}
      />
      <Legend entries={LEGEND} />
      <p class="note caption">
        {Math.max(row, column) < groups
          ? `The roads between this row's ${size(row)} and this column's ${size(column)} add up to ${formatExact(moneyOf(network, blocks.sums[row * groups + column]))}.`
          : 'Too many roads to draw. Each block is the net tax between two groups of junctions, in the order of the table. Click a row to list its junctions.'}
      </p>
    </>
  );
}

/** No group mixes junctions with and without cameras. */
function toBlocks({ instance: { from, to, tax } }: Network, { hasCamera, order }: Placement): Blocks {
  const ordered = order();
  const cameras = hasCamera.reduce((sum, has) => sum + has, 0);
  const split = (first: number, count: number) => {
    const parts = Math.min(count, Math.ceil((GROUPS * count) / ordered.length));
    return Array.from({ length: parts }, (_, part) => first + Math.floor((part * count) / parts));
  };
  const cameraStarts = split(0, cameras);
  const starts = [...cameraStarts, ...split(cameras, ordered.length - cameras), ordered.length];
  const groups = starts.length - 1;
  const groupOf = new Uint8Array(ordered.length);
  for (let group = 0; group < groups; group++) {
    for (const junction of ordered.subarray(starts[group], starts[group + 1])) groupOf[junction] = group;
  }
  const sums = new Float64Array(groups ** 2);
  for (let road = 0; road < tax.length; road++) {
    const row = groupOf[from[road]];
    const column = groupOf[to[road]];
    sums[row * groups + column] += tax[road];
    if (row !== column) sums[column * groups + row] += tax[road];
  }
  return { starts, cameraGroups: cameraStarts.length, sums };
}

function paint(
  pen: CanvasRenderingContext2D | null | undefined,
  { starts, cameraGroups, sums }: Blocks,
): void {
  if (!pen) return;
  const groups = starts.length - 1;
  const side = (PIXELS - MARGIN) / groups;
  const heaviest = Math.max(...sums.map(Math.abs)) || 1;
  const [gain, loss] = [colour('gain'), colour('loss')];
  pen.clearRect(0, 0, PIXELS, PIXELS);
  sums.forEach((sum, block) => {
    pen.fillStyle = sum < 0 ? loss : gain;
    pen.globalAlpha = Math.abs(sum) / heaviest;
    pen.fillRect(
      MARGIN + (block % groups) * side,
      MARGIN + Math.floor(block / groups) * side,
      side - 2,
      side - 2,
    );
  });
  const watched = cameraGroups * side;
  pen.globalAlpha = 1;
  pen.fillStyle = colour('camera');
  pen.fillRect(MARGIN, 0, watched, MARGIN - 8);
  pen.fillRect(0, MARGIN, MARGIN - 8, watched);
  pen.strokeStyle = colour('ink');
  pen.lineWidth = 3;
  pen.setLineDash([10, 8]);
  pen.strokeRect(
    MARGIN + watched - 1,
    MARGIN + watched - 1,
    PIXELS - MARGIN - watched - 1,
    PIXELS - MARGIN - watched - 1,
  );
}
