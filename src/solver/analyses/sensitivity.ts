// For each camera, the best profit without it: at least that of any legal set that lacks it, and at most any bound on those.
// Cheap steps narrow every range first, and whole solves then take the widest.
import { atMost } from '../../instance/constraints.js';
import { prepare, toCameras, toSet, withArena } from '../model/prepare.js';
import { Meter, type Slices } from '../model/slices.js';
import type { Arena } from '../kernel/arena.js';
import type { Reduction } from '../model/presolve.js';
import { hasSolution, type Plan } from '../types.js';
import { relaxWithoutEach, type Range, swapEach } from './removals.js';
import type { Series } from './series.js';

/** Of the budget that is left, the share for the relaxation, and the least for one whole solve. */
const RELAXATION_SHARE = 0.85;
const LEAST_SHARE = 1 / 50;

export interface Without extends Range {
  readonly junction: number;
}

const isOpen = ({ profit, upperBound }: Range) => profit < upperBound;

export class Sensitivity {
  readonly cameras: Without[];
  /** A set that has turned up, and earns more than the answer. */
  better?: Int32Array;

  /** Tries each camera's removal and its best single swap, which usually takes about one pass. */
  constructor(
    private readonly series: Series,
    private readonly answer: Plan,
    known: readonly Without[] = [],
  ) {
    const isRequired = new Set(series.options.required);
    const knownOf = new Map(known.map((camera) => [camera.junction, camera]));
    this.cameras = Array.from(
      answer.cameras.filter((junction) => !isRequired.has(junction)),
      (junction) => ({
        junction,
        profit: -Infinity,
        upperBound: answer.upperBound,
        ...knownOf.get(junction),
      }),
    );
    this.onModel(
      (_, { model }, chosen, ranges, note) => swapEach(model, chosen, ranges, note),
      () => false,
    );
  }

  /** Takes in any legal set. */
  note(cameras: Int32Array, profit: number): void {
    const hasCamera = toSet(this.series.instance.n, cameras);
    for (const camera of this.cameras)
      if (!hasCamera[camera.junction]) camera.profit = Math.max(camera.profit, profit);
    if (profit > this.answer.profit) this.better ??= cameras;
  }

  /** Goes on until every range has closed, the budget has ended, or `isOver`, which is asked between steps. */
  narrow(isOver: () => boolean): void {
    const { series, answer } = this;
    const { budget } = series;
    const endShare = 1 - (1 - RELAXATION_SHARE) * (1 - budget.spentShare());
    this.onModel(
      (arena, { model }, chosen, ranges, note) =>
        relaxWithoutEach({ arena, model, limits: budget }, chosen, ranges, note),
      () => isOver() || budget.spentShare() >= endShare,
    );

    // The least certain go first: those whose loss may be the smallest share of what it is thought to be.
    const doubt = ({ profit, upperBound }: Without) =>
      1 - (answer.upperBound - upperBound) / (answer.upperBound - profit);
    const open = this.cameras.filter(isOpen).sort((a, b) => doubt(b) - doubt(a) || b.profit - a.profit);
    for (const [rank, camera] of open.entries()) {
      if (budget.exhaustion() || isOver()) return;
      if (!isOpen(camera)) continue;
      const found = series.vary(Math.max(LEAST_SHARE, 1 / (open.length - rank)), {
        constraints: [atMost([camera.junction], 0)],
        start: Array.from(answer.cameras),
        provedBound: { upperBound: camera.upperBound, boundBy: 'presolve' },
      });
      if (hasSolution(found)) this.note(found.cameras, found.profit);
      if (hasSolution(found)) camera.upperBound = found.upperBound;
      else if (found.stopReason === 'proved') camera.upperBound = -Infinity;
    }
  }

  /** Runs a step on the presolved model, which sees the answer and the ranges in that model's terms. */
  private onModel(
    step: (
      arena: Arena,
      reduction: Reduction,
      chosen: Uint8Array,
      ranges: Map<number, Range>,
      note: (chosen: Uint8Array, profit: number) => void,
    ) => Slices,
    isOver: () => boolean,
  ): void {
    const { instance, options, budget } = this.series;
    if (budget.exhaustion() || !this.cameras.some(isOpen)) return;
    withArena(instance, options, (arena) => {
      const meter = new Meter();
      // So that the only cameras that presolve places are those that every legal set has.
      const reduction = prepare(arena, instance, options, false, meter);
      budget.work += Math.ceil(meter.take()) + 8 * instance.tax.length + 60 * instance.n;
      if (!reduction) return;
      const { model, offset, original } = reduction;
      const isPlaced = reduction.expand(new Uint8Array(model.n));
      const cameraAt = new Map(this.cameras.map((camera) => [camera.junction, camera]));
      for (const camera of this.cameras) if (isPlaced[camera.junction]) camera.upperBound = -Infinity;
      const ranges = new Map<number, Range>();
      original.forEach((junction, place) => {
        const camera = cameraAt.get(junction);
        if (camera) ranges.set(place, shifted(camera, offset));
      });
      const note = (chosen: Uint8Array, profit: number) =>
        this.note(toCameras(reduction.expand(chosen)), profit + offset);
      for (const work of step(
        arena,
        reduction,
        reduction.restrict(toSet(instance.n, this.answer.cameras)),
        ranges,
        note,
      )) {
        budget.work += Math.ceil(work);
        if (budget.exhaustion() || isOver()) return;
      }
    });
  }
}

/** A view of a range in the terms of a model whose profits lack `offset`. */
function shifted(range: Range, offset: number): Range {
  return {
    get profit() {
      return range.profit - offset;
    },
    set profit(profit) {
      range.profit = profit + offset;
    },
    get upperBound() {
      return range.upperBound - offset;
    },
    set upperBound(upperBound) {
      range.upperBound = upperBound + offset;
    },
  };
}
