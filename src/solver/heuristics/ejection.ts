// Coolings under constraints. Most end short of the best set but are better somewhere, so that set takes from each the
// connected groups of changes that pay at the cooling's last prices.
import { constraintsOf, type Model, typicalSpread } from '../model/model.js';
import type { Meter, Slices } from '../model/slices.js';
import type { SearchContext, SearchMethod } from '../run/method.js';
import { EjectingAnnealer } from './ejecting-annealer.js';
import { timetableOf } from './timetable.js';

const METHOD = 'ejection';
/** Temperatures, as shares of what a move typically puts at stake. Cities whose gains differ widely need the whole range. */
const [COOLEST_START, HOTTEST_START, COLD] = [0.04, 0.35, 0.007];
/** In stakes for a camera. A row that was never met has had its price rise without end. */
const HIGHEST_PRICE = 2;
const [FIRST_SWEEPS, SWEEP_GROWTH, MOST_SWEEPS] = [30, 1.4, 600];
/** Tight quotas need the poorer junctions that pack well, so more is at stake after a cooling that has failed to meet them. */
const HEATING = { up: 2, down: 0.75, most: 64 };

export const ejection: SearchMethod = {
  name: METHOD,
  kind: 'search',
  readsConstraints: true,
  weight: ({ stats }) => stats.weightOf(false, [METHOD]),
  run: coolAgainAndAgain,
};

function* coolAgainAndAgain(context: SearchContext): Slices {
  const { model, random, limits, stats } = context;
  const { incumbent } = stats;
  const { descent } = incumbent;
  const annealer = new EjectingAnnealer(model, random);
  const { meter } = annealer;
  const polish = (set: Uint8Array) => {
    meter.add(descent.improve(set));
    stats.report(descent.chosen, descent.profit, METHOD);
  };
  const leastStake = stakeOf(model, incumbent.chosen);
  let stake = leastStake;

  for (let sweeps = FIRST_SWEEPS; ; sweeps = Math.min(MOST_SWEEPS, sweeps * SWEEP_GROWTH)) {
    const hot = stake * COOLEST_START * (HOTTEST_START / COOLEST_START) ** random.fraction();
    const leastProgress = timetableOf(limits);
    annealer.restart(incumbent.hasSet ? incumbent.chosen : annealer.chosen, HIGHEST_PRICE * stake);
    annealer.bestProfit = incumbent.profit;
    for (let progress = 0; progress < 1;) {
      yield* annealer.sweep(hot + (COLD * stake - hot) * progress);
      if (annealer.bestProfit > incumbent.profit) stats.report(annealer.best, annealer.bestProfit, METHOD);
      if (meter.isDue(0)) yield meter.take();
      progress = Math.max(progress + 1 / sweeps, leastProgress());
    }
    polish(annealer.chosen);
    const isLegal = descent.profit > -Infinity;
    if (isLegal) stats.endRound(descent.profit);
    stake =
      leastStake *
      Math.min(HEATING.most, Math.max(1, (stake / leastStake) * (isLegal ? HEATING.down : HEATING.up)));
    for (const other of [annealer.chosen, incumbent.guest])
      if (other && incumbent.hasSet) polish(crossover(model, incumbent.chosen, other, annealer.cost, meter));
    yield meter.take();
  }
}

/** Where roads matter, how far they move a gain. Otherwise a move trades one camera's whole gain for another's. */
function stakeOf(model: Model, chosen: Uint8Array): number {
  const gains: Float64Array = chosen.includes(1)
    ? model.gain.filter((_, junction) => chosen[junction])
    : model.gain;
  const sum = gains.reduce((total, gain) => total + Math.abs(gain), 0);
  const shareWithRoads = Math.min(1, model.roadCount / model.n);
  return Math.max(1, typicalSpread(model), ((1 - shareWithRoads) * sum) / gains.length);
}

/** `base`, with those groups of its differences from `other` that pay. No road or conflict joins two groups. */
function crossover(
  model: Model,
  base: Uint8Array,
  other: Uint8Array,
  cost: Float64Array,
  meter: Meter,
): Uint8Array {
  const { n, gain, firstArc, neighbour, tax } = model;
  const { conflicts } = constraintsOf(model);
  const [child, isGrouped] = [base.slice(), new Uint8Array(n)];
  for (let seed = 0; seed < n; seed++) {
    if (base[seed] === other[seed] || isGrouped[seed]) continue;
    const group: number[] = [];
    const join = (junction: number) => {
      if (base[junction] !== other[junction] && !isGrouped[junction])
        isGrouped[junction] = Number(group.push(junction) > 0);
    };
    join(seed);
    let change = 0;
    for (const junction of group) {
      let meanGain = gain[junction] - cost[junction];
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
        meanGain -= (tax[arc] * (base[neighbour[arc]] + other[neighbour[arc]])) / 2;
        join(neighbour[arc]);
      }
      conflicts?.rivalsOf(junction, meter).forEach(join);
      change += (other[junction] - base[junction]) * meanGain;
      meter.add(50 + 5 * (firstArc[junction + 1] - firstArc[junction]));
    }
    if (change >= 0) for (const junction of group) child[junction] = other[junction];
  }
  meter.add(3 * n);
  return child;
}
