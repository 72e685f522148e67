// How long the service takes to read a street grid in each format, and how that grows.
import { featuresOf, LAYER_WRITERS, WRITERS, type Town } from '../harness/files.js';
import type { Feature } from '../harness/layers.js';
import { solve } from '../harness/calls.js';
import { startLeafwatch } from '../harness/processes.js';
import { figure, median, repeat, type Suite } from './support/report.js';

const ROADS = 125_000;
const LAYER_MARKS = { ms: 4000, megabytes: 300, growth: 12 };
/** Ten times the size needs more than the default limits. */
const SETTINGS = { WORKERS: 1, MAX_BODY_BYTES: 2 ** 29, WORK_LIMIT_BYTES: 2 ** 33 };

export const reading: Suite = async () => {
  const town = gridOf(ROADS);
  const server = await startLeafwatch(SETTINGS);
  for (const [name, write] of Object.entries(WRITERS)) {
    if (name === 'matrix' || (name !== 'table' && name in LAYER_WRITERS)) continue;
    const file = write(town);
    figure(
      `${name}: 125,000 roads in ${(file.length / 1e6).toFixed(1)} MB`,
      await readMs(server, file, 7),
      'ms',
    );
  }
  await server.stop();

  const [streets, city] = [town, gridOf(10 * ROADS)].map(streetsOf);
  for (const [name, write] of Object.entries(LAYER_WRITERS)) {
    const fresh = await startLeafwatch(SETTINGS);
    const file = write(streets, { code: 4326 });
    const idle = fresh.memoryMb('VmHWM');
    const ms = await readMs(fresh, file, 3);
    const label = `${name}: 125,000 lines in ${(file.length / 1e6).toFixed(1)} MB`;
    figure(label, ms, 'ms', { atMost: LAYER_MARKS.ms });
    figure(`${name}: memory added`, fresh.memoryMb('VmHWM') - idle, 'MB', { atMost: LAYER_MARKS.megabytes });
    const growth = (await readMs(fresh, write(city, { code: 4326 }), 1)) / ms;
    figure(`${name}: ten times as many`, growth, 'times', { atMost: LAYER_MARKS.growth });
    await fresh.stop();
  }
};

async function readMs({ url }: { url: string }, file: string | Buffer, runs: number): Promise<number> {
  const body = new Blob([file as BlobPart]);
  const replies = await repeat(runs, () => solve(url, body, 'k=1&workLimit=1'));
  return median(replies.map(({ timing }) => timing.readMs));
}

/** Each line has a name and a bend, and no field that names its ends. */
function streetsOf(town: Town): Feature[] {
  return featuresOf(town, false).map(({ properties, parts: [[first, last]] }, road) => {
    // The two lines that leave a junction bend on different sides, and far from any other vertex.
    const bend = first.map((own, axis) => Math.round(1e7 * own + (axis === road % 2 ? 5000 : 500)) / 1e7);
    return { properties: { name: `Street ${road % 997}`, ...properties }, parts: [[first, bend, last]] };
  });
}

/** Coordinates have the seven places of OpenStreetMap, and taxes are lengths in millimetres. */
function gridOf(roadCount: number): Town {
  const width = Math.ceil(Math.sqrt(roadCount / 2));
  const scatter = (index: number) => (Math.imul(index, 0x9e3779b1) >>> 0) % 9973;
  const points = Array.from({ length: roadCount / 2 + width }, (_, index) => {
    const [column, row] = [index % width, Math.floor(index / width)];
    return [
      (49e6 + 1e4 * column + (scatter(index) >> 2)) / 1e7,
      (52e7 + 1e4 * row + (scatter(-index) >> 2)) / 1e7,
    ] as const;
  });
  const roads = Array.from({ length: roadCount }, (_, road) => {
    const from = 1 + (road >> 1);
    return [from, from + (road & 1 ? width : 1), (20_000 + 37 * scatter(road)) / 1000] as const;
  });
  return { points, roads };
}
