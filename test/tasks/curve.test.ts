import { expect, test } from 'vitest';
import { curveReplySchema } from '../../schemas/replies.js';
import { render } from '../../src/tasks/kinds/index.js';
import { bruteForce, randomNetwork, rounds } from '../support/models.js';
import { perform, read, refusal, run } from '../support/tasks.js';

const CURVE = { kind: 'curve' };
const allowancesOf = (...request) => read(request[0], request[1], CURVE).limits;

test('every point is the optimum for its K', () => {
  for (let seed = 0; seed < rounds(40); seed++) {
    const network = randomNetwork(seed, { maxJunctions: 10, k: 11 });
    const roads = network.roads.map(([u, v, tax]) => [u + 1, v + 1, tax]);
    const { points } = curveReplySchema.parse(run({ ...network, roads }, {}, CURVE));
    expect(points.map(({ profit }) => profit)).toEqual(
      Array.from({ length: 11 }, (_, at) => bruteForce({ ...network, k: at + 1 })),
    );
  }
});

test('points lie a step apart and end at K', () => {
  expect(allowancesOf('20 0 10', { step: '4' })).toEqual([4, 8, 10]);
  expect(allowancesOf('20 0 10', { step: '40' })).toEqual([10]);
  expect(allowancesOf('20 0 0')).toEqual([0]);
  expect(allowancesOf('20 0 4', { required: '1,2,3' })).toEqual([3, 4]);
  expect([100, 101].map((k) => allowancesOf(`500 0 ${k}`).length)).toEqual([100, 51]);
});

test('points over money lie a step apart, in exact decimals, and end at the budget', () => {
  const junctions = [1, 2, 3].map((id) => ({ id, cost: 400 * id }));
  const body = {
    n: 3,
    roads: [
      [1, 2, 5],
      [2, 3, 7],
    ],
    junctions,
    over: 'money',
  };
  expect(allowancesOf(body, { moneyBudget: 0.35, step: 0.1 })).toEqual([0.1, 0.2, 0.3, 0.35]);
  expect(allowancesOf(body, { moneyBudget: 2100 }).slice(-3)).toEqual([1800, 2000, 2100]);
  expect(allowancesOf(body, { moneyBudget: 1e300, step: 1000 })).toEqual([1000, 2000, 2400, 1e300]);
  expect(allowancesOf(body, { moneyBudget: 0 })).toEqual([0]);
  const { points } = curveReplySchema.parse(run(body, { moneyBudget: 1.2, step: 0.5 }, CURVE));
  expect(points.map(({ moneyBudget }) => moneyBudget)).toEqual([0.5, 1, 1.2]);

  const task = read(body, { moneyBudget: 900, step: 300 }, CURVE);
  expect(Buffer.from(render(task, perform(task), 'text/csv')).toString()).toBe(
    'moneyBudget,profit,upperBound,placed,cost\n300,0,0,0,0\n600,5,5,1,400\n900,12,12,1,800\n',
  );
  expect(refusal(body, { k: 1 }, CURVE).detail).toMatch(/Give the largest as `moneyBudget`/);
  expect(refusal(body, { moneyBudget: 9, step: 0 }, CURVE).detail).toMatch(/a sum above 0/);
  expect(refusal(body, { moneyBudget: 2000, step: 0.01 }, CURVE).detail).toMatch(/Use step=1 or more/);
  expect(refusal('4 0 2', { step: 0.5 }, CURVE).detail).toMatch(/a whole number/);
});

test('the cameras listed stay within a million', () => {
  const content = '100000 0 50000';
  const [step, ...rest] = allowancesOf(content);
  expect(rest.reduce((sum, allowance) => sum + allowance, step)).toBeLessThanOrEqual(1e6);
  expect(refusal(content, { step: String(step - 1) }, CURVE).detail).toContain(`Use step=${step} or more`);
  expect(refusal('4 0 1000000000', { step: '1' }, CURVE).code).toBe('invalid_option');
});

test('fewest is the first point that reaches the share', () => {
  const fewest = (share) => run('6 3 4\n1 2 0.7\n3 4 0.2\n5 6 0.1', { share }, CURVE).fewest?.k;
  expect(['0.7', '0.71', '0.9', '1', undefined].map(fewest)).toEqual([1, 2, 2, 3, undefined]);
  expect(run('2 1 2\n1 2 -5', { share: '0.5', required: '1' }, CURVE).fewest).toMatchObject({
    k: 1,
    profit: -5,
  });
});

test("a trace comes on request, in the caller's money", () => {
  const { roads } = randomNetwork(1, { minJunctions: 60, maxJunctions: 60, density: 0.5, taxKind: 'signed' });
  const tracesIn = (unit) => {
    const network = { k: 20, roads: roads.map(([u, v, tax]) => [u + 1, v + 1, tax / unit]) };
    return [{}, CURVE].map((kind) => run(network, { trace: true, workLimit: 2e7 }, kind).solver.trace);
  };
  const lowered = ({ methods }) => methods.reduce((sum, { boundLowered }) => sum + boundLowered, 0);
  const [whole, tenths] = [1, 10].map(tracesIn);
  for (const kind of [0, 1]) expect(lowered(whole[kind]) / lowered(tenths[kind])).toBeCloseTo(10);
  expect(run('2 1 1\n1 2 5\n', {}, CURVE).solver).not.toHaveProperty('trace');
});
