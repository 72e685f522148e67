// Flips a second in the two search kernels, with nothing around them.
import { generate } from '../src/instance/generate.js';
import { Random } from '../src/instance/random.js';
import { Incumbent } from '../src/solver/run/incumbent.js';
import type { Context } from '../src/solver/run/method.js';
import { modelOf, typicalSpread } from '../src/solver/model/model.js';
import { SLICE_WORK } from '../src/solver/model/slices.js';
import { Arena } from '../src/solver/kernel/arena.js';
import { Annealer } from '../src/solver/heuristics/annealer.js';
import { TabuKernel, whyNotTabu } from '../src/solver/heuristics/tabu.js';
import { warmUp } from '../src/solver/warm-up.js';
import { nameOf, SIZES } from './search.js';
import { figure, type Suite } from './support/report.js';

const MEASURED_MS = 500;
const TABU_STEPS = 5000;
/** About the middle of a cooling, as a share of the typical spread. */
const TEMPERATURE = 0.08;

export const kernel: Suite = () => {
  warmUp();
  for (const size of SIZES) {
    Arena.lend(size, (arena) => {
      const model = modelOf(arena, generate(size));
      const limits = { workLeft: () => Infinity, spentShare: () => 0, patience: Infinity, goal: Infinity };
      const context = { arena, model, bounds: new Incumbent(arena, model), random: new Random(1), limits };
      if (!whyNotTabu(model)) figure(`${nameOf(size)}: tabu flips`, tabuRate(context), 'million/s');
      figure(`${nameOf(size)}: annealing flips tried`, annealingRate(context), 'million/s');
    });
  }
};

function tabuRate(context: Context): number {
  const { kernel } = context.arena;
  const { address, start } = new TabuKernel(context);
  kernel.startTabuRound(address, start, 20, false);
  return millionsPerSecond(() => kernel.runTabu(address, TABU_STEPS, 2 ** 30, Infinity));
}

function annealingRate(context: Context): number {
  const { arena, model } = context;
  const annealer = new Annealer(context, false);
  const { address } = annealer;
  annealer.restart();
  const temperature = TEMPERATURE * typicalSpread(model);
  return millionsPerSecond(() => {
    const before = arena.kernel.annealedSweeps(address);
    arena.kernel.anneal({
      annealer: address,
      hot: temperature,
      cold: temperature,
      sweeps: 2 ** 30,
      stiffnessPerDegree: 75 / model.n,
      workLimit: SLICE_WORK,
    });
    return model.n * (arena.kernel.annealedSweeps(address) - before);
  });
}

function millionsPerSecond(countSome: () => number): number {
  const start = performance.now();
  let count = 0;
  while (performance.now() - start < MEASURED_MS) count += countSome();
  return count / (performance.now() - start) / 1000;
}
