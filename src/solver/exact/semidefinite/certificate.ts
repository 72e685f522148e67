// Turns proposed multipliers into a proved bound. Adding β (r² − (w · s)²), and γ ((±s_a ± s_b ± …)² − 1) / 2 for each cut,
// with β, γ ≥ 0, never lowers a legal set's profit, and gives
//
//     profit ≤ constant + ½ sᵀ M s          (M symmetric, with a zero diagonal)
//
// If Diag(y) − M is positive semidefinite, then sᵀ M s ≤ Σ y for all signs s. `Cholesky` proves that, up to its margin.
// A set falls short of that bound by ½ sᵀ (Diag(y) − M) s, so a floor on this for one forced sign is its reduced cost.
import { Cholesky } from '../../kernel/cholesky.js';
import type { Context } from '../../run/method.js';
import { magnitude } from '../../model/model.js';
import { roundingMargin } from '../../model/rounding.js';
import { inSlices, type Slices } from '../../model/slices.js';
import { MAX_CUT_SIZE } from '../../kernel/exports.generated.js';
import type { Float64Span, Pointer } from '../../kernel/spans.js';
import { type Join, packedIndex, type SignForm } from './sign-form.js';

export class Certificate {
  /** Whether the matrix is that of the form last entered. Until then nothing passes. */
  isAssembled = false;
  /** Q, packed. */
  readonly objective: Float64Span;
  /** −M, packed. */
  private readonly matrix: Float64Span;
  private readonly cholesky: Cholesky;
  private readonly modelSize: number;
  private objectiveConstant = 0;
  private size = 0;
  private constant = 0;
  private termSizes = 0;
  private operations = 0;
  private margin = 0;

  constructor(private readonly context: Context) {
    const { arena, model } = context;
    const entries = packedIndex(model.n + 1, 0);
    [this.objective, this.matrix] = [arena.float64(entries), arena.float64(entries)];
    this.cholesky = new Cholesky(arena, model.n + 1);
    this.modelSize = 4 * magnitude(model);
  }

  *enter(form: SignForm): Slices {
    [this.size, this.isAssembled] = [form.size, false];
    this.objectiveConstant = yield* form.writeObjective(this.objective);
  }

  /** Builds M for β = `ball` and γ = `scale` times the cuts' multipliers. Returns the constant. */
  *assemble(form: SignForm, ball: number, cuts: Pointer<'CutList'>, scale: number): Slices<number> {
    const { matrix, objective, size } = this;
    const { arena, model } = this.context;
    const { weights } = form;
    yield* inSlices(size, size / 2, (first, end) => {
      for (let row = first; row < end; row++) {
        const [start, penalty] = [packedIndex(row, 0), 2 * ball * weights[row]];
        for (let column = 0; column < row; column++)
          matrix[start + column] = penalty * weights[column] - objective[start + column];
      }
    });
    const cutCount = arena.kernel.cutCount(cuts);
    const cutConstant = arena.kernel.subtractCuts(cuts, scale, matrix);
    const squaredWeights = weights.reduce((sum, weight) => sum + weight ** 2, 0);
    this.constant = this.objectiveConstant + cutConstant + ball * (form.camerasLeft ** 2 - squaredWeights);
    // Each cut gives the constant at least its multiplier, and the sizes of the weights add up to at most 2 n.
    this.termSizes = this.modelSize + (1 + MAX_CUT_SIZE) * cutConstant + 8 * ball * model.n ** 2;
    this.operations = 2 * model.n + model.roadCount + MAX_CUT_SIZE ** 2 * cutCount;
    this.isAssembled = true;
    yield 20 * cutCount;
    return this.constant;
  }

  /** The proved bound for y_a = `diagonal(a)`, or Infinity if the factorisation fails. The anchor's y is the least that passes. */
  *check(diagonal: (index: number) => number): Slices<number> {
    const { cholesky, matrix, size } = this;
    if (!this.isAssembled) return Infinity;
    yield* inSlices(size, size / 4, (first, end) => cholesky.load(matrix, first, end));
    const trace = yield* cholesky.leastTrace(size, diagonal);
    const margin = roundingMargin(this.operations, this.termSizes + trace) + Cholesky.margin(size, trace);
    this.margin = margin;
    return this.constant + trace / 2 + margin;
  }

  /** Right after a `check` that gave `bound`: the joins to the anchor that every better set obeys. */
  *forcedJoins(bound: number): Slices<Join[]> {
    const joins: Join[] = [];
    // The floors have an error of their own, which one more margin covers.
    const prunes = (loss: number) => this.context.bounds.prunes(bound + this.margin - loss / 2);
    yield* this.cholesky.floors(this.size, (index, alike, opposite) => {
      if (prunes(Math.max(alike, opposite)))
        joins.push({ index, literal: 2 * (this.size - 1) + Number(alike > opposite) });
    });
    return joins;
  }
}
