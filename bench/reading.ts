// How long the service takes to read a street grid in each format, and how that grows.
import { bareLinesOf, WRITERS, type Town } from '../test/support/files.js';
import { solve } from './support/calls.js';
import { startLeafwatch } from './support/processes.js';
import { figure, median, repeat, type Suite } from './support/report.js';

const ROADS = 125_000;
/** These formats have a mark in milliseconds, and are also read at ten times the size. */
const MARKS_MS: Record<string, number> = {
  geojson: 500,
  'geojson, bare lines': 500,
  graphml: 500,
  workbook: 2000,
};
/** Ten times the size needs more than the default limits. */
const SETTINGS = { WORKERS: 1, MAX_BODY_BYTES: 2 ** 28, WORK_LIMIT_BYTES: 2 ** 32 };

export const reading: Suite = async () => {
  const [town, city] = [gridOf(ROADS), gridOf(10 * ROADS)];
  const writers = Object.entries({ ...WRITERS, 'geojson, bare lines': bareLinesOf });
  const server = await startLeafwatch(SETTINGS);
  const readMs = async (file: string | Buffer, runs: number) => {
    const body = new Blob([file as BlobPart]);
    const replies = await repeat(runs, () => solve(server.url, body, 'k=1&workLimit=1'));
    return median(replies.map(({ timing }) => timing.readMs));
  };
  for (const [name, write] of writers.filter(([format]) => format !== 'matrix')) {
    const [file, mark] = [write(town), MARKS_MS[name]];
    const ms = await readMs(file, 7);
    figure(
      `${name}: 125,000 roads in ${(file.length / 1e6).toFixed(1)} MB`,
      ms,
      'ms',
      mark ? { atMost: mark } : undefined,
    );
    if (mark)
      figure(`${name}: ten times as many`, (await readMs(write(city), 3)) / ms, 'times', { atMost: 12 });
  }
};

/** Coordinates have the seven places of OpenStreetMap, and taxes are lengths in millimetres. */
function gridOf(roadCount: number): Town {
  const width = Math.ceil(Math.sqrt(roadCount / 2));
  const scatter = (index: number) => (Math.imul(index, 0x9e3779b1) >>> 0) % 9973;
  const points = Array.from({ length: roadCount / 2 + width }, (_, index) => {
    const [column, row] = [index % width, Math.floor(index / width)];
    return [
      (49e6 + 1e4 * column + scatter(index)) / 1e7,
      (52e7 + 1e4 * row + scatter(-index)) / 1e7,
    ] as const;
  });
  const roads = Array.from({ length: roadCount }, (_, road) => {
    const from = 1 + (road >> 1);
    return [from, from + (road & 1 ? width : 1), (20_000 + 37 * scatter(road)) / 1000] as const;
  });
  return { points, roads };
}
