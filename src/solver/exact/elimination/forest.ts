// Maximises a model without its limit on the count, part by part up the forest of an order. A part's message is its
// subtree's best value for each setting of its scope, from tables, from a sign tree, or from a solve of its own. Where that
// solve is not finished its bound stands in, and since messages only add and maximise, the result is then still a bound.
//
// A pass back down gives each part the best value outside its subtree, and so the best value with any one junction forced.
// In a searched part that comes from listing every set within `depth` of the best: all others are at least that far below.
import type { ProofContext } from '../../run/method.js';
import { SLICE_WORK, untilDone, type Slices } from '../../model/slices.js';
import type { Arena } from '../../kernel/arena.js';
import type { Float64Span, Int32Span, Pointer, Uint8Span } from '../../kernel/spans.js';
import type { Maximiser, Maximum } from '../pricing.js';
import type { Order } from './order.js';
import { Part } from './part.js';
import type { Decomposition } from './decomposition.js';
import { SignTree } from './sign-tree.js';
import { solveApart } from './solve-apart.js';

/** For each junction of a hard part while the price is looked for: enough for the search to cool it a few times. */
const ROUGH_WORK = 4000;
/** The hard parts of a thorough pass may take this share of the work that is left. A few more passes may follow. */
const THOROUGH_SHARE = 1 / 3;
/** To note a listed set for one child of its part. */
const CHILD_WORK = 30;

export class Forest implements Maximiser {
  private readonly order: Order;
  private readonly messageStart: Int32Span;
  private readonly messages: Float64Span;
  private readonly buckets: Pointer<'Buckets'>;
  private readonly parts: Part[] = [];
  private readonly signTree: SignTree;
  private annex?: Arena;
  private value = 0;
  /** The junctions of the hard parts that this pass has yet to solve. */
  private hardLeft = 0;
  private thoroughWork = 0;

  constructor(
    private readonly context: ProofContext,
    private readonly decomposition: Decomposition,
  ) {
    const { arena } = context;
    const { order, maxScope } = decomposition;
    const { model, scopeStart, scopes, scopeTax, firstChild, nextSibling } = (this.order = order);
    const isSearched = arena.uint8(model.n);
    isSearched.set(decomposition.isSearched);
    const messageStart = (this.messageStart = arena.int32(model.n + 1));
    for (let position = 0; position < model.n; position++) {
      const hasMessage = !isSearched[position] || order.partRoot[position] === position;
      messageStart[position + 1] = messageStart[position] + (hasMessage ? 1 << order.scopeSize(position) : 0);
    }
    const messages = (this.messages = arena.float64(messageStart[model.n]));
    this.buckets = arena.kernel.createBuckets({
      model: model.address,
      order: order.junctions,
      scopeStart,
      scopes,
      scopeTax,
      firstChild,
      nextSibling,
      isSearched,
      messageStart,
      messages,
      maxScope,
    });
    this.signTree = new SignTree(arena);
  }

  *maximise(chosen: Uint8Span, isThorough: boolean): Slices<Maximum> {
    const { kernel } = this.context.arena;
    const { order, buckets, parts, decomposition } = this;
    const { n } = order.model;
    const placeOf = new Int32Array(parts.length < decomposition.searchedRoots.length ? n : 0);
    this.hardLeft = Math.max(
      decomposition.hardJunctions,
      parts.reduce((sum, { isHard, size }) => sum + (isHard ? size : 0), 0),
    );
    this.thoroughWork = isThorough ? THOROUGH_SHARE * this.context.limits.workLeft() : 0;
    kernel.seekBucket(buckets, 0);
    for (const [index, root] of decomposition.searchedRoots.entries()) {
      yield* untilDone(() => kernel.passUp(buckets, root, SLICE_WORK));
      if (index === parts.length) {
        parts.push(new Part(order, root, decomposition.hardRoots.has(root), placeOf));
        yield 100 * parts[index].size ** 1.5;
      }
      yield* this.sendUp(parts[index]);
    }
    yield* untilDone(() => kernel.passUp(buckets, n, SLICE_WORK));

    let end = n;
    for (const { root, junctions, size, bestSets } of parts.toReversed()) {
      kernel.traceBuckets(buckets, root, end, chosen);
      const setting = order.scopeOf(root).reduce((sum, junction, bit) => sum + (chosen[junction] << bit), 0);
      for (let place = 0; place < size; place++) chosen[junctions[place]] = bestSets[setting][place];
      end = root;
    }
    kernel.traceBuckets(buckets, 0, end, chosen);
    this.value = 0;
    this.forEachTop((start) => (this.value += this.messages[start]));
    yield 20 * n;
    const earned = parts.some(({ isHard }) => isHard)
      ? kernel.evaluate(order.model.address, chosen)
      : this.value;
    return { value: this.value, earned, count: kernel.countChosen(chosen, n) };
  }

