// Networks whose structure allows a proof at any size: how long that takes over HTTP, and what it adds to the process.
import { solve } from '../harness/calls.js';
import { startLeafwatch } from '../harness/processes.js';
import { figure, type Suite } from './support/report.js';

const SIZES = [25_000, 250_000];
const NETWORKS = [
  { shape: 'city', shares: [0.05, 0.2, 0.4] },
  { shape: 'chain', shares: [0.2] },
  { shape: 'tree', shares: [0.2] },
];

export const structure: Suite = async ({ seconds = 20 }) => {
  const generator = await startLeafwatch({ WORKERS: 1 });
  for (const n of SIZES) {
    for (const { shape, shares } of NETWORKS) {
      const body = await (await fetch(`${generator.url}/v1/generate?shape=${shape}&n=${n}&seed=1`)).text();
      for (const k of shares.map((share) => share * n)) {
        const server = await startLeafwatch({ WORKERS: 1 });
        const idleMb = server.memoryMb();
        const { gap, timing } = await solve(server.url, body, `k=${k}&timeBudgetMs=${1000 * seconds}`);
        const name = `${shape} N=${n} K=${k}`;
        figure(`${name}: gap`, 1e6 * gap, 'ppm', { atMost: 100 });
        figure(`${name}: solve`, timing.solveMs, 'ms');
        figure(`${name}: peak added`, server.memoryMb('VmHWM') - idleMb, 'MB');
        await server.stop();
      }
    }
  }
};
