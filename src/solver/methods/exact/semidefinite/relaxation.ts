// The semidefinite bound: `Mixer` proposes multipliers, and `Certificate` proves what they give.
import type { Context, ExactMethod } from '../../../core/method.js';
import { typicalSpread, type Model } from '../../../core/model.js';
import { FAVOURED_PROOF } from '../../../core/proof-stats.js';
import { WORK_PER_MS, type Slices } from '../../../core/slices.js';
import { branchAndBound, type Relaxation, type Round } from '../branch-and-bound.js';
import { Certificate } from './certificate.js';
import { Mixer, type SavedMixer } from './mixer.js';
import { SignForm } from './sign-form.js';

const SWEEPS_PER_ROUND = 20;
const SETTLING_SWEEPS = 12;
/** How often to settle in one round, while the estimate says that a closer certificate would prune the node. */
const MAX_SETTLINGS = 5;
const MAX_SHIFTS = 12;
/** Triangles are looked for once the plain relaxation has had this many rounds. */
const PLAIN_ROUNDS = 2;
/** Its matrices then take 144 MB. */
const MAX_JUNCTIONS = 2000;
/** The proofs get about this share of a solve until they have a bound. */
const AFFORDABLE_SHARE = 1 / 2.5;

export const semidefinite: ExactMethod = {
  name: 'semidefinite',
  kind: 'exact',
  whyNot({ model, limits }) {
    if (model.n > MAX_JUNCTIONS) return `its matrices are for up to ${MAX_JUNCTIONS} junctions`;
    const isAffordable = firstBoundWork(model) <= AFFORDABLE_SHARE * limits.workLeft();
    return isAffordable ? undefined : 'the budget is too short for its first bound';
  },
  bytes: ({ n }) => 36 * (n + 8) ** 2 + 1200 * n,
  weight: ({ stats, standing }) => stats.weightOf('semidefinite', standing),
  // The cheaper trees get a start of about the time that it needs for its first bound.
  delay: ({ model, stats }) =>
    stats.rivals.some((name) => name === 'cycles' || name === 'branching')
      ? (WORK_PER_MS + firstBoundWork(model)) / FAVOURED_PROOF
      : 0,
  *run(context) {
    const { commitments } = context.stats;
    commitments.set('semidefinite', 'bound');
    const relaxation = new SemidefiniteRelaxation(context);
    for (const work of branchAndBound(context, relaxation)) {
      if (relaxation.hasCertified) commitments.delete('semidefinite');
      yield work;
    }
  },
};

function firstBoundWork({ n }: Model): number {
  return 60 * n ** 2 + n ** 3 / 6;
}

class SemidefiniteRelaxation implements Relaxation<SavedMixer> {
  readonly method = 'semidefinite';
  readonly persistence = { root: 10, node: 2 };
  hasCertified = false;
  private readonly scale: number;
  private readonly mixer: Mixer;
  private readonly certificate: Certificate;
  private form: SignForm;
  private rounds = 0;
  /** What had to be added to the strengths for the last certificate. */
  private shift = 4e-3;

  constructor(private readonly context: Context) {
    const { model } = context;
    this.scale = typicalSpread(model);
    this.form = new SignForm(model, new Uint8Array(model.n));
    this.mixer = new Mixer(context, this.form);
    this.certificate = new Certificate(context);
  }

  save(): SavedMixer {
    return this.mixer.save();
  }

  *enter(fixings: Uint8Array, parent: SavedMixer | undefined): Slices {
    const { model } = this.context;
    this.form = new SignForm(model, fixings);
    this.certificate.enter(this.form);
    yield 10 * model.roadCount;
    yield* this.mixer.enter(this.form, this.certificate.objective, this.scale, parent);
  }

  *improve(): Slices<Round> {
    const { form, mixer, scale } = this;
    const { standing } = this.context;
    if (this.rounds++ >= PLAIN_ROUNDS) yield* mixer.renewTriangles();
    yield* mixer.relax(SWEEPS_PER_ROUND);
    const constant = this.certificate.assemble(
      form,
      scale * mixer.allowanceMultiplier,
      mixer.triangles,
      scale,
    );
    yield form.size ** 2 + 15 * mixer.triangles.count;
    let estimate: number;
    let settlings = 0;
    do {
      estimate = constant + (scale * (yield* mixer.settle(SETTLING_SWEEPS))) / 2;
      if (!standing.prunes(estimate)) break;
      // Spend nearly all the room below the best set on the shift.
      const bound = yield* this.check((1.8 * (standing.cutoff - estimate)) / (scale * form.size));
      if (standing.prunes(bound)) return { bound, estimate };
    } while (++settlings < MAX_SETTLINGS);
    const bound = yield* this.certify();
    this.hasCertified = true;
    return { bound, estimate };
  }

  fractionalValues(): Float64Array {
    return this.byJunction((index) => this.mixer.fractionalValue(index));
  }

  influences(): Float64Array {
    return this.byJunction((index) => this.mixer.strength[index]);
  }

  private byJunction(valueOf: (index: number) => number): Float64Array {
    const values = new Float64Array(this.context.model.n);
    this.form.junctions.forEach((junction, index) => (values[junction] = valueOf(index)));
    return values;
  }

  /** Short of an optimum, the strengths need a shift before they pass. It is found by trial. */
  private *certify(): Slices<number> {
    this.shift = Math.max(1e-7, this.shift / 2);
    for (let attempt = 0; attempt < MAX_SHIFTS; attempt++, this.shift = Math.min(10, 3 * this.shift)) {
      const bound = yield* this.check(this.shift);
      if (bound < Infinity) return bound;
    }
    return Infinity;
  }

  private check(shift: number): Slices<number> {
    return this.certificate.check((index) => this.scale * (this.mixer.strength[index] + shift));
  }
}
