// Turns proposed multipliers into a proved bound. Adding β (r² − (w · s)²) and γ_t (1 ± s_a s_b ± s_a s_c ± s_b s_c), with
// β, γ ≥ 0, never lowers a legal set's profit, and gives
//
//     profit ≤ constant + ½ sᵀ M s          (M symmetric, with a zero diagonal)
//
// If Diag(y) − M is positive semidefinite, then sᵀ M s ≤ Σ y for all signs s. A Cholesky factorisation that runs to its
// end proves that up to rounding: the computed L has L Lᵀ = A + E with |E_ab| ≤ γ_{n+1} √(A_aa A_bb) / (1 − γ_{n+1})
// (Higham, Accuracy and Stability of Numerical Algorithms, chapter 10), so sᵀ A s ≥ −n · trace A times that factor.
// That analysis leaves out underflow, whose errors are far below the margin, as the model's size is at least 1.
// The anchor comes last, and its y is whatever makes the last pivot zero.
import type { Context } from '../../../core/method.js';
import { magnitude } from '../../../core/model.js';
import { roundingMargin } from '../../../core/rounding.js';
import { Meter, type Slices } from '../../../core/slices.js';
import type { Float64Span } from '../../../kernel/spans.js';
import { packedIndex, type SignForm } from './sign-form.js';
import type { Triangles } from './triangles.js';

export class Certificate {
  /** Q, packed. */
  readonly objective: Float64Array;
  /** The constant of Q's form. */
  objectiveConstant = 0;
  /** −M, packed. */
  private readonly matrix: Float64Span;
  private readonly factor: Float64Span;
  private readonly modelSize: number;
  private size = 0;
  private constant = 0;
  private termSizes = 0;
  private operations = 0;

  constructor(private readonly context: Context) {
    const { arena, model } = context;
    const entries = packedIndex(model.n + 1, 0);
    [this.objective, this.matrix, this.factor] = [
      arena.float64(entries),
      arena.float64(entries),
      arena.float64(entries),
    ];
    this.modelSize = 4 * magnitude(model);
  }

  enter(form: SignForm): void {
    this.size = form.size;
    this.objectiveConstant = form.writeObjective(this.objective);
  }

  /** Builds M for β = `ball` and γ = `scale` times the triangles' multipliers. Returns the constant. */
  assemble(form: SignForm, ball: number, { literals, multipliers, count }: Triangles, scale: number): number {
    const { matrix, objective, size } = this;
    const { n, roadCount } = this.context.model;
    for (let row = 0; row < size; row++) {
      const penalty = 2 * ball * form.weight(row);
      for (let entry = packedIndex(row, 0), end = entry + row; entry < end; entry++)
        matrix[entry] = penalty - objective[entry];
    }
    let multiplierSum = 0;
    const subtract = (first: number, second: number, multiplier: number) =>
      (matrix[packedIndex(first >> 1, second >> 1)] -= (first ^ second) & 1 ? -multiplier : multiplier);
    for (let triangle = 0; triangle < count; triangle++) {
      const multiplier = scale * multipliers[triangle];
      subtract(literals[3 * triangle], literals[3 * triangle + 1], multiplier);
      subtract(literals[3 * triangle], literals[3 * triangle + 2], multiplier);
      subtract(literals[3 * triangle + 1], literals[3 * triangle + 2], multiplier);
      multiplierSum += multiplier;
    }
    const squaredWeights = form.anchor + form.weight(form.anchor) ** 2;
    this.constant = this.objectiveConstant + multiplierSum + ball * (form.camerasLeft ** 2 - squaredWeights);
    this.termSizes = this.modelSize + 4 * multiplierSum + 8 * ball * size ** 2;
    this.operations = n + roadCount + count;
    return this.constant;
  }

  /** The proved bound for y_a = `diagonal(a)`, or Infinity if the factorisation fails. */
  *check(diagonal: (index: number) => number): Slices<number> {
    const { matrix, factor, size } = this;
    const { kernel } = this.context.arena;
    const meter = new Meter();
    let trace = 0;
    let isPositive = true;
    for (let row = 0; row < size - 1 && isPositive; row++) {
      const entry = diagonal(row);
      trace += entry;
      isPositive = kernel.factorRow(matrix, factor, row, entry) > 0;
      if (meter.isDue(8 * row + row ** 2 / 6)) yield meter.take();
    }
    if (isPositive) trace -= kernel.factorRow(matrix, factor, size - 1, 0);
    yield meter.take();
    const margin =
      roundingMargin(this.operations, this.termSizes + trace) + roundingMargin(size * (size + 1), trace);
    return isPositive && Number.isFinite(trace) ? this.constant + trace / 2 + margin : Infinity;
  }
}