  *condition(depth: number, best: Float64Span): Slices {
    const { kernel } = this.context.arena;
    const { buckets, messages } = this;
    this.forEachTop((start) => (messages[start] = this.value - messages[start]));
    kernel.seekBucket(buckets, this.order.model.n - 1);
    for (const part of this.parts.toReversed()) {
      yield* untilDone(() => kernel.passDown(buckets, part.root, best, SLICE_WORK));
      yield* this.sendDown(part, depth, best);
    }
    yield* untilDone(() => kernel.passDown(buckets, -1, best, SLICE_WORK));
  }

  /** Visits the message of each component's root, which is one number. */
  private forEachTop(visit: (start: number) => void): void {
    const { order, messageStart } = this;
    for (let position = 0; position < order.model.n; position++)
      if (order.scopeSize(position) === 0 && !order.isStuck[position]) visit(messageStart[position]);
  }

  private readonly messageOf = (position: number): Float64Array =>
    this.messages.subarray(this.messageStart[position], this.messageStart[position + 1]);

  private *sendUp(part: Part): Slices {
    const { signTree, context } = this;
    const message = this.messageOf(part.root);
    const bySetting = part.termsBySetting(this.messageOf);
    if (!part.isHard) {
      yield* signTree.load(bySetting[0]);
      for (const [setting, terms] of bySetting.entries()) {
        yield* signTree.search(terms, -Infinity, (value) => {
          for (let place = 0; place < part.size; place++)
            part.bestSets[setting][place] = signTree.chosen[place];
          return (message[setting] = value);
        });
      }
      part.isHard = signTree.hasGivenUp;
    }
    if (!part.isHard) return;
    const apart = { ...context, arena: (this.annex ??= context.arena.annex()) };
    // What one part leaves unspent goes to the later ones.
    const share = (this.thoroughWork * part.size) / Math.max(part.size, this.hardLeft);
    const workLimit = Math.max(ROUGH_WORK * part.size, share / bySetting.length);
    this.hardLeft -= part.size;
    for (const [setting, terms] of bySetting.entries()) {
      const { bound, work } = yield* solveApart(apart, terms, part.bestSets[setting], workLimit);
      message[setting] = bound;
      this.thoroughWork -= work;
    }
  }

  private *sendDown(part: Part, depth: number, best: Float64Array): Slices {
    const { signTree, value } = this;
    const { size, junctions, children } = part;
    const floor = value - depth;
    const own = new Float64Array(2 * size).fill(floor);
    const hanging = children.map(({ ends }) => new Float64Array(1 << ends.length).fill(floor));
    if (!part.isHard) {
      const outside = this.messageOf(part.root);
      const bySetting = part.termsBySetting(this.messageOf);
      yield* signTree.load(bySetting[0]);
      for (const [setting, terms] of bySetting.entries()) {
        const bitAt = (place: number) =>
          place < size ? signTree.chosen[place] : (setting >> (place - size)) & 1;
        const raise = (values: Float64Array, index: number, found: number) =>
          (values[index] = Math.max(values[index], found + outside[setting]));
        yield* signTree.search(
          terms,
          floor - outside[setting],
          (found) => {
            for (let place = 0; place < size; place++) raise(own, 2 * place + bitAt(place), found);
            children.forEach(({ ends }, child) =>
              raise(
                hanging[child],
                ends.reduce((sum, end, bit) => sum + (bitAt(end) << bit), 0),
                found,
              ),
            );
            return floor - outside[setting];
          },
          CHILD_WORK * children.length,
        );
      }
    }
    if (part.isHard || signTree.hasGivenUp) for (const values of [own, ...hanging]) values.fill(value);
    own.forEach((forced, index) => (best[2 * junctions[index >> 1] + (index & 1)] = forced));
    children.forEach(({ position }, child) => {
      const message = this.messageOf(position);
      message.forEach((inside, setting) => (message[setting] = hanging[child][setting] - inside));
    });
  }
}
