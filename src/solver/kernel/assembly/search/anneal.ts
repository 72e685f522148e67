// Simulated annealing by single flips over adjacency lists. The allowance is soft: a camera costs
//
//     max(0, price + stiffness · (count − k))
//
// and after each sweep the price moves towards the one at which the count sits at k. Most flips are refused, so a
// SIMD test screens a block of junctions at once. Gains are f32 where they are small, and f64 otherwise.
import { laneBits } from '../lanes';
import { create, Span } from '../memory';
import { Model } from '../model';
import { Random } from '../random';

const BLOCK = 32;
const NOISE_VALUES = 2048;
const SWEEPS_PER_HUB_MOVE = 8;

@unmanaged
class Annealer<Gain> {
  /** First, so that it can be read before the gain type is known. */
  isWide: bool;
  model: Model;
  random: Random;
  tax: Span<Gain>;
  gain: Span<Gain>;
  /** 1 where a flip adds a camera, −1 where it removes one. */
  sign: Span<Gain>;
  /** For each junction, its neighbours later in the same block, as bits. */
  mates: Span<u32>;
  /** Logarithms of uniform numbers, shuffled. */
  noise: Span<Gain>;
  chosen: Span<u8>;
  count: i32;
  profit: f64;
  price: f64;
  nextBlock: i32;
  countSum: f64;
  sweeps: i32;
  best: Span<u8>;
  bestProfit: f64;
  /** For each heavy road, one end and the arc that leaves it. */
  heavy: Span<i32>;
  heavyCount: i32;
  hubs: Span<i32>;
  hubCount: i32;

  static of<Gain>(model: Model, current: Span<u8>, best: Span<u8>): Annealer<Gain> {
    const annealer = create<Annealer<Gain>>();
    const arcCount = model.firstArc[model.n];
    annealer.isWide = sizeof<Gain>() == 8;
    annealer.model = model;
    annealer.random = create<Random>();
    annealer.chosen = current;
    annealer.best = best;
    annealer.tax = annealer.isWide ? changetype<Span<Gain>>(model.tax) : Span.allocate<Gain>(arcCount);
    for (let arc = 0; !annealer.isWide && arc < arcCount; arc++) annealer.tax[arc] = <Gain>model.tax[arc];
    annealer.gain = Span.allocate<Gain>(model.n + BLOCK);
    annealer.sign = Span.allocate<Gain>(model.n + BLOCK);
    annealer.mates = Span.allocate<u32>(model.n);
    annealer.noise = Span.allocate<Gain>(NOISE_VALUES + BLOCK);
    return annealer;
  }

  seed(seed: u32): void {
    this.random.seed(seed);
    for (let index = 0; index < NOISE_VALUES + BLOCK; index++) {
      const place = this.random.below(index + 1);
      this.noise[index] = this.noise[place];
      this.noise[place] = <Gain>Mathf.log((f32(index) + 0.5) / f32(NOISE_VALUES + BLOCK));
    }
  }

  restart(): void {
    const model = this.model;
    for (let junction = 0; junction < model.n + BLOCK; junction++) {
      this.gain[junction] = junction < model.n ? <Gain>model.gain[junction] : <Gain>-Infinity;
      this.sign[junction] = 1;
    }
    for (let junction = 0; junction < model.n; junction++) {
      let mates: u32 = 0;
      for (let arc = model.firstArc[junction], end = model.firstArc[junction + 1]; arc < end; arc++) {
        mates |= u32((model.neighbour[arc] ^ junction) < BLOCK) << model.neighbour[arc];
      }
      this.mates[junction] = mates & (u32(-2) << junction);
    }
    this.chosen.clear(model.n);
    this.count = this.nextBlock = 0;
    this.profit = this.countSum = 0;
  }

  /** Works at one temperature until a sweep ends or `workLimit` is passed, and returns the work done. */
  sweep(temperature: f64, stiffness: f64, workLimit: i32): i32 {
    const model = this.model;
    let work = 0;
    let block = this.nextBlock;
    for (; block < model.n && work < workLimit; block += BLOCK) {
      work += 16 + this.visit(block, <Gain>temperature, stiffness);
      this.countSum += this.count;
    }
    this.nextBlock = block;
    if (block < model.n) return work;
    work += this.flipPairs(temperature, stiffness);
    if (this.sweeps % SWEEPS_PER_HUB_MOVE == 0)
      for (let hub = 0; hub < this.hubCount; hub++) work += this.turnHub(this.hubs[hub]);
    const meanCount = this.countSum / f64(block / BLOCK);
    this.price = max(0, this.price + 0.5 * stiffness * (meanCount - model.k));
    this.nextBlock = 0;
    this.countSum = 0;
    this.sweeps++;
    return work;
  }

