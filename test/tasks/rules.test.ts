// Rules and questions as a caller meets them, against brute force.
import { describe, expect, it } from 'vitest';
import { ruleOptions } from '../../schemas/rules.js';
import { decodeFound, encodeFound } from '../../src/stored/found.js';
import { decodeTask, encodeTask } from '../../src/stored/task.js';
import { curveKind } from '../../src/tasks/kinds/curve.js';
import { rounds, seeds } from '../support/models.js';
import {
  allSets,
  cents,
  centsOf,
  judgeOf,
  legalSets,
  newIn,
  profitIn,
  randomRequest,
} from '../support/ruled.js';
import { attempt, read, run } from '../support/tasks.js';

const PATIENT = { timeBudgetMs: 60_000 };

describe('with random rules', () => {
  it('a solve gives the optimum, or rules that really clash', () => {
    let clashes = 0;
    for (const seed of seeds(3000, 0)) {
      const request = randomRequest(seed, { maxJunctions: 9 });
      const [[best], reply, judge] = [legalSets(request), attempt(request, PATIENT), judgeOf(request)];
      if (best) {
        const { cameras, score, status, upperBound } = reply;
        expect([score?.profit, upperBound, status], `seed ${seed}`).toEqual([
          best.profit,
          best.profit,
          'optimal',
        ]);
        const without = (camera) => cameras.filter((other) => other !== camera);
        const isIdle = (camera) =>
          !request.start?.includes(camera) &&
          judge(without(camera)).length === 0 &&
          profitIn(request, without(camera)) >= best.profit;
        expect([judge(cameras), cameras.filter(isIdle)], `seed ${seed}`).toEqual([[], []]);
        continue;
      }
      clashes++;
      expect(reply.code, `seed ${seed}`).toBe('infeasible');
      const named = reply.errors.map(({ path }) => path.slice(1));
      const escapes = allSets(request.n).filter((set) => !judge(set).some((name) => named.includes(name)));
      expect(escapes, `seed ${seed}`).toEqual([]);
    }
    expect(clashes).toBeGreaterThan(rounds(500));
  });

  it('a further rule never raises the optimum', () => {
    // `existing` is no rule but a gift. `start` goes with `maxRemoved`, since without that it must be legal.
    const names = Object.keys({ required: 0, forbidden: 0, ...ruleOptions });
    const counts = Object.fromEntries(names.map((name) => [name, { compared: 0, lowered: 0 }]));
    for (const seed of seeds(1200, 10_000)) {
      const drawn = randomRequest(seed, { minJunctions: 5, maxJunctions: 8 });
      // Two options widen another by definition: a required junction is a candidate, and a quota replaces the default.
      const request = {
        ...drawn,
        candidates: drawn.candidates && [...drawn.candidates, ...(drawn.required ?? [])],
        quotas: (drawn.minPerGroup ?? drawn.maxPerGroup) === undefined ? drawn.quotas : undefined,
      };
      const ruled = attempt(request, PATIENT);
      if (ruled.code) continue;
      for (const name of names.filter((each) => request[each] !== undefined)) {
        const looser = { ...request, [name]: undefined, ...(name === 'maxRemoved' && { start: undefined }) };
        const { profit } = run(looser, PATIENT).score;
        expect(ruled.score.profit, `seed ${seed}, ${name}`).toBeLessThanOrEqual(profit);
        counts[name].compared++;
        counts[name].lowered += Number(ruled.score.profit < profit);
      }
    }
    const untried = Object.entries(counts).filter(
      ([, { compared, lowered }]) => compared < 40 || lowered < 3,
    );
    expect(untried).toEqual([]);
  });

  it('a solve that is cut off anywhere promises nothing false', () => {
    const outcomes = new Set();
    for (const seed of seeds(150, 5000)) {
      const request = randomRequest(seed, { minJunctions: 9 });
      const [[best], judge] = [legalSets(request), judgeOf(request)];
      for (let workLimit = 1, isOver = false; !isOver;) {
        const reply = attempt(request, { ...PATIENT, workLimit });
        outcomes.add(reply.code ?? reply.status);
        isOver = reply.code === 'infeasible' || reply.status === 'optimal';
        if (reply.code === 'infeasible') expect(best).toBeUndefined();
        if (!reply.code) expect([judge(reply.cameras), reply.upperBound >= best.profit]).toEqual([[], true]);
        workLimit = reply.code
          ? 2 * workLimit + 1000
          : Math.ceil(Math.max(1.1 * workLimit, reply.solver.work + 1));
      }
    }
    expect([...outcomes].sort()).toEqual(['feasible', 'infeasible', 'no_plan_found', 'optimal']);
  });

  it('the judge accepts just the legal sets, and names a rule that the others break', () => {
    for (const seed of seeds(150, 0)) {
      const request = randomRequest(seed, { maxJunctions: 6, k: 6 });
      const judge = judgeOf(request);
      for (const cameras of allSets(request.n)) {
        const { reason } = run(request, { cameras }, { kind: 'score' });
        if (reason) expect(judge(cameras), reason).toContain(/`(\w+)`/.exec(reason)[1]);
        else expect(judge(cameras)).toEqual([]);
      }
    }
  });

  it('each point of a curve is the optimum for its K', () => {
    let curves = 0;
    for (const seed of seeds(200, 0)) {
      const request = randomRequest(seed, { k: 6 });
      const sets = legalSets(request);
      if (sets.length === 0) continue;
      curves++;
      const { points } = run(request, { ...PATIENT, step: 1, effort: 'full' }, { kind: 'curve' });
      const bestFor = (k) => sets.find(({ cameras }) => newIn(request, cameras).length <= k)?.profit;
      for (const { k, profit, upperBound } of points)
        expect([profit, upperBound], `seed ${seed}`).toEqual([bestFor(k), bestFor(k)]);
      expect(points.at(-1).k).toBe(6);
      expect(points[0].k, `seed ${seed}`).toBe([1, 2, 3, 4, 5, 6].find((k) => bestFor(k) !== undefined));
    }
    expect(curves).toBeGreaterThan(rounds(80));
  });

  it('each point of a curve over money is the optimum for its budget, and `fewest` is the least sum', () => {
    let curves = 0;
    for (const seed of seeds(400, 20_000)) {
      const drawn = randomRequest(seed, { k: 6 });
      const request = { ...drawn, moneyBudget: drawn.moneyBudget ?? [150, 4.5, 2e10][seed % 3] };
      const [sets, share] = [legalSets(request), 0.7];
      const query = { ...PATIENT, over: 'money', share, effort: 'full' };
      const { points, fewest, code } = attempt(request, query, { kind: 'curve' });
      expect(code, `seed ${seed}`).toBe(sets.length === 0 ? 'infeasible' : undefined);
      if (code) continue;
      curves++;
      for (const { moneyBudget, cost, cameras, profit, upperBound } of points) {
        const best = sets.find((set) => centsOf(request, set.cameras) <= cents(moneyBudget)).profit;
        expect([profit, upperBound, cents(cost)], `seed ${seed}`).toEqual([
          best,
          best,
          centsOf(request, cameras),
        ]);
      }
      expect(points.at(-1).moneyBudget).toBe(request.moneyBudget);
      const enough = sets.filter(
        ({ profit }) => profit === sets[0].profit || (profit > 0 && profit / sets[0].profit >= share),
      );
      expect(cents(fewest.moneyBudget), `seed ${seed}`).toBe(
        Math.min(...enough.map(({ cameras }) => centsOf(request, cameras))),
      );
    }
    expect(curves).toBeGreaterThan(rounds(150));
  });

  it('a curve over money that is cut off promises nothing false, and goes on from the store', () => {
    let curves = 0;
    for (const seed of seeds(150, 30_000)) {
      const request = { ...randomRequest(3 * seed, { minJunctions: 9, k: 6 }), moneyBudget: 160 };
      const sets = legalSets(request);
      const taskWith = (workLimit) =>
        decodeTask(
          encodeTask(read(request, { ...PATIENT, over: 'money', step: 20, workLimit }, { kind: 'curve' })),
        );
      const search = (workLimit, earlier) =>
        curveKind.search.run(taskWith(workLimit), { now: () => 0 }, { earlier });
      if (attempt(request, { ...PATIENT, over: 'money', workLimit: 1 }, { kind: 'curve' }).code) continue;
      curves++;
      const sketch = search(1);
      const resumed = search(200_000, decodeFound('curve', encodeFound('curve', sketch)));
      for (const curve of [sketch, resumed]) {
        const { points } = curveKind.search.reply(taskWith(1), curve, { readMs: 0, queuedMs: 0 });
        for (const { moneyBudget, upperBound } of points) {
          const best = sets.find((set) => centsOf(request, set.cameras) <= cents(moneyBudget)).profit;
          expect(upperBound, `seed ${seed}`).toBeGreaterThanOrEqual(best);
        }
      }
      for (const { limit, profit } of sketch.points)
        expect(resumed.points.find((point) => point.limit === limit).profit).toBeGreaterThanOrEqual(profit);
    }
    expect(curves).toBeGreaterThan(rounds(40));
  });

  it('`fewest` is exact between the points of a long curve', () => {
    const n = 600;
    const roads = Array.from({ length: n / 2 }, (_, road) => [2 * road + 1, 2 * road + 2, 1000 - road]);
    const { fewest, points } = run(
      { n, k: 300, roads },
      { ...PATIENT, share: 0.5, minHops: 2 },
      { kind: 'curve' },
    );
    const profitOf = (k) => 1000 * k - (k * (k - 1)) / 2;
    expect([profitOf(fewest.k - 1) < profitOf(300) / 2, profitOf(fewest.k) >= profitOf(300) / 2]).toEqual([
      true,
      true,
    ]);
    expect([fewest.k % 3 > 0, points.length <= 102]).toEqual([true, true]);
  });

  it.each([
    ['are exact', undefined],
    ['stay true when they are cut short', 60_000],
  ])('alternatives and sensitivity %s', (_, workLimit) => {
    let answers = 0;
    for (const seed of seeds(400, 0)) {
      const request = randomRequest(seed);
      const [sets, minDifference] = [legalSets(request), 1 + (seed % 2)];
      const reply = attempt(request, {
        ...PATIENT,
        workLimit,
        alternatives: 3,
        minDifference,
        sensitivity: true,
      });
      if (reply.code) continue;
      answers++;
      const plans = [reply.cameras];
      const nextBest = () =>
        sets.find(({ cameras }) =>
          plans.every((plan) => plan.filter((v) => !cameras.includes(v)).length >= minDifference),
        );
      for (const { cameras, profit, upperBound } of reply.alternatives) {
        expect(upperBound, `seed ${seed}`).toBeGreaterThanOrEqual(nextBest().profit);
        if (!workLimit) expect([profit, upperBound], `seed ${seed}`).toEqual([nextBest().profit, profit]);
        plans.push(cameras);
      }
      const isCutShort = reply.warnings.some(({ code }) => code === 'alternatives_cut_short');
      if (plans.length <= 3 && !isCutShort) expect(nextBest(), `seed ${seed}`).toBeUndefined();

      expect(reply.sensitivity.map(({ junction }) => junction)).toEqual(
        newIn(request, reply.cameras).filter((v) => !request.required?.includes(v)),
      );
      for (const { junction, lossAtLeast, lossAtMost, isNeeded } of reply.sensitivity) {
        const loss =
          sets[0].profit - (sets.find(({ cameras }) => !cameras.includes(junction))?.profit ?? -Infinity);
        expect(
          [lossAtLeast <= loss, loss <= (lossAtMost ?? Infinity), !isNeeded || loss === Infinity],
          `seed ${seed}`,
        ).not.toContain(false);
        if (!workLimit)
          expect(loss === Infinity ? isNeeded : lossAtLeast === lossAtMost, `seed ${seed}`).toBe(true);
      }
    }
    expect(answers).toBeGreaterThan(rounds(160));
  });

  it('a task comes back whole from the store', () => {
    for (const seed of seeds(50, 0)) {
      const task = read(randomRequest(seed), {
        alternatives: 2,
        minDifference: 2,
        sensitivity: true,
        trace: true,
      });
      expect(decodeTask(encodeTask(task))).toEqual(task);
    }
  });
});
