// What a planner waits for: reading a large table, and a curve that is as good as its separate solves.
import type { CurveReply } from '../schemas/replies.js';
import { call, generate, solve } from '../harness/calls.js';
import { startLeafwatch } from '../harness/processes.js';
import { figure, median, repeat, type Suite } from './support/report.js';

export const planning: Suite = async () => {
  const { url } = await startLeafwatch({ WORKERS: 2 });
  const readMs = async (body: string) => (await solve(url, body, 'k=1&workLimit=1')).timing.readMs;
  const medianReadMs = async (body: string) => median(await repeat(5, () => readMs(body)));
  const contest = await generate(url, 500, 124_750, 1);
  const [plain, tenfold] = [contest, await generate(url, 5000, 1_247_500, 1)].map((text) => asTable(text));
  const [quoted, withCommas] = ['', ','].map((mark) =>
    asTable(contest, (name) => `"Junction${mark} ${name}"`),
  );
  figure('124,750 CSV rows, with names and decimals: read', await medianReadMs(plain), 'ms', { atMost: 300 });
  figure('The same with every name in quotes', await medianReadMs(quoted), 'ms', { atMost: 300 });
  figure('The same with a comma in every name', await medianReadMs(withCommas), 'ms');
  // In pairs, since a shared machine's speed drifts.
  const ratios = await repeat(7, async () => (await readMs(tenfold)) / (await readMs(plain)));
  figure('Ten times as many rows', median(ratios), 'times', { atMost: 12 });

  for (const m of [2500, 20_000, 124_750]) {
    const body = await generate(url, 500, m, 100);
    const { points } = await call<CurveReply>(`${url}/v1/curve?timeBudgetMs=2000`, { method: 'POST', body });
    const shortfalls = await repeat(points.length, async (index) => {
      const { k, profit } = points[index];
      return 1 - profit / (await solve(url, body, `k=${k}`)).score.profit;
    });
    const gaps = points.map(({ profit, upperBound }) => upperBound / profit - 1);
    const curve = `M=${m}, a curve to K=100 in 2 s`;
    figure(`${curve}: worst point, short of its solve`, 100 * Math.max(...shortfalls), '%', { atMost: 0.1 });
    figure(`${curve}: widest gap`, 100 * Math.max(...gaps), '%');
  }
};

function asTable(judgeText: string, name = (junction: string) => `Junction ${junction}`): string {
  const rows = judgeText
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => {
      const [from, to, tax] = line.split(' ');
      return `${name(from)},${name(to)},${(Number(tax) / 100).toFixed(2)}`;
    });
  return `from,to,tax\n${rows.join('\n')}\n`;
}
