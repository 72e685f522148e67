// The semidefinite bound: `Mixer` proposes multipliers, and `Certificate` proves what they give.
import type { Context, ExactMethod } from '../../run/method.js';
import { typicalSpread, type Model } from '../../model/model.js';
import { FAVOURED_PROOF } from '../../run/proof-stats.js';
import { gathered, WORK_PER_MS, type Slices } from '../../model/slices.js';
import type { Relaxation, Round, Split } from '../../tree/relaxation.js';
import { branchAndBound } from '../../tree/branch-and-bound.js';
import { Certificate } from './certificate.js';
import { CUTS_PER_INDEX } from './cut-pool.js';
import { Mixer, type SavedMixer } from './mixer.js';
import { SignForm, type Grouping, type Join } from './sign-form.js';

/** While the estimate says that a node can be pruned, so many factorisations are tried, with so many sweeps between. */
const PRUNING = { attempts: 4, sweeps: 10 };
/** The shift falls a little for each certificate, and rises after each factorisation that fails. */
const SHIFT = { fall: 1.15, rise: 1.4, attempts: 32 };
/** Its first bounds are weak, so it goes before the other proofs for as long as a round closes this share of the gap. */
const RACING_SHARE = 0.1;
/** Its matrices then take about 200 MB. */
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
  bytes: ({ n }) => 30 * (n + 9) ** 2 + pairBytes(n + 1) + (2000 + 120 * CUTS_PER_INDEX) * (n + 1) + 20_000,
  weight: ({ stats, bounds }) => stats.weightOf('semidefinite', bounds),
  // The cheaper trees get a start of about the time that it needs for its first bound.
  delay: ({ model, stats }) =>
    stats.rivals.some((name) => name === 'cycles' || name === 'branching')
      ? (WORK_PER_MS + firstBoundWork(model)) / FAVOURED_PROOF
      : 0,
  relaxation: (context) => new SemidefiniteRelaxation(context),
  *run(context) {
    const { commitments } = context.stats;
    commitments.set('semidefinite', 'bound');
    const relaxation = new SemidefiniteRelaxation(context);
    for (const work of gathered(branchAndBound(context, relaxation))) {
      if (!relaxation.isRacing) commitments.delete('semidefinite');
      yield work;
    }
  },
};

/** A pentagon has ten pairs. */
function pairBytes(size: number): number {
  return 32 * size * Math.min((size + 8) / 2, 10 * CUTS_PER_INDEX);
}

function firstBoundWork({ n }: Model): number {
  return 60 * n ** 2 + n ** 3 / 12;
}

/** The root has neither. */
interface Node {
  readonly parent?: Grouping & SavedMixer;
  readonly joins?: readonly Join[];
}

class SemidefiniteRelaxation implements Relaxation<Node> {
  readonly method = 'semidefinite';
  readonly persistence: Relaxation<Node>['persistence'];
  readonly canSplitEarly = true;
  readonly root = {};
  isRacing = true;
  private readonly scale: number;
  private readonly mixer: Mixer;
  private readonly certificate: Certificate;
  private form: SignForm;
  private rounds = 0;
  private constant = 0;
  private rootBound = Infinity;
  /** What had to be added to the strengths for the last certificate. */
  private shift = 4e-3;

  constructor(private readonly context: Context) {
    const { model } = context;
    // A split takes one index away, which does less the more there are.
    this.persistence = { root: 0.3 + model.n ** 2 / 10_000, node: 0.3 };
    this.scale = typicalSpread(model);
    this.form = new SignForm(model);
    this.mixer = new Mixer(context, this.form);
    this.certificate = new Certificate(context);
  }

  /** Two children share their parent. */
  bytesOf({ parent }: Node): number {
    return parent
      ? (parent.vectors.byteLength + parent.cuts.byteLength + 8 * parent.literalOf.length) / 2
      : 0;
  }

