// Which methods take part in a solve, and what each has done in it.
import type { Context, Method, RacingMethod } from '../method.js';
import type { Model } from '../../model/model.js';
import type { Slices } from '../../model/slices.js';
import { emptyTally, SWITCHED_OFF, tallied, traceOf, type Tally } from '../tally.js';
import { METHODS } from '../methods.js';
import type { ModelSize, Trace } from '../../types.js';
import type { ScheduledMethod } from './interleave.js';

/** Only the first cores are listed, since a curve has some for every point. */
const LISTED_CORES = 32;

export class MethodLog {
  private readonly tallies = new Map<string, Tally>();
  private readonly cores: ModelSize[] = [];

  /** `without` names the methods that are switched off. */
  constructor(private readonly without: readonly string[] = []) {
    for (const method of METHODS) this.tallies.set(method.name, emptyTally(method));
    for (const name of without) this.tallyOf(name).whyNot = SWITCHED_OFF;
  }

  /** Whether the method is to run here. If not, the reason is kept. */
  admits<Given extends Context>(method: Method<Given>, context: Given): boolean {
    if (this.without.includes(method.name)) return false;
    const whyNot = method.whyNot?.(context);
    this.tallyOf(method.name).whyNot = whyNot;
    return whyNot === undefined;
  }

  /** Runs the method if its memory is free, and counts what each slice does. */
  *run<Given extends Context>(method: Method<Given>, context: Given): Slices {
    const { arena, model, bounds } = context;
    const tally = this.tallyOf(method.name);
    if (method.bytes && !arena.claim(method.bytes(model))) {
      tally.whyNot = 'there is not enough memory for it';
      return;
    }
    yield* tallied(tally, bounds, () => method.run(context));
  }

  /** The method's place in a race. */
  schedule<Given extends Context>(method: RacingMethod<Given>, context: Given): ScheduledMethod {
    return {
      slices: this.run(method, context),
      weight: () => method.weight(context),
      delay: method.delay?.(context),
    };
  }

  /** The same methods, for work that counts as part of one method's own. */
  aside(): MethodLog {
    return new MethodLog(this.without);
  }

  noteCore(core: Model): void {
    if (this.cores.length < LISTED_CORES) this.cores.push(sizeOf(core));
  }

  trace(presolved: Model): Trace {
    const methods = [...this.tallies.values()].map(traceOf);
    return { presolved: sizeOf(presolved), cores: this.cores, methods };
  }

  private tallyOf(name: string): Tally {
    const tally = this.tallies.get(name);
    if (!tally)
      throw new Error(`There is no method ${name}. There are ${[...this.tallies.keys()].join(', ')}.`);
    return tally;
  }
}

function sizeOf({ n, roadCount, k }: Model): ModelSize {
  return { n, m: roadCount, k };
}
