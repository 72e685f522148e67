// What a second thread buys: a proof in less time, and profit at equal time where one thread does not finish.
import { generate, solve } from '../harness/calls.js';
import { startLeafwatch } from '../harness/processes.js';
import { figure, repeat, type Suite } from './support/report.js';

const SEEDS = 15;
const INSTANCES = [
  { n: 3000, m: 60_000, k: 1500 },
  { n: 5000, m: 25_000, k: 2500 },
  { n: 50_000, m: 250_000, k: 25_000 },
];

const PROOFS = { seeds: 5, sizes: [130, 160] };

export const threads: Suite = async ({ seconds = 0.5 }) => {
  const { url } = await startLeafwatch({ WORKERS: 2 });
  for (const n of PROOFS.sizes) {
    const times = await repeat(PROOFS.seeds, async (seed) => {
      const body = await generate(url, n, (n * (n - 1)) / 2, n, 1 + seed);
      const query = 'effort=full&timeBudgetMs=60000&threads=';
      return repeat(2, async (extra) => (await solve(url, body, `${query}${1 + extra}`)).timing.solveMs);
    });
    const [one, two] = [0, 1].map(
      (extra) => times.reduce((product, ms) => product * ms[extra], 1) ** (1 / PROOFS.seeds),
    );
    figure(`Complete, N=${n}: a proof on one thread`, one, 'ms');
    figure(`Complete, N=${n}: on two`, one / two, 'times as fast');
  }

  for (const { n, m, k } of INSTANCES) {
    const body = await generate(url, n, m, k);
    const profits = await repeat(2, (extra) =>
      repeat(SEEDS, async (seed) => {
        const query = `effort=full&timeBudgetMs=${1000 * seconds}&threads=${1 + extra}&seed=${1 + seed}`;
        return (await solve(url, body, query)).score.profit;
      }),
    );
    const best = Math.max(...profits.flat());
    for (const [extra, found] of profits.entries()) {
      const shortfall = found.reduce((sum, profit) => sum + (1 - profit / best), 0) / SEEDS;
      figure(`N=${n} M=${m}, threads=${1 + extra}: mean short of best seen`, 1e6 * shortfall, 'ppm');
    }
  }
};