  @inline
  private visit(block: i32, temperature: Gain, stiffness: f64): i32 {
    const noise = this.noise.from(this.random.below(NOISE_VALUES));
    const gain = this.gain.from(block);
    const sign = this.sign.from(block);
    const costs = v128.splat<Gain>(this.cost(stiffness, 0));
    const temperatures = v128.splat<Gain>(temperature);
    let hopeful = 0;
    for (let lane = 0; lane < BLOCK; lane += 16 / sizeof<Gain>()) {
      const change = v128.mul<Gain>(sign.vector(lane), v128.sub<Gain>(gain.vector(lane), costs));
      hopeful |=
        laneBits<Gain>(v128.gt<Gain>(change, v128.mul<Gain>(temperatures, noise.vector(lane)))) << lane;
    }
    let work = 0;
    for (; hopeful; hopeful &= hopeful - 1) {
      // Earlier flips in this block may have changed the gain and the cost.
      const lane = ctz(hopeful);
      const change = sign[lane] * (gain[lane] - this.cost(stiffness, 0.5 * f64(sign[lane])));
      work += 8;
      if (change <= temperature * noise[lane]) continue;
      work += this.flip(block + lane);
      // Screened before this flip, its neighbours would be denied their answer to it, which skews a grid's cooling.
      hopeful |= this.mates[block + lane];
    }
    return work;
  }

  /** A heavy road holds each of its ends in place, so they are also flipped together. Returns the work done. */
  private flipPairs(temperature: f64, stiffness: f64): i32 {
    const firstNoise = this.random.below(NOISE_VALUES);
    let work = 3 * this.heavyCount;
    for (let road = 0; road < this.heavyCount; road++) {
      const first = this.heavy[2 * road];
      const arc = this.heavy[2 * road + 1];
      const second = this.model.neighbour[arc];
      const firstSign = this.sign[first];
      const secondSign = this.sign[second];
      const cost = this.cost(stiffness, 0.5 * f64(firstSign + secondSign));
      const change =
        firstSign * (this.gain[first] - cost) +
        secondSign * (this.gain[second] - cost - firstSign * this.tax[arc]);
      if (change > temperature * this.noise[(firstNoise + road) & (NOISE_VALUES - 1)])
        work += this.flip(first) + this.flip(second);
    }
    return work;
  }

  /** A hub is held in place by neighbours that have settled around it, so it is judged with their answers to its flip. */
  private turnHub(hub: i32): i32 {
    const model = this.model;
    const price = <Gain>this.price;
    const sign = this.sign[hub];
    const first = model.firstArc[hub];
    const end = model.firstArc[hub + 1];
    let change = f64(sign * (this.gain[hub] - price));
    for (let arc = first; arc < end; arc++) {
      const other = model.neighbour[arc];
      const now = this.sign[other] * (this.gain[other] - price);
      const then = now - this.sign[other] * sign * this.tax[arc];
      change += 0.5 * f64(then + abs(then) - now - abs(now));
    }
    let work = 2 * (end - first);
    if (change <= 0) return work;
    work += this.flip(hub);
    for (let arc = first; arc < end; arc++) {
      const other = model.neighbour[arc];
      if (this.sign[other] * (this.gain[other] - price) > 0) work += this.flip(other);
    }
    return work;
  }

  @inline
  private cost(stiffness: f64, countChange: f64): Gain {
    const cost = this.price + stiffness * (f64(this.count - this.model.k) + countChange);
    return <Gain>(cost > 0 ? cost : 0);
  }