  *enter({ parent, joins }: Node): Slices<boolean> {
    const { model, bounds } = this.context;
    const form = (this.form = new SignForm(model, parent, joins));
    if (form.camerasLeft < 0) return false;
    if (form.size === 1) {
      bounds.offer(
        form.setOf(() => true),
        this.method,
      );
      return false;
    }
    yield* this.certificate.enter(form);
    yield* this.mixer.enter(form, this.certificate.objective, this.scale, parent);
    this.rounds = 0;
    return true;
  }

  /** Below the root, only a bound that prunes is worth a factorisation. */
  *improve(isRoot: boolean): Slices<Round> {
    const { form, mixer, scale } = this;
    const { bounds } = this.context;
    // The vectors say little of new cuts until they have had a round in this node.
    if (this.rounds++ > 0) yield* mixer.renewCuts();
    yield* mixer.relax();
    this.constant = yield* this.certificate.assemble(
      form,
      scale * mixer.allowanceMultiplier,
      mixer.cuts.list,
      scale,
    );
    const estimate = yield* this.settle(mixer.pace.settlingSweeps);
    for (let attempt = 1, settled = estimate; bounds.prunes(settled); attempt++) {
      // Spend nearly all the room below the best set on the shift.
      const bound = yield* this.check((1.98 * (bounds.cutoff - settled)) / (scale * form.size));
      if (bounds.prunes(bound)) return { bound, estimate };
      if (attempt === PRUNING.attempts) break;
      settled = yield* this.settle(PRUNING.sweeps);
    }
    if (!isRoot) return { bound: Infinity, estimate };
    const bound = yield* this.certify();
    mixer.limitBarrier((bound - bounds.profit) / scale);
    this.isRacing &&= this.rootBound - bound > RACING_SHARE * (bound - bounds.profit);
    this.rootBound = bound;
    return { bound: (yield* this.fix(bound)) ? bound : -Infinity, estimate };
  }

  /** Two indices have the same sign, or opposite ones. It also tries the rounded vectors as a set. */
  *split(): Slices<Split<Node>> {
    this.isRacing = false;
    const bound = this.certificate.isAssembled ? yield* this.certify() : Infinity;
    if (!(yield* this.fix(bound))) return { bound: -Infinity, children: [] };
    const { form, mixer } = this;
    const rounded = form.setOf((index) => index === form.anchor || mixer.cosine(index, form.anchor) > 0);
    yield this.context.bounds.suggest(rounded, this.method);
    const [first, second] = yield* mixer.choosePair();
    const parent = this.save();
    const likelier = 2 * second + Number(mixer.cosine(first, second) < 0);
    return {
      bound,
      children: [likelier ^ 1, likelier].map((literal) => ({ parent, joins: [{ index: first, literal }] })),
    };
  }

  /** Fixing by reduced costs, from the certificate that just gave `bound`. Says whether the node is still open. */
  private *fix(bound: number): Slices<boolean> {
    const { rounds } = this;
    const joins = bound < Infinity ? yield* this.certificate.forcedJoins(bound) : [];
    if (joins.length === 0) return true;
    const isOpen = yield* this.enter({ parent: this.save(), joins });
    this.rounds = rounds;
    return isOpen;
  }

  private save(): Node['parent'] {
    return { literalOf: this.form.literalOf, size: this.form.size, ...this.mixer.save() };
  }

  /** Returns an estimate of the bound. */
  private *settle(sweeps: number): Slices<number> {
    return this.constant + (this.scale * (yield* this.mixer.settle(sweeps))) / 2;
  }

  /** Short of an optimum, the strengths need a shift before they pass. It is found by trial. */
  private *certify(): Slices<number> {
    let bound = Infinity;
    this.shift = Math.max(1e-7, this.shift / SHIFT.fall);
    for (let attempt = 0; attempt < SHIFT.attempts; attempt++) {
      bound = yield* this.check(this.shift);
      if (bound < Infinity) break;
      this.shift = Math.min(10, SHIFT.rise * this.shift);
    }
    return bound;
  }

  private check(shift: number): Slices<number> {
    return this.certificate.check((index) => this.scale * (this.mixer.strength[index] + shift));
  }
}
