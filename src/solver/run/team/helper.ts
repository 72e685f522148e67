// A helper explores the nodes that its leader lends it, and searches whenever it has none.
import { Incumbent } from '../incumbent.js';
import type { Context } from '../method.js';
import { buildModel } from '../../model/model.js';
import { gathered, SLICE_WORK, type Slices } from '../../model/slices.js';
import type { Relaxation } from '../../tree/relaxation.js';
import type { Arena } from '../../kernel/arena.js';
import { explore } from '../../tree/explore.js';
import { METHODS } from '../methods.js';
import type { MethodLog } from '../schedule/method-log.js';
import { schedule } from '../schedule/schedule.js';
import type { Link } from '../../types.js';
import { MODEL_ARRAYS, received, type ToHelper, type ToLeader } from './messages.js';

/** It prunes against the leader's profit alone. Its own best set goes back with an outcome. */
class LentBounds extends Incumbent {
  toBeat = 0;

  override get profit(): number {
    return this.toBeat;
  }

  get found(): Uint8Array | undefined {
    return super.profit > this.toBeat ? this.chosen.slice() : undefined;
  }
}

export class Helper {
  private sentProfit = -Infinity;
  private annex?: Arena;
  private tree?: { number: number; bounds: LentBounds; relaxation: Relaxation<unknown> };

  constructor(
    private readonly link: Link,
    private readonly context: Context & { bounds: Incumbent },
  ) {}

  /** The leader decides when the solve has converged. */
  *assist(log: MethodLog): Slices {
    const { bounds, limits } = this.context;
    const tireless = Object.create(limits, { patience: { value: Infinity } }) as typeof limits;
    const searching = schedule({ ...this.context, limits: tireless }, log, false);
    this.send({ is: 'present' });
    for (;;) {
      for (const message of received<ToHelper>(this.link)) {
        if (message.is === 'dismissal') return;
        if (message.is !== 'assignment') yield* this.obey(message);
      }
      const work = searching.next().value ?? SLICE_WORK;
      if (bounds.hasSet && bounds.profit > this.sentProfit)
        this.send({
          is: 'set',
          chosen: bounds.chosen.slice(),
          profit: (this.sentProfit = bounds.profit),
        });
      yield work;
    }
  }

  private *obey(message: Exclude<ToHelper, { is: 'dismissal' | 'assignment' }>): Slices {
    if (message.is === 'rollCall') return this.send({ is: 'present' });
    if (message.is === 'tree') return this.prepare(message);
    if (!this.tree) return;
    const { number, bounds, relaxation } = this.tree;
    bounds.toBeat = message.profit;
    const split = yield* gathered(explore(bounds, relaxation, message.open));
    this.send({
      is: 'outcome',
      tree: number,
      outcome: { id: message.open.id, ...split, found: bounds.found },
    });
  }

  /** Without the memory for the tree it stays silent, and the leader does those nodes itself. */
  private prepare({ tree, method: name, model: copy }: Extract<ToHelper, { is: 'tree' }>): void {
    const arena = (this.annex ??= this.context.arena.annex());
    const method = METHODS.find((method) => method.name === name);
    const arcRoom = copy.tax.length;
    this.tree = undefined;
    if (method?.kind !== 'exact' || !method.relaxation || !arena.renew({ n: copy.n, m: arcRoom / 2 })) return;
    const model = buildModel(arena, copy.n, copy.k, arcRoom, (model) => {
      for (const array of MODEL_ARRAYS) model[array].set(copy[array]);
    });
    const bounds = new LentBounds(arena, model);
    if (!arena.claim(method.bytes?.(model) ?? 0)) return;
    this.tree = {
      number: tree,
      bounds,
      relaxation: method.relaxation({ ...this.context, arena, model, bounds }),
    };
  }

  private send(message: ToLeader): void {
    this.link.send(message);
  }
}
