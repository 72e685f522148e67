import { describe, expect, test } from 'vitest';
import { generate } from '../../src/instance/generate.js';
import { Random } from '../../src/instance/random.js';
import { withTeam } from '../../src/queue/workers/team-links.js';
import { branchAndBound } from '../../src/solver/tree/branch-and-bound.js';
import { METHODS } from '../../src/solver/run/methods.js';
import { MethodLog } from '../../src/solver/run/schedule/method-log.js';
import { solve } from '../../src/solver/run/solve.js';
import { Helper } from '../../src/solver/run/team/helper.js';
import { Leader } from '../../src/solver/run/team/leader.js';
import { bruteForce, randomNetwork, runMethod, seeds, withContext } from '../support/models.js';

const NAMES = METHODS.map(({ name }) => name);

/** Both ends of a line, and the kinds of message that have gone over it. */
function line() {
  const [queues, sent] = [[[], []], []];
  const end = (own) => ({
    send: (message) => (sent.push(message.is), queues[1 - own].push(structuredClone(message))),
    receive: () => queues[own].shift(),
  });
  return { leaderEnd: end(0), helperEnd: end(1), sent, dropUnread: () => queues[1].splice(0) };
}

/**
 * Runs a tree beside a helper that does not search, from one short of the optimum. After each of the tree's slices,
 * `stepsAfter` says how many the helper gets, or 'replace' to drop it for a new one.
 */
function runShared(name, { network, optimum, seed }, stepsAfter) {
  const { leaderEnd, helperEnd, sent, dropUnread } = line();
  let [slices, lowest] = [0, Infinity];
  const result = withContext(network, (helperContext) => {
    const mark = helperContext.arena.mark();
    const recruit = () => {
      helperContext.arena.rewind(mark);
      dropUnread();
      return new Helper(helperEnd, helperContext).assist(new MethodLog(NAMES));
    };
    let helper = recruit();
    const helpers = new Leader([leaderEnd], helperContext.bounds);
    const tree = (context) => {
      [context.stats.isPromising, context.bounds.boundBy] = [true, name];
      return branchAndBound(
        { ...context, helpers },
        METHODS.find((method) => method.name === name).relaxation(context),
      );
    };
    const afterSlice = ({ upperBound }) => {
      lowest = Math.min(lowest, upperBound);
      const steps = stepsAfter(slices++);
      if (steps === 'replace') helper = recruit();
      for (let step = 0; step < steps; step++) helper.next();
      helpers.listen();
    };
    return runMethod(tree, network, { seed, afterSlice, floor: optimum - 1 });
  });
  expect({ seed, lowest, ...result }).toEqual({
    seed,
    lowest: optimum,
    profit: optimum,
    upperBound: optimum,
  });
  return { slices, outcomes: sent.filter((kind) => kind === 'outcome').length };
}

describe.each(METHODS.filter(({ relaxation }) => relaxation).map(({ name }) => name))(
  'a shared %s tree',
  (name) => {
    const cases = seeds(30)
      .map((seed) => ({
        seed,
        network: randomNetwork(seed, { minJunctions: 8, maxJunctions: 11, density: 1 }),
      }))
      .map((each) => ({ ...each, optimum: bruteForce(each.network) }))
      .filter(({ optimum }) => optimum > 0);

    test('has a true bound after every slice and ends in a proof, however its helper dawdles, hurries or is replaced', () => {
      let outcomes = 0;
      for (const each of cases) {
        const random = new Random(each.seed);
        const pace = [2, 4, 30][each.seed % 3];
        outcomes += runShared(name, each, () => (random.below(50) ? random.below(pace) : 'replace')).outcomes;
      }
      expect(outcomes).toBeGreaterThan(20);
    });

    test('does so too when its helper is dropped for good, at whichever slice', () => {
      const runs = cases.map((each) => ({ each, ...runShared(name, each, () => 2) }));
      const [{ each, slices }] = runs
        .filter(({ outcomes }) => outcomes > 2)
        .sort((a, b) => a.slices - b.slices);
      for (let last = 0; last <= slices; last++) runShared(name, each, (slice) => (slice < last ? 2 : 0));
    });
  },
);

test('a helper ends with the solve of its leader', () => {
  const { leaderEnd, helperEnd } = line();
  const instance = generate({ shape: 'complete', n: 250, k: 80, seed: 1 });
  const run = (workLimit, team) =>
    solve(instance, { timeBudgetMs: 1000, effort: 'auto', seed: 1, workLimit }, { now: () => 0, team });
  run(1e6, { member: 0, links: [leaderEnd] });
  expect(run(1e8, { member: 1, links: [helperEnd] }).stopReason).toBe('converged');
});

test("a leader takes over a helper's better set, sent over a channel", () => {
  const sparse = generate({ shape: 'uniform', n: 6000, m: 30_000, k: 2500, seed: 1 });
  const seat = { name: 'team', size: 2, returns: 0 };
  const run = (workLimit, team) =>
    solve(sparse, { timeBudgetMs: 1000, effort: 'auto', seed: 1, workLimit }, { now: () => 0, team });
  withTeam({ ...seat, seat: 0 }, (team) => {
    const helper = withTeam({ ...seat, seat: 1 }, (helping) => run(1e8, helping));
    expect(run(1e7, team)).toMatchObject({ profit: helper.profit, foundBy: 'teammate' });
  });
});
