// Solves under rules: the time to a proof, beside HiGHS on the exported model if `highs` is on the PATH, and the memory.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../src/instance/random.js';
import { call, solve } from '../harness/calls.js';
import { scratchFolder, startLeafwatch } from '../harness/processes.js';
import { figure, type Suite } from './support/report.js';

const BUDGET_S = 10;
const FULL = `effort=full&timeBudgetMs=${1000 * BUDGET_S}`;
const GROUPS = { across: 4, down: 3 };

interface Network {
  readonly n: number;
  readonly k: number;
  readonly junctions?: { x: number; y: number }[];
}

/** Costs from 10 to 60, and twelve districts: by place in a city, and otherwise by number. */
async function withJunctions(url: string, recipe: string): Promise<Network> {
  const network = await call<Network>(`${url}/v1/generate?${recipe}`, {
    headers: { accept: 'application/json' },
  });
  const random = new Random(1);
  const band = (axis: 'x' | 'y', count: number) => {
    const places = network.junctions?.map((junction) => junction[axis]);
    const sorted = places?.toSorted((a, b) => a - b) ?? [];
    const edges = Array.from(
      { length: count - 1 },
      (_, edge) => sorted[Math.floor(((edge + 1) * network.n) / count)],
    );
    return (junction: number) =>
      places ? edges.filter((edge) => places[junction] >= edge).length : junction % count;
  };
  const [column, row] = [band('x', GROUPS.across), band('y', GROUPS.down)];
  const junctions = Array.from({ length: network.n }, (_, junction) => ({
    id: junction + 1,
    cost: 10 + random.below(51),
    group: `${column(junction)}-${row(junction)}`,
  }));
  return { ...network, junctions } as unknown as Network;
}

function ruleSets({ n, k }: Network): Record<string, object> {
  const perGroup = k / (GROUPS.across * GROUPS.down);
  const money = { moneyBudget: 22 * k };
  const quotas = { minPerGroup: Math.floor(0.7 * perGroup), maxPerGroup: Math.ceil(1.2 * perGroup) };
  const every = (step: number, count: number) => Array.from({ length: count }, (_, at) => 1 + at * step);
  const others = {
    apart: every(3, k).map((junction) => [junction, junction + 1]),
    candidates: every(1, n).filter((junction) => junction % 10 > 0),
    start: every(Math.floor(n / k), k >> 2),
    maxRemoved: k >> 3,
  };
  return {
    money,
    quotas,
    'minHops=3': { minHops: 3 },
    'every rule': { ...money, ...quotas, minHops: 2, ...others },
  };
}

/** Its own time in milliseconds, reading excluded, and its optimum if it proved one. */
async function runHighs(url: string, body: string): Promise<{ ms: number; optimum?: number } | undefined> {
  const model = await fetch(`${url}/v1/convert`, { method: 'POST', body, headers: { accept: 'text/x-lp' } });
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'model.lp'), await model.text());
  writeFileSync(join(cwd, 'options'), `mip_rel_gap = 0\nthreads = 1\ntime_limit = ${BUDGET_S}\n`);
  const { error, stdout } = spawnSync('highs', ['--options_file', 'options', 'model.lp'], {
    cwd,
    encoding: 'utf8',
  });
  if (error) return undefined;
  const optimum = /Status +Optimal/.test(stdout)
    ? Number(/Primal bound +(\S+)/.exec(stdout)?.[1])
    : undefined;
  return { ms: 1000 * Number(/Timing +([\d.]+)/.exec(stdout)?.[1]), optimum };
}

async function measureTimes(url: string): Promise<void> {
  const ratios: number[] = [];
  for (const recipe of ['shape=city&n=2500&k=250', 'shape=city&n=12000&k=600', 'n=500&m=2500&k=60']) {
    const network = await withJunctions(url, recipe);
    for (const [name, rules] of Object.entries(ruleSets(network))) {
      const body = JSON.stringify({ ...network, ...rules });
      const { timing, gap, score } = await solve(url, body, FULL);
      const peer = await runHighs(url, body);
      figure(`${recipe}, ${name}${gap > 0 ? `, gap ${(100 * gap).toFixed(3)}%` : ''}`, timing.solveMs, 'ms');
      if (!peer) continue;
      figure(`  HiGHS${peer.optimum === undefined ? ', unproved' : ''}`, peer.ms, 'ms');
      if (peer.optimum !== undefined && gap === 0)
        assert(Math.abs(peer.optimum - score.profit) < 0.5, 'The optima differ');
      ratios.push(timing.solveMs / peer.ms);
    }
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  if (ratios.length > 0) figure("time against HiGHS's, geometric mean", mean, '', { atMost: 0.5 });
}

export const rules: Suite = async () => {
  const server = await startLeafwatch({ WORKERS: 1 });
  const city = await withJunctions(server.url, 'shape=city&n=12000&k=600');
  const body = JSON.stringify({ ...city, ...ruleSets(city)['every rule'] });
  const idleMb = server.memoryMb();
  await solve(server.url, body, FULL);
  figure('memory added by a city of 12,000 under every rule', server.memoryMb('VmHWM') - idleMb, 'MB', {
    atMost: 150,
  });
  const { sensitivity = [], alternatives = [] } = await solve(
    server.url,
    body,
    `${FULL}&sensitivity=true&alternatives=3`,
  );
  const widths = sensitivity.map(
    ({ lossAtLeast, lossAtMost }) => 1 - (lossAtLeast + 1) / ((lossAtMost ?? Infinity) + 1),
  );
  figure(
    `  its alternatives that are proved in ${BUDGET_S} s, of 3`,
    alternatives.filter(({ status }) => status === 'optimal').length,
  );
  figure(
    `  its losses that are known to a tenth, of ${widths.length}`,
    widths.filter((width) => width <= 0.1).length,
  );
  figure('  memory added with those questions', server.memoryMb('VmHWM') - idleMb, 'MB', { atMost: 150 });
  await measureTimes(server.url);
};