  @inline
  private flip(junction: i32): i32 {
    const model = this.model;
    const gain = this.gain;
    const neighbour = model.neighbour;
    const tax = this.tax;
    const sign = this.sign[junction];
    const wasChosen = i32(this.chosen[junction]);
    const first = model.firstArc[junction];
    const end = model.firstArc[junction + 1];
    this.profit += f64(sign * gain[junction]);
    this.count += 1 - 2 * wasChosen;
    this.sign[junction] = -sign;
    this.chosen[junction] = u8(wasChosen ^ 1);
    for (let arc = first; arc < end; arc++) gain[neighbour[arc]] -= sign * tax[arc];
    if (this.profit > this.bestProfit && this.count <= model.k) {
      this.best.copyFrom(this.chosen, model.n);
      this.bestProfit = this.profit;
    }
    return 12 + end - first;
  }
}

function wide(annealer: Annealer<f32>): Annealer<f64> {
  return changetype<Annealer<f64>>(annealer);
}

/** `current` starts empty and follows the search. `best` takes each legal set that beats the profit to beat. */
export function createAnnealer(model: Model, isWide: bool, current: Span<u8>, best: Span<u8>): Annealer<f32> {
  return isWide
    ? changetype<Annealer<f32>>(Annealer.of<f64>(model, current, best))
    : Annealer.of<f32>(model, current, best);
}

/** Cools from `hot` towards `cold` over `sweeps` sweeps, but stops at `workLimit`. Returns the work done. */
export function anneal(
  annealer: Annealer<f32>,
  hot: f64,
  cold: f64,
  sweeps: i32,
  stiffnessPerDegree: f64,
  workLimit: i32,
): i32 {
  const firstSweep = annealer.sweeps;
  let work = 0;
  while (work < workLimit && annealer.sweeps - firstSweep < sweeps) {
    const temperature = hot + ((cold - hot) * f64(annealer.sweeps - firstSweep)) / f64(sweeps);
    const stiffness = stiffnessPerDegree * temperature;
    work += annealer.isWide
      ? wide(annealer).sweep(temperature, stiffness, workLimit - work)
      : annealer.sweep(temperature, stiffness, workLimit - work);
  }
  return work;
}

export function seedAnnealer(annealer: Annealer<f32>, seed: u32): void {
  if (annealer.isWide) wide(annealer).seed(seed);
  else annealer.seed(seed);
}

/** Starts from the empty set, as it must before any sweep. A wide annealer's model may be rewritten, within its first size. */
export function restartAnnealer(annealer: Annealer<f32>): void {
  if (annealer.isWide) wide(annealer).restart();
  else annealer.restart();
}

/** From now on, each sweep also tries to flip both ends of every road whose tax is at least this in size. */
export function pairHeavyRoads(annealer: Annealer<f32>, leastTax: f64): void {
  const model = annealer.model;
  let heavyArcs = 0;
  for (let arc = 0; arc < model.firstArc[model.n]; arc++) heavyArcs += i32(abs(model.tax[arc]) >= leastTax);
  annealer.heavy = Span.allocate<i32>(heavyArcs);
  for (let junction = 0; junction < model.n; junction++) {
    for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++) {
      if (abs(model.tax[arc]) < leastTax || model.neighbour[arc] < junction) continue;
      annealer.heavy[2 * annealer.heavyCount] = junction;
      annealer.heavy[2 * annealer.heavyCount++ + 1] = arc;
    }
  }
}

/** From now on, the junctions with at least so many roads are also flipped together with their neighbours. */
export function listHubs(annealer: Annealer<f32>, leastDegree: i32): void {
  const model = annealer.model;
  annealer.hubs = Span.allocate<i32>(model.firstArc[model.n] / leastDegree);
  for (let junction = 0; junction < model.n; junction++)
    if (model.firstArc[junction + 1] - model.firstArc[junction] >= leastDegree)
      annealer.hubs[annealer.hubCount++] = junction;
}

export function annealedSweeps(annealer: Annealer<f32>): i32 {
  return annealer.sweeps;
}

export function annealerBestProfit(annealer: Annealer<f32>): f64 {
  return annealer.bestProfit;
}

export function setAnnealerProfitToBeat(annealer: Annealer<f32>, profit: f64): void {
  annealer.bestProfit = profit;
}

export function setAnnealerPrice(annealer: Annealer<f32>, price: f64): void {
  annealer.price = price;
}

export function annealerPrice(annealer: Annealer<f32>): f64 {
  return annealer.price;
}
