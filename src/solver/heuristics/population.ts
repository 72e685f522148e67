import type { Context } from '../run/method.js';
import type { Uint8Span } from '../kernel/spans.js';

export interface Member {
  readonly chosen: Uint8Span;
  profit: number;
}

export function copyInto({ chosen, profit }: Readonly<Member>, member: Member): Member {
  member.chosen.set(chosen);
  member.profit = profit;
  return member;
}

/** A few good sets that are kept apart from each other, as parents for crossover. */
export class Population {
  private readonly slots: Member[];
  private readonly differences: Uint8Span;
  private size = 0;

  constructor(
    private readonly context: Context,
    capacity: number,
  ) {
    const { arena, model } = context;
    this.slots = Array.from({ length: capacity }, () => ({ chosen: arena.uint8(model.n), profit: 0 }));
    this.differences = arena.uint8(model.n);
  }

  get members(): readonly Member[] {
    return this.slots.slice(0, this.size);
  }

  get isFull(): boolean {
    return this.size === this.slots.length;
  }

  clear(): void {
    this.size = 0;
  }

  twoParents(): [Member, Member] {
    const { random } = this.context;
    const first = random.below(this.size);
    return [this.slots[first], this.slots[(first + 1 + random.below(this.size - 1)) % this.size]];
  }

  /**
   * A set competes with a member within `nearDistance` of it if there is one, and otherwise with the worst.
   * Returns whether the population got better.
   */
  admit(chosen: Uint8Span, profit: number, nearDistance: number): boolean {
    const { members } = this;
    const twin = members.find((member) => this.distance(member.chosen, chosen) <= nearDistance);
    const isNew = !twin && !this.isFull;
    const rival = isNew ? this.slots[this.size++] : (twin ?? members.reduce(worse));
    if (!isNew && profit < rival.profit) return false;
    const isBetter = isNew || profit > rival.profit;
    copyInto({ chosen, profit }, rival);
    return isBetter;
  }

  private distance(first: Uint8Span, second: Uint8Span): number {
    const { arena, model } = this.context;
    return arena.kernel.markDifferences(first, second, this.differences, model.n);
  }
}

function worse(first: Member, second: Member): Member {
  return second.profit < first.profit ? second : first;
}
