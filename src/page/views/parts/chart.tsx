import { useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { colour } from '../../map/colours.js';
import { formatCompact, formatExact } from '../../model/format.js';

const HEIGHT = 170;

interface Props {
  readonly description: string;
  readonly xLabel: string;
  /** The x values, the profits and the bounds. */
  readonly data: [number[], number[], number[]];
  /** Whether a value holds until the next, or runs towards it. */
  readonly isStepped?: boolean;
  /** Of the y axis. By default it holds all the data. */
  readonly range?: [number, number];
}

/** Profit and bound, with the gap between them shaded. */
export function Chart({ description, xLabel, data, isStepped, range }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    const size = () => ({ width: element.clientWidth, height: HEIGHT });
    const chart = (plot.current = new uPlot({ ...size(), ...optionsFor(xLabel, isStepped) }, data, element));
    const observer = new ResizeObserver(() => chart.setSize(size()));
    observer.observe(element);
    return () => {
      observer.disconnect();
      chart.destroy();
    };
  }, []);
  useEffect(() => {
    const chart = plot.current;
    chart?.batch(() => {
      chart.setData(data);
      if (range) chart.setScale('y', { min: range[0], max: range[1] });
    });
  }, [data]);
  return <div class="chart" ref={frame} role="img" aria-label={description} />;
}

function optionsFor(xLabel: string, isStepped?: boolean): Omit<uPlot.Options, 'width' | 'height'> {
  const lines = { stroke: colour('line'), width: 1 };
  const axis: uPlot.Axis = {
    font: `11px ${colour('typeface')}`,
    stroke: colour('muted'),
    grid: lines,
    ticks: { show: false },
    values: (_, values) => {
      const short = values.map(formatCompact);
      return new Set(short).size === short.length ? short : values.map(formatExact);
    },
  };
  const series: uPlot.Series = {
    width: 2,
    paths: isStepped ? uPlot.paths.stepped?.({ align: 1 }) : undefined,
    // Away from the pointer, the legend gives the last point.
    value: ({ data }, value: number | null, index) =>
      formatExact(value ?? data[index][data[0].length - 1] ?? 0),
  };
  return {
    scales: { x: { time: false } },
    cursor: { y: false, drag: { x: false } },
    axes: [
      { ...axis, size: 26, ...(!isStepped && { incrs: wholeSteps() }) },
      {
        ...axis,
        size: (_, values: string[] | null) =>
          22 + 6.5 * Math.max(4, ...(values ?? []).map(({ length }) => length)),
      },
    ],
    series: [
      { label: xLabel, value: series.value },
      { ...series, label: 'Profit', stroke: colour('gain') },
      { ...series, label: 'Bound', stroke: colour('bound'), dash: [5, 4] },
    ],
    bands: [{ series: [2, 1], fill: colour('gap') }],
  };
}

function wholeSteps(): number[] {
  return Array.from({ length: 8 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();
}
